package io.terrafit.core.internal.numeric;

import java.util.Arrays;

/**
 * Cholesky's factorization of the small dense systems that are solved by the million. A matrix is
 * its lower triangle, row by row, and the factor L takes its place with the reciprocals of its
 * diagonal. EJML's waits for each addition before the next; this keeps eight sums going at once.
 */
public final class PackedCholesky {
  private PackedCholesky() {}

  /** Returns where a row starts, which is also the length of the rows before it. */
  public static int row(int index) {
    return index * (index + 1) >>> 1;
  }

  /** Returns an array for a matrix of up to this order, with room for a row of padding. */
  public static double[] allocate(int order) {
    return new double[row(order + order % 2)];
  }

  /** Factorizes in place; returns false, and leaves rubbish, unless positive definite. */
  public static boolean factorize(double[] cells, int order) {
    int padded = order + order % 2;
    if (padded > order) {
      Arrays.fill(cells, row(order), row(padded), 0);
      cells[row(padded) - 1] = 1;
    }
    for (int k = 0; k < order; k += 2) {
      if (!finishColumns(cells, k, padded)) {
        return false;
      }
    }
    return true;
  }

  /** Replaces b by the solution of Lx = b. */
  public static void solveLower(double[] factor, int order, double... b) {
    for (int i = 0; i < order; i++) {
      int row = row(i);
      double rest = b[i];
      for (int k = 0; k < i; k++) {
        rest -= factor[row + k] * b[k];
      }
      b[i] = rest * factor[row + i];
    }
  }

  /** Replaces b by the solution of Lᵀx = b. */
  public static void solveUpper(double[] factor, int order, double... b) {
    for (int i = order - 1; i >= 0; i--) {
      int row = row(i);
      b[i] *= factor[row + i];
      double solved = b[i];
      for (int k = 0; k < i; k++) {
        b[k] -= factor[row + k] * solved;
      }
    }
  }

  /** Returns 1 over a diagonal entry of L. */
  public static double inversePivot(double[] factor, int index) {
    return factor[row(index) + index];
  }

  /** Computes the columns k and k + 1 of L from those before them. */
  private static boolean finishColumns(double[] cells, int k, int order) {
    int first = row(k);
    int second = first + k + 1;
    double top = cells[first + k];
    double corner = cells[second + k];
    double bottom = cells[second + k + 1];
    for (int j = 0; j < k; j++) {
      top -= cells[first + j] * cells[first + j];
      corner -= cells[first + j] * cells[second + j];
      bottom -= cells[second + j] * cells[second + j];
    }
    cells[first + k] = 1 / Math.sqrt(top);
    cells[second + k] = corner * cells[first + k];
    bottom -= cells[second + k] * cells[second + k];
    cells[second + k + 1] = 1 / Math.sqrt(bottom);
    for (int i = k + 2; i < order; i += 4) {
      finishBlock(cells, k, i, i + 2 < order ? i + 2 : i);
    }
    return top > 0 && bottom > 0;
  }

  /** Does so for the pairs of rows from i and from m on, which may be the same pair. */
  private static void finishBlock(double[] cells, int k, int i, int m) {
    int first = row(k);
    int second = first + k + 1;
    int a = row(i);
    int b = a + i + 1;
    int c = row(m);
    int d = c + m + 1;
    double a0 = cells[a + k];
    double a1 = cells[a + k + 1];
    double b0 = cells[b + k];
    double b1 = cells[b + k + 1];
    double c0 = cells[c + k];
    double c1 = cells[c + k + 1];
    double d0 = cells[d + k];
    double d1 = cells[d + k + 1];
    for (int j = 0; j < k; j++) {
      double left = cells[first + j];
      double right = cells[second + j];
      a0 -= cells[a + j] * left;
      a1 -= cells[a + j] * right;
      b0 -= cells[b + j] * left;
      b1 -= cells[b + j] * right;
      c0 -= cells[c + j] * left;
      c1 -= cells[c + j] * right;
      d0 -= cells[d + j] * left;
      d1 -= cells[d + j] * right;
    }
    double top = cells[first + k];
    double corner = cells[second + k] * top;
    double bottom = cells[second + k + 1];
    cells[a + k] = a0 * top;
    cells[a + k + 1] = (a1 - a0 * corner) * bottom;
    cells[b + k] = b0 * top;
    cells[b + k + 1] = (b1 - b0 * corner) * bottom;
    cells[c + k] = c0 * top;
    cells[c + k + 1] = (c1 - c0 * corner) * bottom;
    cells[d + k] = d0 * top;
    cells[d + k + 1] = (d1 - d0 * corner) * bottom;
  }
}
