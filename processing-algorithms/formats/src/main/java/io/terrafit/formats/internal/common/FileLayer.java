package io.terrafit.formats.internal.common;

import io.terrafit.core.Job;
import io.terrafit.formats.internal.crs.DeclaredCrs;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.input.Layer;
import io.terrafit.processes.internal.input.RowSink;
import io.terrafit.processes.internal.input.WholeRowSink;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** What the layers of all formats share: a name, and a CRS that is only built when asked for. */
public abstract class FileLayer implements Layer {
  /** Rows between two looks at the job, less one. */
  protected static final int PROGRESS_MASK = 0xfff;

  protected static final GeometryFactory GEOMETRIES = new GeometryFactory();

  protected final Path file;
  private DeclaredCrs declared;

  protected FileLayer(Path file) {
    this.file = file;
  }

  /** Works out the CRS, which may load the EPSG database. */
  protected abstract DeclaredCrs declaredCrs();

  /** Returns the notes that are not about the CRS. */
  protected List<String> readingNotes() {
    return List.of();
  }

  @Override
  public String name() {
    return file.getFileName().toString();
  }

  @Override
  public final Optional<CoordinateReferenceSystem> crs() {
    return declaration().crs();
  }

  @Override
  public final Crs declared() {
    return declaration().known();
  }

  @Override
  public final boolean guessesCrs() {
    return declared().isKnown() && declaration().note().isPresent();
  }

  @Override
  public final List<String> notes() {
    return Stream.concat(readingNotes().stream(), declaration().note().stream()).toList();
  }

  /** Serves {@link #readWhole} for a layer of points whose fields are all doubles. */
  protected final void readPointsWhole(WholeRowSink sink, Job job) {
    RowSink converter =
        new RowSink() {
          @Override
          public void point(double x, double y, double z, double[] numbers) {
            geometry(GEOMETRIES.createPoint(new Coordinate(x, y, z)), numbers);
          }

          @Override
          public void geometry(Geometry geometry, double[] numbers) {
            sink.row(geometry, Arrays.stream(numbers).boxed().toArray());
          }

          @Override
          public void skip(String reason) {
            // What the layer leaves out is not a row.
          }
        };
    read(IntStream.range(0, fields().size()).toArray(), converter, job);
  }

  private synchronized DeclaredCrs declaration() {
    if (declared == null) {
      declared = declaredCrs();
    }
    return declared;
  }
}
