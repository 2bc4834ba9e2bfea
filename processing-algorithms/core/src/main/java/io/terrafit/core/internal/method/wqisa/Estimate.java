package io.terrafit.core.internal.method.wqisa;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A spline whose coefficients are window means, and the variance that follows from that.
 *
 * @param ends none, or the fixed first and last coefficient of a curve
 * @param widened how many windows were empty
 */
record Estimate(
    PredictorCloud cloud, Settings settings, TensorSpline spline, double[] ends, int widened) {
  private static final int BATCH = 256;
  private static final int NOISE_PROBES = 2000;

  static Estimate of(
      PredictorCloud cloud, Settings settings, SplineSpace space, Job job, double... ends) {
    AtomicInteger widened = new AtomicInteger();
    double[] coefficients = new double[space.size()];
    job.forRanges(
        coefficients.length,
        BATCH,
        (from, to) -> {
          WeightWindow window = new WeightWindow(cloud, settings);
          double[] node = new double[space.dimensions()];
          for (int number = from; number < to; number++) {
            space.node(number, node);
            coefficients[number] = window.meanAt(node);
          }
          widened.addAndGet(window.widened());
          job.progress((double) to / coefficients.length);
        });
    if (ends.length > 0) {
      coefficients[0] = ends[0];
      coefficients[coefficients.length - 1] = ends[1];
    }
    return new Estimate(
        cloud, settings, new TensorSpline(space, coefficients), ends, widened.get());
  }

  /** Estimates the coefficients of another space from the same data. */
  Estimate on(SplineSpace space, Job job, double... newEnds) {
    return of(cloud, settings, space, job, newEnds.length > 0 ? newEnds : ends);
  }

  /** Lemma 3.1, for measurements whose variance is 1 over their weight. */
  double varianceAt(double[] place) {
    return variance(influences(place));
  }

  /** Divides the squared residuals by what they would add up to under noise of variance 1. */
  double noise() {
    double squares = 0;
    double expected = 0;
    SplineSpace.Basis basis = spline.space().basis();
    for (int i : cloud.spread(NOISE_PROBES).toArray()) {
      double[] place = cloud.place(i);
      double residual = cloud.value(i) - spline.value(basis.at(place));
      Map<Integer, Double> influences = influences(place);
      influences.merge(i, -1.0, Double::sum);
      squares += cloud.weight(i) * residual * residual;
      expected += cloud.weight(i) * variance(influences);
    }
    return expected > 0 ? Math.sqrt(squares / expected) : 0;
  }

  private double variance(Map<Integer, Double> influences) {
    return influences.entrySet().stream()
        .mapToDouble(point -> point.getValue() * point.getValue() / cloud.weight(point.getKey()))
        .sum();
  }

  /** Returns the share that each measurement has in the value at a place. */
  private Map<Integer, Double> influences(double[] place) {
    SplineSpace space = spline.space();
    SplineSpace.Basis basis = space.basis().at(place);
    WeightWindow window = new WeightWindow(cloud, settings);
    double[] node = new double[place.length];
    Map<Integer, Double> influences = new HashMap<>();
    for (int b = 0; b < basis.size(); b++) {
      int number = basis.number(b);
      if (ends.length == 0 || number > 0 && number < space.size() - 1) {
        space.node(number, node);
        window.meanAt(node);
        for (int k = 0; k < window.size(); k++) {
          influences.merge(window.point(k), basis.value(b) * window.share(k), Double::sum);
        }
      }
    }
    return influences;
  }
}
