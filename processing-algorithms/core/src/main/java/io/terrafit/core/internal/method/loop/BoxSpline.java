package io.terrafit.core.internal.method.loop;

/**
 * The quartic patch over a triangle whose corners all have six neighbours, formula (2.7), held in
 * powers of u = ξ1 and v = ξ2. Reusable scratch.
 */
final class BoxSpline {
  private static final int TERMS = 15;
  private static final double TWELFTH = 1.0 / 12;

  private double[] coefficients = new double[0];

  /**
   * Becomes the patch of three regular stars, each of which starts at the next corner. Point a1 is
   * the one that has the basis function N1 of corner a, and so on. The coefficients are the
   * formula's with ξ0 = 1 - u - v multiplied out, ordered by degree and then by the power of v.
   */
  void set(Star[] stars, double[] points, int width) {
    if (coefficients.length < TERMS * width) {
      coefficients = new double[TERMS * width];
    }
    double[] c = coefficients;
    for (int k = 0; k < width; k++) {
      double a1 = points[stars[0].neighbour(4) * width + k] * TWELFTH;
      double a2 = points[stars[0].neighbour(3) * width + k] * TWELFTH;
      double a3 = points[stars[0].neighbour(5) * width + k] * TWELFTH;
      double a4 = points[stars[0].centre() * width + k] * TWELFTH;
      double b1 = points[stars[1].neighbour(4) * width + k] * TWELFTH;
      double b2 = points[stars[1].neighbour(3) * width + k] * TWELFTH;
      double b3 = points[stars[1].neighbour(5) * width + k] * TWELFTH;
      double b4 = points[stars[1].centre() * width + k] * TWELFTH;
      double c1 = points[stars[2].neighbour(4) * width + k] * TWELFTH;
      double c2 = points[stars[2].neighbour(3) * width + k] * TWELFTH;
      double c3 = points[stars[2].neighbour(5) * width + k] * TWELFTH;
      double c4 = points[stars[2].centre() * width + k] * TWELFTH;
      int at = k * TERMS;
      c[at] = a1 + a2 + a3 + b4 + c3 + c4 + 6 * a4;
      c[at + 1] = 2 * (a3 - a1 + c4 - c3) + 4 * (b4 - a2);
      c[at + 2] = 2 * (b4 - a2 + c3 - a3) + 4 * (c4 - a1);
      c[at + 3] = 6 * (a2 + b4) - 12 * a4;
      c[at + 4] = 6 * (a1 + a2 - a3 + b4 - c3 + c4) - 12 * a4;
      c[at + 5] = 6 * (a1 + c4) - 12 * a4;
      c[at + 6] = 2 * (a1 + b2 + b3 + c3) - 4 * (a2 + a3 + b4 + c4) + 8 * a4;
      c[at + 7] = 6 * (b3 + c3 - a2 - b4) + 12 * (a4 - c4);
      c[at + 8] = 6 * (a3 + b3 - a1 - c4) + 12 * (a4 - b4);
      c[at + 9] = 2 * (a2 + a3 + b3 + c1) - 4 * (a1 + b4 + c3 + c4) + 8 * a4;
      c[at + 10] = a2 + b1 - a1 - a4 - b2 - b3 - b4 - c3 + 2 * (a3 + c4);
      c[at + 11] = 2 * c[at + 10];
      c[at + 14] = a1 + c2 - a2 - a3 - a4 - b3 - c1 - c4 + 2 * (b4 + c3);
      c[at + 13] = 2 * c[at + 14];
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
