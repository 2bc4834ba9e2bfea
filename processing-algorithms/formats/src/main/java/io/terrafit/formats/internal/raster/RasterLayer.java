package io.terrafit.formats.internal.raster;

import io.terrafit.core.Job;
import io.terrafit.formats.internal.common.FileLayer;
import io.terrafit.formats.internal.crs.DeclaredCrs;
import io.terrafit.processes.internal.input.RowSink;
import io.terrafit.processes.internal.input.WholeRowSink;
import java.awt.geom.AffineTransform;
import java.nio.file.Path;
import java.util.List;

/** A raster as points at the centres of its cells, whose Z is the value. */
public final class RasterLayer extends FileLayer {
  private final RasterFile raster;

  public RasterLayer(Path file, RasterFile raster) {
    super(file);
    this.raster = raster;
  }

  @Override
  protected DeclaredCrs declaredCrs() {
    return raster.crs();
  }

  @Override
  protected List<String> readingNotes() {
    return raster.cornerToWorld().isIdentity()
        ? List.of(name() + " is not georeferenced, so x is the column and y the row.")
        : List.of();
  }

  @Override
  public List<Field> fields() {
    return List.of();
  }

  @Override
  public boolean hasZ() {
    return true;
  }

  @Override
  public void read(int[] numbers, RowSink sink, Job job) {
    AffineTransform toWorld = raster.cornerToWorld();
    double[] none = new double[0];
    double[] place = new double[2];
    raster.readRows(
        (y, values) -> {
          for (int x = 0; x < values.length; x++) {
            if (Double.isNaN(values[x])) {
              sink.skip("nodata");
            } else {
              place[0] = x + 0.5;
              place[1] = y + 0.5;
              toWorld.transform(place, 0, place, 0, 1);
              sink.point(place[0], place[1], values[x], none);
            }
          }
        },
        job);
  }

  @Override
  public void readWhole(WholeRowSink sink, Job job) {
    readPointsWhole(sink, job);
  }
}
