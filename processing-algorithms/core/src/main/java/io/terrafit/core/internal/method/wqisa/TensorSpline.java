package io.terrafit.core.internal.method.wqisa;

import io.terrafit.core.wqisa.WqisaSpline.Interval;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A coefficient for each B-spline of a space. */
record TensorSpline(SplineSpace space, double[] coefficients) {
  double value(SplineSpace.Basis basis) {
    double sum = 0;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < basis.size(); k++) {
      double coefficient = coefficients[basis.number(k)];
      sum += basis.value(k) * coefficient;
      low = coefficient < low ? coefficient : low;
      high = coefficient > high ? coefficient : high;
    }
    // Not even rounding may carry the sum out of bounds.
    return Math.max(low, Math.min(high, sum));
  }

  Interval bounds() {
    return range(Arrays.stream(coefficients));
  }

  Interval bounds(SplineSpace.Basis basis) {
    return range(IntStream.range(0, basis.size()).mapToDouble(k -> coefficients[basis.number(k)]));
  }

  /** Returns the same function over one more knot. */
  TensorSpline withKnot(int axis, double knot) {
    SplineSpace refined = space.withKnot(axis, knot);
    Knots knots = space.axis(axis);
    int stride = space.stride(axis);
    double[] blended = new double[refined.size()];
    for (int number = 0; number < blended.length; number++) {
      int i = number / stride % (knots.size() + 1);
      int old = number - number / stride / (knots.size() + 1) * stride;
      double kept = knots.shareKept(i, knot);
      double before = coefficients[kept < 1 ? old - stride : old];
      blended[number] = kept > 0 ? before + kept * (coefficients[old] - before) : before;
    }
    return new TensorSpline(refined, blended);
  }

  private static Interval range(DoubleStream values) {
    DoubleSummaryStatistics range = values.summaryStatistics();
    return new Interval(range.getMin(), range.getMax());
  }
}
