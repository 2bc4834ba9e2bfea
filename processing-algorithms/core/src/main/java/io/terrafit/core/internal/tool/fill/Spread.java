package io.terrafit.core.internal.tool.fill;

/**
 * Spreads values from scattered cells smoothly over a box, by pull and push (Gortler et al., 1996).
 * A place sees the mean of the values that lie about as far from it as the nearest.
 */
final class Spread {
  /** The mean of a wider area counts as this many values. */
  private static final double PRIOR = 60;

  private final int columns;
  private final int rows;
  private final int block;

  /** The sum of each block's values, and after {@link #finish} their smoothed mean. */
  private final double[] sums;

  private final double[] counts;

  /** Covers a box of cells with square blocks. */
  Spread(int boxColumns, int boxRows, int block) {
    this.block = block;
    columns = (boxColumns + block - 1) / block;
    rows = (boxRows + block - 1) / block;
    sums = new double[columns * rows];
    counts = new double[sums.length];
  }

  /** Adds a value, unless it is NaN. */
  void add(int column, int row, double value) {
    if (!Double.isNaN(value)) {
      add(column, row, value, 1);
    }
  }

  /** Ends the adding. */
  void finish() {
    if (sums.length == 1) {
      sums[0] /= counts[0];
      return;
    }
    Spread wider = new Spread(columns, rows, 2);
    for (int i = 0; i < sums.length; i++) {
      wider.add(i % columns, i / columns, sums[i], counts[i]);
    }
    wider.finish();
    for (int i = 0; i < sums.length; i++) {
      sums[i] = (sums[i] + PRIOR * wider.at(i % columns, i / columns)) / (counts[i] + PRIOR);
    }
  }

  /** Returns the mean at a cell, or NaN if nothing was added. */
  double at(int column, int row) {
    double x = Math.max(0, (column + 0.5) / block - 0.5);
    double y = Math.max(0, (row + 0.5) / block - 0.5);
    int top = (int) y;
    return (top + 1 - y) * along(x, top) + (y - top) * along(x, Math.min(rows - 1, top + 1));
  }

  private double along(double x, int row) {
    int left = (int) x;
    return (left + 1 - x) * sums[row * columns + left]
        + (x - left) * sums[row * columns + Math.min(columns - 1, left + 1)];
  }

  private void add(int column, int row, double sum, double count) {
    sums[row / block * columns + column / block] += sum;
    counts[row / block * columns + column / block] += count;
  }
}
