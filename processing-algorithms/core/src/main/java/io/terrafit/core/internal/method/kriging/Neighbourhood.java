package io.terrafit.core.internal.method.kriging;

import java.util.Arrays;

/** A few observations: samples, or means of samples. */
final class Neighbourhood {
  private static final int WIDTH = 5;

  /** Noise of this many nuggets marks a discounted sample rather than a known variance. */
  private static final double DOUBTED = 1000;

  /** x, y, z, noise and blur of each observation in turn. */
  private double[] rows = new double[WIDTH * 80];

  private int size;
  private int trusted;

  /**
   * Adds an observation, keeping the least noisy one first and the doubted ones last.
   *
   * @param noise its variance in nuggets, which is 1 over its weight
   * @param blur the variance that it has besides for being a mean, in sills
   */
  void add(double x, double y, double z, double noise, double blur) {
    if (WIDTH * size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * rows.length);
    }
    int at = WIDTH * size;
    if (noise < DOUBTED) {
      System.arraycopy(rows, WIDTH * trusted, rows, at, WIDTH);
      at = WIDTH * trusted;
      trusted++;
    }
    if (at > 0 && noise < rows[3]) {
      System.arraycopy(rows, 0, rows, at, WIDTH);
      at = 0;
    }
    rows[at] = x;
    rows[at + 1] = y;
    rows[at + 2] = z;
    rows[at + 3] = noise;
    rows[at + 4] = blur;
    size++;
  }

  int size() {
    return size;
  }

  /** Returns how many observations come before the doubted ones. */
  int trusted() {
    return trusted;
  }

  double x(int i) {
    return rows[WIDTH * i];
  }

  double y(int i) {
    return rows[WIDTH * i + 1];
  }

  double z(int i) {
    return rows[WIDTH * i + 2];
  }

  /** Returns an observation's noise, in nuggets. */
  double noise(int i) {
    return rows[WIDTH * i + 3];
  }

  /** Returns the variance of an observation about the field, in sills. */
  double error(int i, double nugget) {
    return nugget * rows[WIDTH * i + 3] + rows[WIDTH * i + 4];
  }
}
