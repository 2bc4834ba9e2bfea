package io.terrafit.core.internal.method.leastsquares.splines;

import static io.terrafit.core.internal.method.leastsquares.splines.Stencils.BANDS;
import static io.terrafit.core.internal.method.leastsquares.splines.Stencils.WIDTH;

import java.util.Arrays;

/**
 * The way between a lattice and that with cells twice as large. The coarse spline J is the fine
 * ones 2J - 2 to 2J + 1, in Chaikin's shares. A side of few cells is left as it is. For one thread.
 */
final class LatticeCoarsening {
  /** A side with no more nodes than this is not halved. */
  private static final int FEWEST_NODES = 5;

  private static final double[] SHARES = {0.25, 0.75, 0.75, 0.25};

  private final Stencils fine;
  private final Stencils coarse;
  private final double[] line;

  LatticeCoarsening(Stencils fine) {
    this.fine = fine;
    coarse = halveColumns(halveRows(fine));
    line = new double[coarse.across];
  }

  static boolean shrinks(Stencils matrix) {
    return Math.max(matrix.across, matrix.up) > FEWEST_NODES;
  }

  /** Returns Galerkin's matrix for the coarse splines. */
  Stencils coarse() {
    return coarse;
  }

  void restrict(double[] from, double[] to) {
    Arrays.fill(to, 0);
    for (int row = 0; row < fine.up; row++) {
      restrictLine(from, fine.start(row));
      if (coarse.up == fine.up) {
        addLine(1, to, coarse.start(row));
      } else {
        addLine(lowerShare(row), to, coarse.start(row / 2));
        addLine(1 - lowerShare(row), to, coarse.start(row / 2 + 1));
      }
    }
  }

  void addProlonged(double[] from, double[] to) {
    boolean halved = coarse.up < fine.up;
    for (int row = 0; row < fine.up; row++) {
      int lower = coarse.start(halved ? row / 2 : row);
      mixLines(from, lower, halved ? lower + coarse.across : lower, lowerShare(row));
      prolongLine(to, fine.start(row));
    }
  }

  private static double lowerShare(int node) {
    return SHARES[2 + (node & 1)];
  }

  private void restrictLine(double[] from, int start) {
    if (coarse.across == fine.across) {
      System.arraycopy(from, start, line, 0, line.length);
      return;
    }
    double carried = 0;
    for (int k = 0; k < line.length - 1; k++) {
      double even = from[start + 2 * k];
      double odd = 2 * k + 1 < fine.across ? from[start + 2 * k + 1] : 0;
      line[k] = carried + 0.75 * even + 0.25 * odd;
      carried = 0.25 * even + 0.75 * odd;
    }
    line[line.length - 1] = carried;
  }

  private void addLine(double share, double[] to, int start) {
    for (int k = 0; k < line.length; k++) {
      to[start + k] += share * line[k];
    }
  }

  private void mixLines(double[] from, int lower, int upper, double share) {
    for (int k = 0; k < line.length; k++) {
      line[k] = share * from[lower + k] + (1 - share) * from[upper + k];
    }
  }

  private void prolongLine(double[] to, int start) {
    if (coarse.across == fine.across) {
      addLine(1, to, start);
      return;
    }
    for (int i = 0; i < fine.across; i++) {
      to[start + i] += line[(i >> 1) + 1] + lowerShare(i) * (line[i >> 1] - line[(i >> 1) + 1]);
    }
  }

  private static int halved(int nodes) {
    return (nodes + 1) / 2 + 1;
  }

  private static Stencils halveRows(Stencils fine) {
    if (fine.up <= FEWEST_NODES) {
      return fine;
    }
    Stencils coarse = new Stencils(fine.across, halved(fine.up));
    for (int row = 0; row < fine.up; row++) {
      for (int other = Math.max(0, row - 2); other < Math.min(fine.up, row + 3); other++) {
        double[] band =
            other < row
                ? Stencils.mirrored(fine.bands[other][row - other])
                : fine.bands[row][other - row];
        spread(band, row, other, coarse);
      }
    }
    return coarse;
  }

  /** Adds the band between two fine rows to those between their parents. */
  private static void spread(double[] band, int row, int other, Stencils coarse) {
    for (int parent = row / 2; parent <= row / 2 + 1; parent++) {
      for (int second = Math.max(parent, other / 2); second <= other / 2 + 1; second++) {
        double share = SHARES[row + 2 - 2 * parent] * SHARES[other + 2 - 2 * second];
        Stencils.addMultiple(coarse.bands[parent][second - parent], share, band);
      }
    }
  }

  private static Stencils halveColumns(Stencils fine) {
    if (fine.across <= FEWEST_NODES) {
      return fine;
    }
    Stencils coarse = new Stencils(halved(fine.across), fine.up);
    for (int row = 0; row < fine.up; row++) {
      for (int rise = 0; rise < BANDS; rise++) {
        halveBand(fine.bands[row][rise], coarse.bands[row][rise]);
      }
    }
    return coarse;
  }

  /** Each fine node meets four coarse ones, from the one before its lower parent on. */
  private static void halveBand(double[] fine, double[] coarse) {
    for (int node = 0; node < fine.length / WIDTH; node++) {
      int k = WIDTH * node;
      int odd = node & 1;
      // The six fine nodes under those four, of which the stencil has the first or the last five.
      double a = odd == 0 ? fine[k] : 0;
      double b = fine[k + 1 - odd];
      double c = fine[k + 2 - odd];
      double d = fine[k + 3 - odd];
      double e = fine[k + 4 - odd];
      double f = odd == 0 ? 0 : fine[k + 4];
      double first = 0.75 * a + 0.25 * b;
      double second = 0.25 * (a + d) + 0.75 * (b + c);
      double third = 0.25 * (c + f) + 0.75 * (d + e);
      double fourth = 0.25 * e + 0.75 * f;
      int lower = WIDTH * (node >> 1) + 1;
      double share = lowerShare(node);
      coarse[lower] += share * first;
      coarse[lower + 1] += share * second;
      coarse[lower + 2] += share * third;
      coarse[lower + 3] += share * fourth;
      coarse[lower + 4] += (1 - share) * first;
      coarse[lower + 5] += (1 - share) * second;
      coarse[lower + 6] += (1 - share) * third;
      coarse[lower + 7] += (1 - share) * fourth;
    }
  }
}
