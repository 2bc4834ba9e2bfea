package io.terrafit.core.internal.method.hermite;

/**
 * Differentiates, at the origin, the polyharmonic spline through a few nodes: r² log r plus a plane
 * for the gradient, or -r⁵ plus a quadratic for the Hessian too. For one thread.
 *
 * <p>The derivatives ride along as extra rows of the symmetric system. Eliminating the nodes leaves
 * their values on the right side, so there is no factor to keep and nothing to substitute back.
 */
final class LocalSpline {
  /** Below these pivots the nodes lie on a line, or too near a conic to settle a quadratic. */
  private static final double ON_A_LINE = 1e-9;

  private static final double ON_A_CONIC = 1e-3;

  /** A node that keeps less than this of its kernel repeats the others, and is passed over. */
  private static final double REDUNDANT = 1e-12;

  /** The logarithm at the middle of each of so many equal parts of 1 to 2, and its reciprocal. */
  private static final int PART_BITS = 7;

  private static final double[] LOGS = new double[2 << PART_BITS];
  private static final double LOG_2 = Math.log(2);

  static {
    for (int part = 0; part < 1 << PART_BITS; part++) {
      double middle = 1 + (part + 0.5) / (1 << PART_BITS);
      LOGS[2 * part] = Math.log(middle);
      LOGS[2 * part + 1] = 1 / middle;
    }
  }

  private final boolean quadratic;
  private final int terms;
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final double[][] kernel;
  private final double[][] powers;
  private final double[] factors;
  private int nodes;
  private int rows;

  LocalSpline(int capacity, boolean quadratic) {
    this.quadratic = quadratic;
    terms = quadratic ? 6 : 3;
    int most = capacity + terms - 1;
    x = new double[most];
    y = new double[most];
    z = new double[most];
    kernel = new double[most][most];
    powers = new double[most][6];
    factors = new double[most];
  }

  /** Sets a node, in coordinates scaled to about 1. The first is the origin. */
  void set(int node, double atX, double atY, double value) {
    x[node] = atX;
    y[node] = atY;
    z[node] = value;
  }

  /** Fits the first nodes with this much smoothing; fails if they do not settle the polynomial. */
  boolean fit(int count, double smoothing) {
    nodes = count;
    rows = count + terms - 1;
    assemble(smoothing);
    for (int term = 0; term < terms; term++) {
      if (term >= nodes || !eliminateTerm(term)) {
        return false;
      }
    }
    for (int node = terms; node < nodes; node++) {
      eliminateNode(node);
    }
    return true;
  }

  /** Returns derivative 0 to 4 of the last fit: x, y and, with a quadratic, xx, xy, yy. */
  double derivative(int which) {
    return -z[nodes + which];
  }

  private void assemble(double smoothing) {
    for (int i = 0; i < nodes; i++) {
      double[] row = kernel[i];
      row[i] = smoothing;
      for (int j = i + 1; j < nodes; j++) {
        double squared = (x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j]);
        row[j] = quadratic ? -squared * squared * Math.sqrt(squared) : squared * log(squared) / 2;
      }
      differentiateKernel(x[i], y[i], row);
      double[] power = powers[i];
      power[0] = 1;
      power[1] = x[i];
      power[2] = y[i];
      power[3] = x[i] * x[i] / 2;
      power[4] = x[i] * y[i];
      power[5] = y[i] * y[i] / 2;
    }
    for (int i = nodes; i < rows; i++) {
      z[i] = 0;
      for (int term = 0; term < terms; term++) {
        powers[i][term] = term == i - nodes + 1 ? 1 : 0;
      }
    }
  }

  private void differentiateKernel(double atX, double atY, double[] row) {
    double squared = atX * atX + atY * atY;
    double radial;
    if (quadratic) {
      double r = Math.sqrt(squared);
      radial = -5 * squared * r;
      row[nodes + 2] = radial - 15 * r * atX * atX;
      row[nodes + 3] = -15 * r * atX * atY;
      row[nodes + 4] = radial - 15 * r * atY * atY;
    } else {
      radial = squared == 0 ? 0 : Math.log(squared) + 1;
    }
    row[nodes] = -radial * atX;
    row[nodes + 1] = -radial * atY;
  }

  /** Spends the best node on one term of the polynomial. Only the upper triangle is kept. */
  private boolean eliminateTerm(int term) {
    int best = term;
    for (int i = term + 1; i < nodes; i++) {
      best = Math.abs(powers[i][term]) > Math.abs(powers[best][term]) ? i : best;
    }
    if (Math.abs(powers[best][term]) < (term < 3 ? ON_A_LINE : ON_A_CONIC)) {
      return false;
    }
    swap(term, best);
    double[] pivot = kernel[term];
    for (int i = term + 1; i < rows; i++) {
      factors[i] = powers[i][term] / powers[term][term];
      z[i] -= factors[i] * z[term];
      for (int later = term + 1; later < terms; later++) {
        powers[i][later] -= factors[i] * powers[term][later];
      }
      pivot[i] -= factors[i] * pivot[term] / 2;
    }
    for (int i = term + 1; i < nodes; i++) {
      double[] row = kernel[i];
      for (int j = i; j < rows; j++) {
        row[j] -= factors[i] * pivot[j] + pivot[i] * factors[j];
      }
    }
    return true;
  }

  private void eliminateNode(int node) {
    double[] pivot = kernel[node];
    if (pivot[node] > REDUNDANT) {
      double inverse = 1 / pivot[node];
      for (int i = node + 1; i < rows; i++) {
        double factor = pivot[i] * inverse;
        z[i] -= factor * z[node];
        if (i < nodes) {
          double[] row = kernel[i];
          for (int j = i; j < rows; j++) {
            row[j] -= factor * pivot[j];
          }
        }
      }
    }
  }

  /** Exchanges a node with a later one, in the rows that are still to be eliminated. */
  private void swap(int first, int later) {
    if (first == later) {
      return;
    }
    double[] power = powers[first];
    powers[first] = powers[later];
    powers[later] = power;
    exchange(z, first, z, later);
    exchange(kernel[first], first, kernel[later], later);
    for (int j = first + 1; j < later; j++) {
      exchange(kernel[first], j, kernel[j], later);
    }
    for (int j = later + 1; j < rows; j++) {
      exchange(kernel[first], j, kernel[later], j);
    }
  }

  private static void exchange(double[] a, int i, double[] b, int j) {
    double held = a[i];
    a[i] = b[j];
    b[j] = held;
  }

  /** Within 2e-13 of the logarithm, without a call, and finite at 0. */
  private static double log(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int at = (int) (bits >> 51 - PART_BITS) & (2 << PART_BITS) - 2;
    double t = Double.longBitsToDouble(bits & (1L << 52) - 1 | 0x3FFL << 52) * LOGS[at + 1] - 1;
    return ((int) (bits >> 52) - 1023) * LOG_2 + LOGS[at] + series(t);
  }

  private static double series(double t) {
    return t - t * t * (0.5 - t * (1.0 / 3 - 0.25 * t));
  }
}
