package io.terrafit.core.internal.method.leastsquares.splines;

import java.util.Arrays;

/**
 * A symmetric matrix over a lattice's nodes, each of which meets the 5 x 5 around it. A row of
 * nodes has three bands: towards itself, the next row and the one after. A band has five numbers a
 * node, for the columns from two to its left to two to its right.
 */
final class Stencils {
  static final int WIDTH = 5;
  static final int BANDS = 3;

  final int across;
  final int up;

  /** By row of nodes, then by the rows between the two nodes. */
  final double[][][] bands;

  Stencils(int across, int up) {
    this.across = across;
    this.up = up;
    bands = new double[up][BANDS][];
    for (double[][] row : bands) {
      for (int rise = 0; rise < BANDS; rise++) {
        row[rise] = new double[WIDTH * across];
      }
    }
  }

  int vectorLength() {
    return across * up + 2 * Lattice.GUARD;
  }

  /** Returns where a row of nodes starts in a vector. */
  int start(int row) {
    return Lattice.GUARD + row * across;
  }

  Stencils copy() {
    Stencils copy = new Stencils(across, up);
    for (int row = 0; row < up; row++) {
      for (int rise = 0; rise < BANDS; rise++) {
        System.arraycopy(bands[row][rise], 0, copy.bands[row][rise], 0, WIDTH * across);
      }
    }
    return copy;
  }

  void multiply(double[] vector, double[] product) {
    Arrays.fill(product, 0);
    for (int row = 0; row < up; row++) {
      gather(bands[row][0], 1, vector, start(row), product, start(row));
      gatherFromAbove(row, 1, vector, product);
      scatterUpwards(row, 1, vector, product);
    }
  }

  /** Adds to a row of the sums what the two rows above it give. */
  void gatherFromAbove(int row, double sign, double[] vector, double[] sums) {
    for (int rise = 1; rise < BANDS && row + rise < up; rise++) {
      gather(bands[row][rise], sign, vector, start(row + rise), sums, start(row));
    }
  }

  /** Adds what a row of the vector gives to the two rows above it. */
  void scatterUpwards(int row, double sign, double[] vector, double[] sums) {
    for (int rise = 1; rise < BANDS && row + rise < up; rise++) {
      scatter(bands[row][rise], sign, vector, start(row), sums, start(row + rise));
    }
  }

  /** Returns a band as the upper of its two rows sees it. */
  static double[] mirrored(double... band) {
    double[] mirror = new double[band.length];
    for (int shift = -2; shift <= 2; shift++) {
      int end = band.length - WIDTH * Math.max(0, shift);
      for (int at = WIDTH * Math.max(0, -shift) + 2 + shift; at < end; at += WIDTH) {
        mirror[at + (WIDTH - 2) * shift] = band[at];
      }
    }
    return mirror;
  }

  /** Both arrays take the same index, which is what lets the compiler use vector instructions. */
  static void addMultiple(double[] sums, double factor, double[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }

  // In both kernels a stencil that leaves its row meets the next with zeros, and the five values in
  // play stay in registers.

  private void gather(double[] band, double sign, double[] x, int from, double[] sums, int to) {
    double a = x[from - 2];
    double b = x[from - 1];
    double c = x[from];
    double d = x[from + 1];
    for (int i = 0; i < across; i++) {
      double e = x[from + i + 2];
      int k = WIDTH * i;
      sums[to + i] +=
          sign
              * (band[k] * a
                  + band[k + 1] * b
                  + band[k + 2] * c
                  + band[k + 3] * d
                  + band[k + 4] * e);
      a = b;
      b = c;
      c = d;
      d = e;
    }
  }

  private void scatter(double[] band, double sign, double[] x, int from, double[] sums, int to) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int i = 0; i < across; i++) {
      double value = sign * x[from + i];
      int k = WIDTH * i;
      sums[to + i - 2] += a + band[k] * value;
      a = b + band[k + 1] * value;
      b = c + band[k + 2] * value;
      c = d + band[k + 3] * value;
      d = band[k + 4] * value;
    }
    sums[to + across - 2] += a;
    sums[to + across - 1] += b;
  }
}
