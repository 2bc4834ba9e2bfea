package io.terrafit.core.internal.tool.curves;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.method.wqisa.WqisaEstimator;
import io.terrafit.core.internal.method.wqisa.WqisaOptions;
import io.terrafit.core.internal.numeric.Ranks;
import io.terrafit.core.internal.numeric.Rounding;
import io.terrafit.core.wqisa.Wqisa.Weight;
import io.terrafit.core.wqisa.WqisaSpline;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Coordinates measured along one parameter, and the wQISA settings that predict them best. All
 * coordinates share their settings, so a curve does not depend on the direction of the axes.
 *
 * @param times in rising order
 * @param columns the values of each coordinate
 * @param scales the true length of a unit of each coordinate that counts in the error
 * @param period for a ring, which repeats its first point, its number of points; else 0
 */
record Series(double[] times, double[][] columns, double[] scales, int period) {
  private static final int FOLDS = 5;
  private static final double WIDENING = 1.4;

  /** The search ends after this many widths in a row that are no better. */
  private static final int PATIENCE = 3;

  /** Returns a ring three times over, so that its middle lap has no ends. */
  static Series ring(double[][] columns, double... scales) {
    int period = columns[0].length - 1;
    double[] times = IntStream.rangeClosed(-period, 2 * period).asDoubleStream().toArray();
    double[][] laps = new double[columns.length][times.length];
    for (int c = 0; c < columns.length; c++) {
      double[] column = columns[c];
      // A ring around a pole gains a turn of longitude with each lap.
      double gain = column[period] - column[0];
      Arrays.setAll(laps[c], i -> column[i % period] + gain * Math.floorDiv(i - period, period));
    }
    return new Series(times, laps, scales, period);
  }

  /** Widens the window until held-out points are predicted no better. */
  Settings tune(Settings given, Job job) {
    int points = period > 0 ? period : times.length;
    double pace = pace();
    Settings best = completed(given, pace / 2, pace);
    double least = squaredError(best, job);
    int misses = 0;
    for (double width = WIDENING / 2;
        width < points / 6.0 && misses < PATIENCE;
        width *= WIDENING) {
      Settings next = completed(given, width * pace, pace);
      double error = squaredError(next, job);
      misses = error <= least ? 0 : misses + 1;
      best = error < least ? next : best;
      least = Math.min(least, error);
    }
    return best;
  }

  /** Fits one coordinate to all points. */
  WqisaSpline fit(int column, Settings settings, Job job) {
    return fit(column, IntStream.range(0, times.length).toArray(), settings, job);
  }

  /**
   * Returns the usual step: the median, since pauses inflate the mean, yet not so far below the
   * mean that they fill up with knots.
   */
  private double pace() {
    double[] steps = new double[times.length - 1];
    Arrays.setAll(steps, i -> times[i + 1] - times[i]);
    double median = Ranks.median(steps);
    double mean = (times[times.length - 1] - times[0]) / steps.length;
    return median > 0 ? Math.max(median, mean / 20) : mean;
  }

  private Settings completed(Settings given, double width, double pace) {
    Weight counted = given.has(WqisaOptions.POWER) ? Weight.INVERSE_DISTANCE : Weight.NEAREST;
    boolean counts = given.has(WqisaOptions.NEIGHBOURS) || given.has(WqisaOptions.POWER);
    Weight weight = given.find(WqisaOptions.WEIGHT).orElse(counts ? counted : Weight.GAUSSIAN);
    Settings chosen = Settings.NONE.with(WqisaOptions.WEIGHT, weight);
    if (weight == Weight.NEAREST || weight == Weight.INVERSE_DISTANCE) {
      chosen =
          chosen.with(WqisaOptions.NEIGHBOURS, (int) Math.min(1000, Math.round(3 * width / pace)));
    } else {
      chosen = chosen.with(WqisaOptions.RADIUS, Rounding.toDigits(width, 2));
    }
    if (weight == Weight.INVERSE_DISTANCE) {
      chosen = chosen.with(WqisaOptions.POWER, 1.0);
    }
    if (given.has(WqisaOptions.SPANS) && given.has(WqisaOptions.KNOT_SPACING) || period == 0) {
      boolean knotted = given.has(WqisaOptions.SPANS) || given.has(WqisaOptions.KNOT_SPACING);
      return (knotted
              ? chosen
              : chosen.with(WqisaOptions.KNOT_SPACING, Rounding.toDigits(Math.max(pace, width), 2)))
          .with(given);
    }
    // Every lap must have the same knots, or the ring would not close smoothly.
    double spacing = given.find(WqisaOptions.KNOT_SPACING).orElse(Math.max(pace, width));
    double spans =
        given.find(WqisaOptions.SPANS).map(Double::valueOf).orElse(Math.ceil(period / spacing));
    List<Option<?>> others =
        given.asMap().keySet().stream().filter(o -> !o.equals(WqisaOptions.SPANS)).toList();
    return chosen
        .with(given.only(others))
        .with(WqisaOptions.KNOT_SPACING, period / Math.max(3, spans));
  }

  /** Every fifth point is held out, so each keeps neighbours on both sides; the ends never are. */
  private double squaredError(Settings settings, Job job) {
    return job.map(FOLDS, fold -> squaredError(fold, settings, job)).stream()
        .mapToDouble(e -> e)
        .sum();
  }

  private double squaredError(int fold, Settings settings, Job job) {
    IntPredicate held =
        i -> i > 0 && i < times.length - 1 && (period > 0 ? i % period : i) % FOLDS == fold;
    int[] training = IntStream.range(0, times.length).filter(held.negate()).toArray();
    int[] tested = IntStream.range(period, times.length - period).filter(held).toArray();
    double squares = 0;
    for (int column = 0; column < scales.length; column++) {
      WqisaSpline spline = fit(column, training, settings, job);
      for (int i : tested) {
        double error = scales[column] * (spline.valueAt(times[i]) - columns[column][i]);
        squares += error * error;
      }
    }
    return squares;
  }

  private WqisaSpline fit(int column, int[] rows, Settings settings, Job job) {
    double[] weights = new double[rows.length];
    Arrays.fill(weights, 1);
    double[][] predictor = {PointTable.pick(times, rows)};
    double[] values = PointTable.pick(columns[column], rows);
    return WqisaEstimator.spline(settings, predictor, values, weights, job);
  }
}
