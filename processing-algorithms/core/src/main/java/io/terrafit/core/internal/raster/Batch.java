package io.terrafit.core.internal.raster;

import java.util.Arrays;

/** The centres of a few neighbouring cells, which a surface is asked for in one call. */
final class Batch {
  private final int width;
  private final double[] x;
  private final double[] y;
  private final boolean[] kept;

  Batch(Gridder gridder, Window window) {
    width = window.width();
    x = new double[width * window.height()];
    y = new double[x.length];
    kept = new boolean[x.length];
    for (int column = 0; column < width; column++) {
      x[column] = gridder.grid().centreX(window.column() + column);
    }
    for (int row = 0; row < window.height(); row++) {
      System.arraycopy(x, 0, x, row * width, width);
      Arrays.fill(y, row * width, (row + 1) * width, gridder.grid().centreY(window.row() + row));
    }
    gridder.toPlane().apply(x, y);
    keepFinite();
    gridder.mask().restrict(x, y, kept);
  }

  /** Returns each band's values at the places that are kept. */
  double[][] evaluate(Gridder.Bands bands) {
    int count = keptCount();
    if (count == 0) {
      return new double[bands.count()][0];
    }
    return count == x.length ? bands.at(x, y) : bands.at(kept(x, count), kept(y, count));
  }

  /** Writes all cells into a raster of some width, from the index of the first on. */
  void store(double[] values, float[] cells, int first, int stride) {
    int next = 0;
    for (int row = 0; row < x.length / width; row++) {
      next = storeRow(row * width, values, next, cells, first + row * stride);
    }
  }

  private int storeRow(int start, double[] values, int from, float[] cells, int first) {
    int next = from;
    for (int column = 0; column < width; column++) {
      float cell = Gridder.NODATA;
      if (kept[start + column]) {
        cell = stored((float) values[next]);
        next++;
      }
      cells[first + column] = cell;
    }
    return next;
  }

  private static float stored(float value) {
    if (Math.abs(value) < Float.MAX_VALUE) {
      return value;
    }
    if (Float.isNaN(value)) {
      return Gridder.NODATA;
    }
    return value > 0 ? Float.MAX_VALUE : Math.nextUp(Gridder.NODATA);
  }

  private void keepFinite() {
    for (int i = 0; i < kept.length; i++) {
      kept[i] = Double.isFinite(x[i] + y[i]);
    }
  }

  private int keptCount() {
    int count = 0;
    for (boolean is : kept) {
      count += is ? 1 : 0;
    }
    return count;
  }

  private double[] kept(double[] all, int count) {
    double[] some = new double[count];
    int next = 0;
    for (int i = 0; next < count; i++) {
      some[next] = all[i];
      next += kept[i] ? 1 : 0;
    }
    return some;
  }
}
