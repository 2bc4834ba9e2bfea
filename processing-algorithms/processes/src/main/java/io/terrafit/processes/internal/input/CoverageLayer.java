package io.terrafit.processes.internal.input;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.processes.internal.crs.Crs;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.util.List;
import java.util.Optional;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/** One band of a coverage as a layer: a point at the centre of each cell, with the value as Z. */
public final class CoverageLayer implements Layer {
  public static final Option<Integer> BAND =
      Option.integer("band", 1, 65_535, "The band to read from a raster.").orElse(1);

  private static final int STRIP_CELLS = 1 << 20;
  private static final double[] NO_NUMBERS = {};

  private final GridCoverage2D coverage;
  private final int band;

  /** Takes a band counted from 1. */
  public CoverageLayer(GridCoverage2D coverage, int band) {
    this.coverage = coverage;
    this.band = band - 1;
    if (band > coverage.getNumSampleDimensions()) {
      throw new BadInputException(
          "%s has no band %d; give a --band from 1 to %d.",
          coverage.getName(), band, coverage.getNumSampleDimensions());
    }
  }

  /** Returns the system of a grid. */
  public static Crs crsOf(GridGeometry2D grid) {
    return grid.isDefined(GridGeometry2D.CRS_BITMASK)
        ? Crs.of(grid.getCoordinateReferenceSystem2D())
        : Crs.NONE;
  }

  /** Returns the map from a cell's column and row to its north-west corner, east first. */
  public static AffineTransform cornersOf(GridGeometry2D grid) {
    if (!(grid.getGridToCRS2D(PixelOrientation.UPPER_LEFT) instanceof AffineTransform affine)) {
      throw new BadInputException("The raster's cells are not evenly spaced. Resample it first.");
    }
    AffineTransform corners = new AffineTransform(affine);
    if (grid.isDefined(GridGeometry2D.CRS_BITMASK)
        && Crs.isNorthFirst(grid.getCoordinateReferenceSystem2D())) {
      corners.preConcatenate(new AffineTransform(0, 1, 1, 0, 0, 0));
    }
    return corners;
  }

  @Override
  public String name() {
    return coverage.getName().toString();
  }

  @Override
  public Optional<CoordinateReferenceSystem> crs() {
    return crsOf(coverage.getGridGeometry()).system();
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
    forEachCell(
        job,
        (x, y, value) -> {
          if (Double.isNaN(value)) {
            sink.skip("nodata");
          } else {
            sink.point(x, y, value, NO_NUMBERS);
          }
        });
  }

  @Override
  public void readWhole(WholeRowSink sink, Job job) {
    GeometryFactory factory = new GeometryFactory();
    forEachCell(
        job, (x, y, z) -> sink.row(factory.createPoint(new Coordinate(x, y, z)), new Object[0]));
  }

  private void forEachCell(Job job, CellVisitor visitor) {
    RenderedImage image = coverage.getRenderedImage();
    AffineTransform corners = cornersOf(coverage.getGridGeometry());
    double[] nodata = coverage.getSampleDimension(band).getNoDataValues();
    int width = image.getWidth();
    int stripRows = Math.max(1, STRIP_CELLS / width);
    double[] place = new double[2];
    for (int top = 0; top < image.getHeight(); top += stripRows) {
      job.progress(top / (double) image.getHeight());
      int rows = Math.min(stripRows, image.getHeight() - top);
      Rectangle strip = new Rectangle(image.getMinX(), image.getMinY() + top, width, rows);
      Raster raster = image.getData(strip);
      double[] values = raster.getSamples(strip.x, strip.y, width, rows, band, (double[]) null);
      for (int i = 0; i < values.length; i++) {
        int row = strip.y + i / width;
        place[0] = strip.x + i % width + 0.5;
        place[1] = row + 0.5;
        corners.transform(place, 0, place, 0, 1);
        visitor.cell(place[0], place[1], isAmong(values[i], nodata) ? Double.NaN : values[i]);
      }
    }
  }

  private static boolean isAmong(double value, double[] nodata) {
    for (int i = 0; nodata != null && i < nodata.length; i++) {
      if (value == nodata[i] || value == (float) nodata[i]) {
        return true;
      }
    }
    return false;
  }

  @FunctionalInterface
  private interface CellVisitor {
    void cell(double x, double y, double value);
  }
}
