package io.terrafit.core.internal.method.hermite;

import java.util.Random;

/** A function with exact partial derivatives of any order. */
@FunctionalInterface
interface Analytic {
  /** Franke's function as a sum of products of one exponential in x and one in y. */
  Analytic FRANKE =
      (x, y, i, j) ->
          0.75 * bell(x, 2, 4, i) * bell(y, 2, 4, j)
              + 0.75 * bell(x, -1, 49, i) * Math.pow(-0.9, j) * Math.exp(-(9 * y + 1) / 10)
              + 0.5 * bell(x, 7, 4, i) * bell(y, 3, 4, j)
              - 0.2 * bell(x, 4, 1, i) * bell(y, 7, 1, j);

  /** exp(x + y/2) cos(y + 1/2), the real part of an exponential. */
  Analytic WAVE =
      (x, y, i, j) ->
          Math.exp(x + y / 2) * Math.pow(1.25, j / 2.0) * Math.cos(y + 0.5 + j * Math.atan(2));

  /** Returns the function differentiated i times in x and j times in y. */
  double at(double x, double y, int i, int j);

  static Analytic monomial(double factor, int p, int q) {
    return (x, y, i, j) -> factor * power(x, p, i) * power(y, q, j);
  }

  /** Returns a polynomial with all its coefficients drawn from -1 to 1. */
  static Analytic polynomial(int degree, long seed) {
    Random random = new Random(seed);
    Analytic sum = monomial(0, 0, 0);
    for (int p = 0; p <= degree; p++) {
      for (int q = 0; p + q <= degree; q++) {
        sum = sum.plus(monomial(random.nextDouble(-1, 1), p, q));
      }
    }
    return sum;
  }

  default Analytic plus(Analytic other) {
    return (x, y, i, j) -> at(x, y, i, j) + other.at(x, y, i, j);
  }

  private static double power(double x, int power, int order) {
    if (order > 0) {
      return power == 0 ? 0 : power * power(x, power - 1, order - 1);
    }
    return Math.pow(x, power);
  }

  private static double bell(double x, double centre, double width, int order) {
    double u = 9 * x - centre;
    double slope = -18 * u / width;
    double[] factors = {1, slope, slope * slope - 162 / width};
    return factors[order] * Math.exp(-u * u / width);
  }
}
