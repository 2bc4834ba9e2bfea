package io.terrafit.core.internal.method.leastsquares.splines;

import static io.terrafit.core.internal.method.leastsquares.splines.Lattice.falling;
import static io.terrafit.core.internal.method.leastsquares.splines.Lattice.middle;
import static io.terrafit.core.internal.method.leastsquares.splines.Lattice.rising;
import static io.terrafit.core.internal.method.leastsquares.splines.Stencils.WIDTH;

import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import java.util.Arrays;

/**
 * The normal equations of samples less a plane. They are summed a row of cells at a time, in a
 * buffer that stays in the processor's cache and holds each product once.
 */
final class SplineAssembly {
  /** A cell's sums: its six pairs of splines across by its six pairs up, then its nine pulls. */
  private static final int PAIRS = 6;

  private static final int PULLS = PAIRS * PAIRS;
  private static final int SUMS = PULLS + 9;

  /** The lower row of nodes of each pair up, and how far above it the other is. */
  private static final int[] LOWER = {0, 0, 0, 1, 1, 2};

  private static final int[] RISE = {0, 1, 2, 0, 1, 0};

  private final Lattice lattice;
  private final SampleSet samples;
  private final Plane plane;
  private final Stencils matrix;
  private final double[] right;
  private final double[] sums;

  public SplineAssembly(Lattice lattice, SampleSet samples, Plane plane) {
    this.lattice = lattice;
    this.samples = samples;
    this.plane = plane;
    matrix = new Stencils(lattice.nodesAcross(), lattice.nodesUp());
    right = lattice.newVector();
    sums = new double[SUMS * lattice.columns()];
    int[] first = new int[lattice.rows()];
    int[] next = chains(first);
    for (int row = 0; row < lattice.rows(); row++) {
      if (first[row] > 0) {
        for (int i = first[row]; i > 0; i = next[i - 1]) {
          add(i - 1, row);
        }
        spread(row);
      }
    }
  }

  public Stencils matrix() {
    return matrix;
  }

  @SuppressWarnings("PMD.MethodReturnsInternalArray") // nothing else keeps it
  double[] right() {
    return right;
  }

  /** Links the samples of each row of cells. Indices count from 1, and 0 ends a chain. */
  private int[] chains(int... first) {
    int[] next = new int[samples.size()];
    for (int i = next.length - 1; i >= 0; i--) {
      int row = Math.min((int) lattice.row(samples.y(i)), lattice.rows() - 1);
      next[i] = first[row];
      first[row] = i + 1;
    }
    return next;
  }

  private void add(int i, int row) {
    double column = lattice.column(samples.x(i));
    int left = Math.min((int) column, lattice.columns() - 1);
    double u = column - left;
    double v = lattice.row(samples.y(i)) - row;
    double a = falling(u);
    double b = middle(u);
    double c = rising(u);
    double weight = samples.weight(i);
    double low = falling(v);
    double mid = middle(v);
    double high = rising(v);
    int at = SUMS * left;
    addPairs(at, weight * low * low, a, b, c);
    addPairs(at + PAIRS, weight * low * mid, a, b, c);
    addPairs(at + 2 * PAIRS, weight * low * high, a, b, c);
    addPairs(at + 3 * PAIRS, weight * mid * mid, a, b, c);
    addPairs(at + 4 * PAIRS, weight * mid * high, a, b, c);
    addPairs(at + 5 * PAIRS, weight * high * high, a, b, c);
    double pull = weight * (samples.z(i) - plane.heightAt(samples.x(i), samples.y(i)));
    addPulls(at + PULLS, pull * low, a, b, c);
    addPulls(at + PULLS + 3, pull * mid, a, b, c);
    addPulls(at + PULLS + 6, pull * high, a, b, c);
  }

  private void addPairs(int at, double weight, double a, double b, double c) {
    sums[at] += weight * (a * a);
    sums[at + 1] += weight * (a * b);
    sums[at + 2] += weight * (a * c);
    sums[at + 3] += weight * (b * b);
    sums[at + 4] += weight * (b * c);
    sums[at + 5] += weight * (c * c);
  }

  private void addPulls(int at, double pull, double a, double b, double c) {
    sums[at] += pull * a;
    sums[at + 1] += pull * b;
    sums[at + 2] += pull * c;
  }

  private void spread(int row) {
    for (int pair = 0; pair < PAIRS; pair++) {
      spreadPairs(PAIRS * pair, matrix.bands[row + LOWER[pair]][RISE[pair]]);
    }
    for (int rise = 0; rise < 3; rise++) {
      spreadPulls(PULLS + 3 * rise, matrix.start(row + rise));
    }
    Arrays.fill(sums, 0);
  }

  private void spreadPairs(int offset, double... band) {
    for (int cell = 0; cell < lattice.columns(); cell++) {
      int from = SUMS * cell + offset;
      int at = WIDTH * cell;
      band[at + 2] += sums[from];
      band[at + 3] += sums[from + 1];
      band[at + 4] += sums[from + 2];
      band[at + 6] += sums[from + 1];
      band[at + 7] += sums[from + 3];
      band[at + 8] += sums[from + 4];
      band[at + 10] += sums[from + 2];
      band[at + 11] += sums[from + 4];
      band[at + 12] += sums[from + 5];
    }
  }

  private void spreadPulls(int offset, int start) {
    for (int cell = 0; cell < lattice.columns(); cell++) {
      right[start + cell] += sums[SUMS * cell + offset];
      right[start + cell + 1] += sums[SUMS * cell + offset + 1];
      right[start + cell + 2] += sums[SUMS * cell + offset + 2];
    }
  }
}
