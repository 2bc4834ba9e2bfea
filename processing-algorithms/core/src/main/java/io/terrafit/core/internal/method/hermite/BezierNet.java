package io.terrafit.core.internal.method.hermite;

/**
 * Scratch space for the Bézier ordinates of one triangle abc, less the value at a. Ordinate (j, k)
 * belongs to the term with power j of b's barycentric coordinate and power k of c's.
 */
final class BezierNet {
  private static final int[][] BINOMIALS = {
    {1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}, {1, 4, 6, 4, 1}, {1, 5, 10, 10, 5, 1}
  };

  private final int degree;
  private final double[] ordinates;

  BezierNet(int degree) {
    this.degree = degree;
    ordinates = new double[(degree + 1) * (degree + 1)];
  }

  double get(int j, int k) {
    return ordinates[k * (degree + 1) + j];
  }

  /** Returns the ordinate that lies some steps from a corner towards the next and previous one. */
  double get(int corner, int toNext, int toPrevious) {
    return ordinates[index(corner, toNext, toPrevious)];
  }

  void set(int corner, int toNext, int toPrevious, double value) {
    ordinates[index(corner, toNext, toPrevious)] = value;
  }

  double valueAt(double a, double b, double c) {
    double sum = 0;
    for (int k = degree; k >= 0; k--) {
      int[] binomials = BINOMIALS[degree - k];
      double row = 0;
      double power = 1;
      for (int j = 0; j < binomials.length; j++) {
        row = row * a + binomials[j] * power * get(j, k);
        power *= b;
      }
      sum = sum * c + BINOMIALS[degree][k] * row;
    }
    return sum;
  }

  /**
   * Returns ordinate j, on the edge ab, of a derivative towards c, without the degree's factors.
   *
   * @param foot where on ab the direction starts, with 0 at a and 1 at b
   */
  double across(int order, int j, double foot) {
    return difference(order, j, 0, foot);
  }

  /** Returns how far the ordinates stray from the value at a. */
  double relief() {
    return farthestFrom(0, 0);
  }

  /** Returns how far the ordinates stray from the plane through the corners. */
  double bulge() {
    return farthestFrom(get(degree, 0) / degree, get(0, degree) / degree);
  }

  private double farthestFrom(double towardsB, double towardsC) {
    double most = 0;
    for (int k = 0; k <= degree; k++) {
      for (int j = 0; j + k <= degree; j++) {
        double away = Math.abs(get(j, k) - j * towardsB - k * towardsC);
        most = away > most ? away : most;
      }
    }
    return most;
  }

  private int index(int corner, int toNext, int toPrevious) {
    int own = degree - toNext - toPrevious;
    return switch (corner) {
      case 0 -> toPrevious * (degree + 1) + toNext;
      case 1 -> toNext * (degree + 1) + own;
      default -> own * (degree + 1) + toPrevious;
    };
  }

  private double difference(int order, int j, int k, double foot) {
    if (order == 0) {
      return get(j, k);
    }
    double start = difference(order - 1, j, k, foot);
    return difference(order - 1, j, k + 1, foot)
        - start
        - foot * (difference(order - 1, j + 1, k, foot) - start);
  }
}
