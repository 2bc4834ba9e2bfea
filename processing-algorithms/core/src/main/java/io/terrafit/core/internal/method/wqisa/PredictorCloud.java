package io.terrafit.core.internal.method.wqisa;

import io.terrafit.core.BadInputException;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.Lazy;
import io.terrafit.core.internal.spatial.PointIndex;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Weighted values over any number of predictors. */
record PredictorCloud(
    double[][] axes, double[] values, double[] weights, Lazy<PointIndex> lazyIndex) {
  private PredictorCloud(double[][] axes, double[] values, double[] weights) {
    this(axes, values, weights, new Lazy<>(() -> new PointIndex(axes)));
  }

  static PredictorCloud of(SampleSet samples) {
    double[] weights = samples.table().column(PointTable.WEIGHT);
    return new PredictorCloud(new double[][] {samples.xs(), samples.ys()}, samples.zs(), weights);
  }

  /** Checks and copies the columns, in an order that does not depend on that of their rows. */
  static PredictorCloud of(double[][] predictors, double[] values, double[] weights) {
    if (predictors.length == 0) {
      throw new BadInputException("wQISA needs at least one predictor.");
    }
    double[][] columns = Arrays.copyOf(predictors, predictors.length + 2);
    columns[predictors.length] = values;
    columns[predictors.length + 1] = weights;
    Comparator<Integer> byContent = (a, b) -> 0;
    for (double[] column : columns) {
      if (column.length != values.length) {
        throw new BadInputException(
            "Predictors and weights must be as long as the %d values, not %d.",
            values.length, column.length);
      }
      byContent = byContent.thenComparingDouble(row -> column[row]);
    }
    for (int row = 0; row < values.length; row++) {
      requireUsable(columns, row);
    }
    return new PredictorCloud(predictors, values, weights)
        .pick(IntStream.range(0, values.length).boxed().sorted(byContent).mapToInt(row -> row));
  }

  private static void requireUsable(double[][] columns, int row) {
    boolean finite = Arrays.stream(columns).allMatch(column -> Double.isFinite(column[row]));
    if (!finite || columns[columns.length - 1][row] <= 0) {
      throw new BadInputException(
          "Point %d needs finite numbers and a weight above 0; mend it or leave it out.", row);
    }
  }

  int size() {
    return values.length;
  }

  int dimensions() {
    return axes.length;
  }

  double value(int i) {
    return values[i];
  }

  double weight(int i) {
    return weights[i];
  }

  double[] place(int i) {
    double[] place = new double[axes.length];
    Arrays.setAll(place, axis -> axes[axis][i]);
    return place;
  }

  double squaredDistance(int i, double[] place) {
    double sum = 0;
    for (int axis = 0; axis < axes.length; axis++) {
      double step = axes[axis][i] - place[axis];
      sum += step * step;
    }
    return sum;
  }

  /** Returns the least and greatest coordinate on an axis, one apart if there is only one. */
  double[] ends(int axis) {
    DoubleSummaryStatistics range = Arrays.stream(axes[axis]).summaryStatistics();
    double min = range.getMin();
    return new double[] {min, range.getMax() > min ? range.getMax() : min + 1};
  }

  /** Returns the side of the cube that each point would have to itself in an even scatter. */
  double spacing() {
    double volume = 1;
    for (int axis = 0; axis < axes.length; axis++) {
      double[] ends = ends(axis);
      volume *= ends[1] - ends[0];
    }
    return Math.pow(volume / size(), 1.0 / axes.length);
  }

  PointIndex index() {
    return lazyIndex.get();
  }

  /** Returns the points with one axis multiplied by a factor. */
  PredictorCloud stretched(int axis, double factor) {
    double[][] changed = axes.clone();
    changed[axis] = Arrays.stream(axes[axis]).map(place -> place * factor).toArray();
    return new PredictorCloud(changed, values, weights);
  }

  PredictorCloud subset(IntPredicate keep) {
    return pick(IntStream.range(0, size()).filter(keep));
  }

  /** Returns up to this many indices, evenly spread. */
  IntStream spread(int most) {
    int count = Math.min(most, size());
    return IntStream.range(0, count).map(k -> (int) ((long) k * size() / count));
  }

  PredictorCloud pick(IntStream indices) {
    int[] kept = indices.toArray();
    double[][] keptAxes =
        Arrays.stream(axes).map(a -> PointTable.pick(a, kept)).toArray(double[][]::new);
    return new PredictorCloud(
        keptAxes, PointTable.pick(values, kept), PointTable.pick(weights, kept));
  }
}
