package io.terrafit.formats.internal.raster;

import io.terrafit.core.Job;
import io.terrafit.formats.internal.crs.DeclaredCrs;
import java.awt.geom.AffineTransform;

/** One band of a raster file, of which only the header has been read. */
public interface RasterFile {
  int width();

  int height();

  /** Returns the map from column and row, counted from the outer corner, to coordinates. */
  AffineTransform cornerToWorld();

  DeclaredCrs crs();

  /** Returns the value that the file declares for empty cells, or NaN if it declares none. */
  double nodata();

  /** Tells whether every value is exact as a float. */
  boolean fitsFloat();

  /** Passes on the rows from the first, scaled and offset, with NaN in empty cells. */
  void readRows(RowVisitor visitor, Job job);

  /** Takes a row, whose array is reused. */
  @FunctionalInterface
  interface RowVisitor {
    void row(int y, double[] values);
  }
}
