package io.terrafit.core.internal.method.wqisa;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Points to fit, and others to test the fit on. */
record Split(PredictorCloud training, PredictorCloud heldOut) {
  /** Up to this many points are left out one at a time. */
  static final int SMALL = 150;

  private static final int FOLDS = 5;

  /** Assigns the points to five folds, or to one each if they are few. */
  static List<Split> folds(PredictorCloud cloud) {
    boolean small = cloud.size() <= SMALL;
    int[] fold =
        (small ? IntStream.range(0, cloud.size()) : new Random(1).ints(cloud.size(), 0, FOLDS))
            .toArray();
    return IntStream.range(0, small ? cloud.size() : FOLDS)
        .mapToObj(f -> new Split(cloud.subset(i -> fold[i] != f), cloud.subset(i -> fold[i] == f)))
        .filter(split -> split.training.size() > 0)
        .toList();
  }

  /** Returns this split with only a share of its held-out points. */
  Split thinned(double share) {
    return new Split(
        training, heldOut.pick(heldOut.spread((int) Math.ceil(share * heldOut.size()))));
  }

  /** Adds up, in their order, a measure of each split that is taken in parallel. */
  static double sum(List<Split> splits, ToDoubleFunction<Split> measure, Job job) {
    return job.map(splits.size(), f -> measure.applyAsDouble(splits.get(f))).stream()
        .mapToDouble(part -> part)
        .sum();
  }

  /** Returns the weighted sum of squared errors, estimating only the coefficients it needs. */
  double squaredError(SplineSpace space, Settings settings, Job job) {
    LazySpline spline = new LazySpline(training, space, settings);
    double squares = 0;
    for (int i = 0; i < heldOut.size(); i++) {
      job.checkCancelled();
      double error = spline.above(heldOut.value(i), heldOut.place(i));
      squares += heldOut.weight(i) * error * error;
    }
    return squares;
  }
}
