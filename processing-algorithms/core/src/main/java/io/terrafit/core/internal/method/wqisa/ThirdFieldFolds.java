package io.terrafit.core.internal.method.wqisa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Holds points of a volume out in the ways in which one is asked about. Boreholes and stations
 * repeat their x and y, so holding out single rows alone would flatter the fit at a new site.
 */
final class ThirdFieldFolds {
  /** Up to this many points, ten folds are affordable. */
  private static final int MODERATE = 20_000;

  private static final int FOLDS = 10;
  private static final double TESTED = 2500;

  /** The share of the third axis that is held out at either end. */
  private static final double END = 0.1;

  private ThirdFieldFolds() {}

  /** Holds out whole sites. */
  static List<Split> sites(PredictorCloud cloud) {
    int folds = cloud.size() <= MODERATE ? FOLDS : FOLDS / 2;
    return splits(cloud, assigned(cloud, 2, folds), folds, TESTED);
  }

  /** Holds out single places, leaving the rest of their site. */
  static List<Split> places(PredictorCloud cloud) {
    return splits(cloud, assigned(cloud, 3, FOLDS), cloud.size() <= MODERATE ? FOLDS : 1, TESTED);
  }

  /** Holds out each end of the third axis, as a forecast would. */
  static List<Split> ends(PredictorCloud cloud) {
    double[] ends = cloud.ends(2);
    int[] fold = new int[cloud.size()];
    for (int i = 0; i < fold.length; i++) {
      double share = (cloud.place(i)[2] - ends[0]) / (ends[1] - ends[0]);
      fold[i] = Math.abs(share - 0.5) > 0.5 - END ? (int) Math.round(share) : -1;
    }
    return splits(cloud, fold, 2, TESTED / 5);
  }

  /**
   * Assigns folds to groups that agree on the first axes; a cloud is sorted, so each is one run.
   */
  private static int[] assigned(PredictorCloud cloud, int axes, int folds) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, folds).boxed().toList());
    Random random = new Random(1);
    int[] fold = new int[cloud.size()];
    int group = -1;
    for (int i = 0; i < fold.length; i++) {
      if (i == 0 || !Arrays.equals(cloud.place(i), 0, axes, cloud.place(i - 1), 0, axes)) {
        group++;
        if (group % folds == 0) {
          Collections.shuffle(order, random);
        }
      }
      fold[i] = order.get(group % folds);
    }
    return fold;
  }

  private static List<Split> splits(PredictorCloud cloud, int[] fold, int count, double tested) {
    double share =
        Math.min(1, tested / Arrays.stream(fold).filter(f -> f >= 0 && f < count).count());
    return IntStream.range(0, count)
        .mapToObj(f -> new Split(cloud.subset(i -> fold[i] != f), cloud.subset(i -> fold[i] == f)))
        .filter(split -> split.training().size() > 1 && split.heldOut().size() > 0)
        .map(split -> split.thinned(share))
        .toList();
  }
}
