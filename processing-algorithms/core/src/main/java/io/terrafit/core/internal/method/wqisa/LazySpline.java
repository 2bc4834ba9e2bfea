package io.terrafit.core.internal.method.wqisa;

import io.terrafit.core.Settings;
import java.util.HashMap;
import java.util.Map;

/** A spline that estimates only the coefficients it is asked for. For one thread. */
final class LazySpline {
  private final SplineSpace space;
  private final WeightWindow window;
  private final SplineSpace.Basis basis;
  private final double[] node;
  private final Map<Integer, Double> coefficients = new HashMap<>();

  LazySpline(PredictorCloud cloud, SplineSpace space, Settings settings) {
    this.space = space;
    window = new WeightWindow(cloud, settings);
    basis = space.basis();
    node = new double[space.dimensions()];
  }

  /** Returns how far the spline lies above a value; exactly 0 where the data all has that value. */
  double above(double value, double... place) {
    basis.at(place);
    double sum = 0;
    for (int k = 0; k < basis.size(); k++) {
      space.node(basis.number(k), node);
      double coefficient = coefficients.computeIfAbsent(basis.number(k), n -> window.meanAt(node));
      sum += basis.value(k) * (coefficient - value);
    }
    return sum;
  }
}
