package io.terrafit.core.internal.method.wqisa;

import io.terrafit.core.Settings;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.wqisa.Wqisa.Weight;
import java.util.Arrays;

/** The points around a place and the share of each in their mean. Reusable, for one thread. */
final class WeightWindow {
  /** How many points stand in for an empty window. */
  static final int STAND_INS = 3;

  /** Points that count under a millionth of the nearest one are left out. */
  private static final double CUTOFF = Math.log(1e6);

  /** Tukey's fence, in interquartile ranges. */
  private static final double FENCE = 1.5;

  private final PredictorCloud cloud;
  private final PointIndex index;
  private final PointIndex.Search nearest;
  private final Weight weight;
  private final double radius;
  private final double power;
  private final boolean filter;
  private int[] points = new int[16];
  private double[] shares = new double[16];
  private int count;
  private int widened;

  WeightWindow(PredictorCloud cloud, Settings settings) {
    this.cloud = cloud;
    index = cloud.index();
    weight = settings.get(WqisaOptions.WEIGHT);
    boolean counted = countsNeighbours(weight);
    nearest = index.search(counted ? settings.get(WqisaOptions.NEIGHBOURS) : STAND_INS);
    radius = counted ? 0 : settings.get(WqisaOptions.RADIUS);
    power = weight == Weight.INVERSE_DISTANCE ? settings.get(WqisaOptions.POWER) : 0;
    filter = settings.get(WqisaOptions.QUARTILE_FILTER);
  }

  /** Tells whether a weight reaches a number of points rather than a distance. */
  static boolean countsNeighbours(Weight weight) {
    return weight == Weight.NEAREST || weight == Weight.INVERSE_DISTANCE;
  }

  /** Moves the window to a place and returns its mean. */
  double meanAt(double[] place) {
    count = 0;
    if (countsNeighbours(weight)) {
      addNearest(place);
    } else if (weight == Weight.CHARACTERISTIC) {
      index.forEachWithin(radius, place, i -> add(i, 1));
    } else {
      addDecaying(place);
    }
    if (count == 0) {
      widened++;
      addNearest(place);
    }
    if (filter) {
      dropOutliers();
    }
    return mean();
  }

  int size() {
    return count;
  }

  int point(int k) {
    return points[k];
  }

  double share(int k) {
    return shares[k];
  }

  /** Returns at how many places so far the window was empty. */
  int widened() {
    return widened;
  }

  private void addNearest(double[] place) {
    int found = nearest.around(place);
    double least = nearest.squaredDistance(0);
    for (int rank = 0; rank < found; rank++) {
      double squared = nearest.squaredDistance(rank);
      if (power == 0 || squared == least) {
        add(nearest.index(rank), 1);
      } else if (least > 0) {
        add(nearest.index(rank), Math.pow(least / squared, power / 2));
      }
    }
  }

  /** Weights are taken relative to the nearest point's, so they cannot all underflow. */
  private void addDecaying(double[] place) {
    nearest.around(place);
    boolean gaussian = weight == Weight.GAUSSIAN;
    double least = gaussian ? nearest.squaredDistance(0) : nearest.distance(0);
    double scale = gaussian ? 2 * radius * radius : Math.sqrt(2) * radius;
    double most = least + CUTOFF * scale;
    index.forEachWithin(
        gaussian ? Math.sqrt(most) : most,
        place,
        i -> {
          double squared = cloud.squaredDistance(i, place);
          double beyond = (gaussian ? squared : Math.sqrt(squared)) - least;
          add(i, beyond > 0 ? Math.exp(-beyond / scale) : 1);
        });
  }

  private void add(int point, double closeness) {
    if (count == points.length) {
      points = Arrays.copyOf(points, 2 * count);
      shares = Arrays.copyOf(shares, 2 * count);
    }
    points[count] = point;
    shares[count] = Math.max(closeness * cloud.weight(point), Double.MIN_NORMAL);
    count++;
  }

  private void dropOutliers() {
    double[] sorted = new double[count];
    Arrays.setAll(sorted, k -> cloud.value(points[k]));
    Arrays.sort(sorted);
    double lower = quantile(sorted, 0.25);
    double upper = quantile(sorted, 0.75);
    double fence = FENCE * (upper - lower);
    count = 0;
    for (int k = 0; k < sorted.length; k++) {
      double value = cloud.value(points[k]);
      if (value >= lower - fence && value <= upper + fence) {
        points[count] = points[k];
        shares[count] = shares[k];
        count++;
      }
    }
  }

  private static double quantile(double[] sorted, double share) {
    double rank = share * (sorted.length - 1);
    double below = sorted[(int) rank];
    return below + rank % 1 * (sorted[(int) Math.ceil(rank)] - below);
  }

  private double mean() {
    double total = 0;
    for (int k = 0; k < count; k++) {
      total += shares[k];
    }
    double mean = 0;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      double value = cloud.value(points[k]);
      shares[k] /= total;
      mean += shares[k] * value;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    return Math.max(low, Math.min(high, mean));
  }
}
