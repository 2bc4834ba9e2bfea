package io.terrafit.core.internal.method.wqisa;

import io.terrafit.core.wqisa.WqisaSpline;
import io.terrafit.core.wqisa.WqisaSpline.Interval;
import io.terrafit.core.wqisa.WqisaSpline.Measures;

/** The measures of section 4.1 of the paper. */
final class Closeness {
  private static final int MOST_POINTS = 5000;
  private static final double ERRORS_FOR_95_PERCENT = 1.96;
  private static final int HALVINGS = 20;

  private Closeness() {}

  static Measures measure(WqisaSpline spline, PredictorCloud all) {
    PredictorCloud cloud = all.pick(all.spread(MOST_POINTS));
    double squares = 0;
    double absolutes = 0;
    double farthest = 0;
    double inBand = 0;
    for (int i = 0; i < cloud.size(); i++) {
      double[] place = cloud.place(i);
      double residual = Math.abs(cloud.value(i) - spline.valueAt(place));
      squares += residual * residual;
      absolutes += residual;
      // The graph is never farther from a point than its residual.
      if (residual > farthest) {
        farthest = Math.max(farthest, distanceToGraph(spline, cloud, i, residual));
      }
      Interval band = spline.bandAt(ERRORS_FOR_95_PERCENT, place);
      inBand += cloud.value(i) >= band.low() && cloud.value(i) <= band.high() ? 1 : 0;
    }
    int count = cloud.size();
    double hausdorff = farthest == 0 ? 0 : farthest / diameter(cloud);
    return new Measures(squares / count, absolutes / count, hausdorff, inBand / count);
  }

  /** A compass search for the foot of a point on the graph, from straight above or below it. */
  private static double distanceToGraph(
      WqisaSpline spline, PredictorCloud cloud, int i, double residual) {
    double[] foot = cloud.place(i);
    double least = residual * residual;
    int halvings = 1;
    while (halvings <= HALVINGS) {
      double before = least;
      for (int move = 0; move < 2 * foot.length; move++) {
        double[] tried = foot.clone();
        tried[move / 2] += Math.scalb(move % 2 == 0 ? residual : -residual, -halvings);
        double rise = spline.valueAt(tried) - cloud.value(i);
        double squared = cloud.squaredDistance(i, tried) + rise * rise;
        if (squared < least) {
          least = squared;
          foot = tried;
        }
      }
      halvings += least < before * (1 - 1e-6) ? 0 : 1;
    }
    return Math.sqrt(least);
  }

  private static double diameter(PredictorCloud cloud) {
    double most = 0;
    for (int i = 0; i < cloud.size(); i++) {
      double[] place = cloud.place(i);
      for (int k = 0; k < i; k++) {
        double rise = cloud.value(i) - cloud.value(k);
        most = Math.max(most, cloud.squaredDistance(k, place) + rise * rise);
      }
    }
    return Math.sqrt(most);
  }
}
