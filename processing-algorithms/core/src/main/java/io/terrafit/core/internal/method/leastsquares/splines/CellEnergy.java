package io.terrafit.core.internal.method.leastsquares.splines;

/**
 * The energy of the nine splines on one cell, under a metric M = [a b; b c] of determinant 1. With
 * H the Hessian and g the gradient it is {@code bending tr((M H)^2) + membrane g'M g}: the thin
 * plate and the membrane of a plane that is stretched until its features are round. Both are sums
 * of a few fixed matrices, whose factors depend on the metric alone.
 */
final class CellEnergy {
  static final int SPLINES = 9;
  static final int TERMS = 9;

  /** Gauss's rule on a cell, exact for the products of quadratics. */
  private static final double[] PLACES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};

  private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

  /** The two derivatives that each term multiplies, each as its orders in x and in y. */
  private static final int[][] ORDERS = {
    {2, 0, 2, 0},
    {0, 2, 0, 2},
    {1, 1, 1, 1},
    {2, 0, 1, 1},
    {1, 1, 0, 2},
    {2, 0, 0, 2},
    {1, 0, 1, 0},
    {0, 1, 0, 1},
    {1, 0, 0, 1}
  };

  /** By the two splines, counted row by row, and then by term. */
  private static final double[][][] PRODUCTS = new double[SPLINES][SPLINES][TERMS];

  static {
    for (int pair = 0; pair < SPLINES * SPLINES; pair++) {
      int one = pair / SPLINES;
      int other = pair % SPLINES;
      for (int term = 0; term < TERMS; term++) {
        PRODUCTS[one][other][term] =
            (product(one, other, ORDERS[term]) + product(other, one, ORDERS[term])) / 2;
      }
    }
  }

  private CellEnergy() {}

  /** Sets the factor of each term for one cell of a row. */
  static void setFactors(
      double[][] factors, int cell, double a, double b, double c, double bending, double membrane) {
    factors[0][cell] = bending * a * a;
    factors[1][cell] = bending * c * c;
    factors[2][cell] = bending * 2 * (b * b + a * c);
    factors[3][cell] = bending * 4 * a * b;
    factors[4][cell] = bending * 4 * b * c;
    factors[5][cell] = bending * 2 * b * b;
    factors[6][cell] = membrane * a;
    factors[7][cell] = membrane * c;
    factors[8][cell] = membrane * 2 * b;
  }

  /** Adds the energy of a row of cells, given their factors, to a matrix. */
  static void addRow(Stencils matrix, int row, double[]... factors) {
    double[] entries = new double[factors[0].length];
    for (int one = 0; one < SPLINES; one++) {
      for (int other = one; other < SPLINES; other++) {
        for (int term = 0; term < TERMS; term += 3) {
          combine(entries, term == 0 ? 0 : 1, PRODUCTS[one][other], factors, term);
        }
        double[] band = matrix.bands[row + one / 3][other / 3 - one / 3];
        spread(entries, band, Stencils.WIDTH * (one % 3) + 2 + other % 3 - one % 3);
        if (other > one && other / 3 == one / 3) {
          spread(entries, band, Stencils.WIDTH * (other % 3) + 2 + one % 3 - other % 3);
        }
      }
    }
  }

  private static void combine(
      double[] sums, double kept, double[] products, double[][] factors, int term) {
    double first = products[term];
    double second = products[term + 1];
    double third = products[term + 2];
    double[] firsts = factors[term];
    double[] seconds = factors[term + 1];
    double[] thirds = factors[term + 2];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = kept * sums[i] + first * firsts[i] + second * seconds[i] + third * thirds[i];
    }
  }

  private static void spread(double[] entries, double[] band, int first) {
    for (int i = 0; i < entries.length; i++) {
      band[first + Stencils.WIDTH * i] += entries[i];
    }
  }

  private static double product(int one, int other, int... orders) {
    return integral(one % 3, orders[0], other % 3, orders[2])
        * integral(one / 3, orders[1], other / 3, orders[3]);
  }

  /**
   * Integrates across a cell the product of derivatives of two of its three splines in one
   * direction.
   */
  private static double integral(int one, int order, int other, int otherOrder) {
    double sum = 0;
    for (int k = 0; k < PLACES.length; k++) {
      double u = PLACES[k];
      double[][] splines = {
        {Lattice.falling(u), u - 1, 1},
        {Lattice.middle(u), 1 - 2 * u, -2},
        {Lattice.rising(u), u, 1}
      };
      sum += WEIGHTS[k] * splines[one][order] * splines[other][otherOrder];
    }
    return sum;
  }
}
