package io.terrafit.core.internal.method.wqisa;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Option;
import java.util.Arrays;

/** The B-splines of one predictor: a degree, and knots whose ends are repeated degree + 1 times. */
record Knots(int degree, double[] sequence) {
  /** Takes rising knots with each end given once; an inner one may be repeated degree times. */
  static Knots of(int degree, double... breaks) {
    double[] sequence = new double[breaks.length + 2 * degree];
    Arrays.setAll(sequence, i -> breaks[Math.max(0, Math.min(breaks.length - 1, i - degree))]);
    for (int i = 1; i < breaks.length; i++) {
      boolean atEnd = i == 1 || i == breaks.length - 1;
      if (!(breaks[i] > breaks[Math.max(0, i - (atEnd ? 1 : degree))])) {
        throw new BadInputException(
            "The knot %s is repeated too often: give each end once, and others at most %d times.",
            Option.format(breaks[i]), degree);
      }
    }
    return new Knots(degree, sequence);
  }

  /** Returns the number of B-splines. */
  int size() {
    return sequence.length - degree - 1;
  }

  /** Returns the knot average of a B-spline, the place that its coefficient stands for. */
  double average(int i) {
    double sum = 0;
    for (int k = 2; k <= degree; k++) {
      sum += sequence[i + k] - sequence[i + 1];
    }
    return sequence[i + 1] + sum / degree;
  }

  /** Fills in the degree + 1 B-splines that can be above 0 at x; returns the first one's index. */
  int evaluate(double x, double[] basis) {
    double at = Math.max(sequence[0], Math.min(sequence[size()], x));
    int span = span(at);
    basis[0] = 1;
    for (int order = 1; order <= degree; order++) {
      double carried = 0;
      for (int k = 0; k < order; k++) {
        double left = sequence[span + k + 1 - order];
        double right = sequence[span + k + 1];
        double share = basis[k] / (right - left);
        basis[k] = carried + (right - at) * share;
        carried = (at - left) * share;
      }
      basis[order] = carried;
    }
    return span - degree;
  }

  Knots with(double knot) {
    if (!(knot > sequence[0] && knot < sequence[size()])) {
      throw new BadInputException(
          "A new knot must lie between %s and %s, not at %s.", sequence[0], sequence[size()], knot);
    }
    double[] breaks = Arrays.copyOfRange(sequence, degree, size() + 2);
    breaks[breaks.length - 1] = knot;
    Arrays.sort(breaks);
    return of(degree, breaks);
  }

  /**
   * Boehm's rule: with a knot inserted, coefficient i is this share of old i, the rest of i - 1.
   */
  double shareKept(int i, double knot) {
    if (knot <= sequence[i]) {
      return 0;
    }
    return knot >= sequence[i + degree]
        ? 1
        : (knot - sequence[i]) / (sequence[i + degree] - sequence[i]);
  }

  private int span(double x) {
    int low = degree;
    int high = size();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (x < sequence[middle]) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }
}
