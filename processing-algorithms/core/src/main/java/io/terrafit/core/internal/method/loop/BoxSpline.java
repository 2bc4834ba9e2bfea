package io.terrafit.core.internal.method.loop;

/**
 * The quartic patch over a triangle whose corners all have six neighbours, formula (2.7), held in
 * powers of u = ξ1 and v = ξ2. Reusable scratch.
 */
final class BoxSpline {
  private static final int POINTS = 12;
  private static final int TERMS = 15;

  /** 12 N1 to 12 N4, each term as its factor and its powers of ξ0, ξ1 and ξ2. */
  private static final int[][][] BASIS = {
    {{1, 4, 0, 0}, {2, 3, 1, 0}},
    {{1, 4, 0, 0}, {2, 3, 0, 1}},
    {
      {1, 4, 0, 0},
      {1, 0, 4, 0},
      {6, 3, 1, 0},
      {6, 1, 3, 0},
      {12, 2, 2, 0},
      {2, 3, 0, 1},
      {2, 0, 3, 1},
      {6, 2, 1, 1},
      {6, 1, 2, 1}
    },
    {
      {6, 4, 0, 0}, {24, 3, 1, 0}, {24, 3, 0, 1}, {24, 2, 2, 0}, {60, 2, 1, 1},
      {24, 2, 0, 2}, {8, 1, 3, 0}, {36, 1, 2, 1}, {36, 1, 1, 2}, {8, 1, 0, 3},
      {1, 0, 4, 0}, {6, 0, 3, 1}, {12, 0, 2, 2}, {6, 0, 1, 3}, {1, 0, 0, 4}
    }
  };

  /** What point p gives to term t, at 12t + p. Points 4c to 4c + 3 are N1 to N4 of corner c. */
  private static final double[] POWERS = powers();

  private final double[] control = new double[POINTS];
  private double[] coefficients = new double[0];

  private static double[] powers() {
    double[] table = new double[TERMS * POINTS];
    for (int point = 0; point < POINTS; point++) {
      for (int[] term : BASIS[point % 4]) {
        int[] power = new int[3];
        for (int i = 0; i < 3; i++) {
          power[(point / 4 + i) % 3] = term[1 + i];
        }
        expand(table, point, term[0], power[0], power[1], power[2]);
      }
    }
    return table;
  }

  /** Adds factor (1 - u - v)^rest u^i v^j. Terms are ordered by degree, then by the power of v. */
  private static void expand(double[] table, int point, int factor, int rest, int i, int j) {
    if (rest == 0) {
      table[((i + j) * (i + j + 1) / 2 + j) * POINTS + point] += factor;
    } else {
      expand(table, point, factor, rest - 1, i, j);
      expand(table, point, -factor, rest - 1, i + 1, j);
      expand(table, point, -factor, rest - 1, i, j + 1);
    }
  }

  /** Becomes the patch of three regular stars, each of which starts at the next corner. */
  void set(Star[] stars, double[] points, int width) {
    if (coefficients.length < TERMS * width) {
      coefficients = new double[TERMS * width];
    }
    for (int k = 0; k < width; k++) {
      for (int c = 0; c < 3; c++) {
        control[4 * c] = points[stars[c].neighbour(4) * width + k];
        control[4 * c + 1] = points[stars[c].neighbour(3) * width + k];
        control[4 * c + 2] = points[stars[c].neighbour(5) * width + k];
        control[4 * c + 3] = points[stars[c].centre() * width + k];
      }
      for (int term = 0; term < TERMS; term++) {
        double sum = 0;
        for (int point = 0; point < POINTS; point++) {
          sum += POWERS[term * POINTS + point] * control[point];
        }
        coefficients[k * TERMS + term] = sum * (1.0 / 12);
      }
    }
  }

  /** Writes number k of the patch at 3k, followed by its derivatives by u and by v. */
  void evaluate(int k, double u, double v, double[] out) {
    double[] c = coefficients;
    int at = k * TERMS;
    double a0 = c[at] + v * (c[at + 2] + v * (c[at + 5] + v * (c[at + 9] + v * c[at + 14])));
    double a1 = c[at + 1] + v * (c[at + 4] + v * (c[at + 8] + v * c[at + 13]));
    double a2 = c[at + 3] + v * (c[at + 7] + v * c[at + 12]);
    double a3 = c[at + 6] + v * c[at + 11];
    double b0 = c[at + 2] + v * (2 * c[at + 5] + v * (3 * c[at + 9] + v * 4 * c[at + 14]));
    double b1 = c[at + 4] + v * (2 * c[at + 8] + v * 3 * c[at + 13]);
    double b2 = c[at + 7] + v * 2 * c[at + 12];
    out[3 * k] = a0 + u * (a1 + u * (a2 + u * (a3 + u * c[at + 10])));
    out[3 * k + 1] = a1 + u * (2 * a2 + u * (3 * a3 + u * 4 * c[at + 10]));
    out[3 * k + 2] = b0 + u * (b1 + u * (b2 + u * c[at + 11]));
  }
}
