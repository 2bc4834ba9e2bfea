package io.terrafit.core.internal.tool.simplify;

import io.terrafit.core.internal.raster.Dem;

/** Measures a DEM against the plane of a triangle, at every cell in and on it. */
final class Misfit implements Flaw.Finder {
  /** A tall triangle that fails in so many of its rows is split without a look at the rest. */
  private static final int SAMPLED_ROWS = 12;

  private final Dem dem;
  private final Footprint footprint;
  private final double tolerance;

  /** The misfits along the row last measured, times twice the triangle's area. */
  private final double[] scaled;

  Misfit(Dem dem, Footprint footprint, double tolerance) {
    this.footprint = footprint;
    this.dem = dem;
    this.tolerance = tolerance;
    scaled = new double[dem.columns()];
  }

  @Override
  public double find(Scan scan, Flaw flaw) {
    if (scan.doubleArea() == 1) {
      return 0;
    }
    int stride = (scan.bottom() - scan.top()) / SAMPLED_ROWS;
    if (stride > 1) {
      search(scan, flaw, scan.top(), scan.bottom() - 1, stride);
      search(scan, flaw, scan.bottom(), scan.bottom(), 1);
    }
    if (flaw.size() / scan.doubleArea() > tolerance) {
      search(scan, flaw, flaw.row() - stride + 1, flaw.row() + stride - 1, 1);
    } else {
      search(scan, flaw, scan.top(), scan.bottom(), 1);
    }
    double worst = flaw.size() / scan.doubleArea();
    return worst > tolerance ? worst : 0;
  }

  /** Writes a triangle's misfits into a raster and returns the largest in size. */
  double draw(Scan scan, float[] raster) {
    double area = scan.doubleArea();
    double largest = 0;
    for (int row = scan.top(); row <= scan.bottom(); row++) {
      measure(scan, row);
      for (int column = scan.first(); column <= scan.last(); column++) {
        double misfit = scaled[column] / area;
        float rounded = (float) misfit;
        raster[row * dem.columns() + column] =
            Math.abs(rounded) > tolerance ? Math.nextAfter(rounded, 0) : rounded;
        largest = Math.max(largest, Math.abs(misfit));
      }
    }
    return largest;
  }

  private void search(Scan scan, Flaw flaw, int from, int to, int stride) {
    // Nothing within the tolerance needs a closer look, and the margin outweighs rounding.
    double least = Math.max(Double.MIN_VALUE, 0.999 * tolerance * scan.doubleArea());
    for (int row = Math.max(from, scan.top()); row <= Math.min(to, scan.bottom()); row += stride) {
      double largest = measure(scan, row);
      if (largest >= least && largest >= flaw.size()) {
        for (int column = scan.first(); column <= scan.last(); column++) {
          if (Math.abs(scaled[column]) == largest) {
            flaw.offer(largest, rank(scan, column, row), column, row);
          }
        }
      }
    }
  }

  /** A straight ridge is best caught at its ends, on the outline. */
  private double rank(Scan scan, int column, int row) {
    return footprint.isInner(column, row)
        ? scan.offCentre(column, row)
        : -1 / (1 + scan.offCentre(column, row));
  }

  /** Returns the largest size. Nothing is divided, so corners and whole planes give exactly 0. */
  private double measure(Scan scan, int row) {
    scan.enter(row);
    double base = dem.at(scan.x(0), scan.y(0));
    double riseB = dem.at(scan.x(1), scan.y(1)) - base;
    double riseC = dem.at(scan.x(2), scan.y(2)) - base;
    double area = scan.doubleArea();
    double weightB = scan.weight(1, scan.first(), row);
    double weightC = scan.weight(2, scan.first(), row);
    double stepB = scan.weightStep(1);
    double stepC = scan.weightStep(2);
    double[] heights = dem.heights();
    double largest = 0;
    int offset = row * dem.columns();
    for (int column = scan.first(); column <= scan.last(); column++) {
      double misfit =
          area * (heights[offset + column] - base) - (weightB * riseB + weightC * riseC);
      scaled[column] = misfit;
      largest = Math.abs(misfit) > largest ? Math.abs(misfit) : largest;
      weightB += stepB;
      weightC += stepC;
    }
    return largest;
  }
}
