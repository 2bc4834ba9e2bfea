package io.terrafit.core.internal.outlier;

import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.ConjugateGradients;
import io.terrafit.core.internal.numeric.Ranks;
import java.util.Arrays;

/**
 * Rules out outliers at a fraction of the cost of {@link RobustReweighting}, or leaves the question
 * open. Short runs of samples, which lie together on the ground, each get a cubic. Outliers worth
 * discounting carry a fifth of the squared misfit or more, so there are none if the samples that
 * stand out from their runs carry far less.
 */
final class OutlierScreening {
  /** A run ends at the widest step that leaves it between these lengths. */
  private static final int SHORTEST = 16;

  private static final int LONGEST = 30;
  private static final int DEGREE = 3;
  private static final int TERMS = (DEGREE + 1) * (DEGREE + 2) / 2;

  /** A sample stands out by this many deviations of the rest of its run, and of a typical run. */
  private static final double STANDS_OUT = 4;

  private static final double MOST_SHARE = 0.2;

  /**
   * Frequent outliers hide each other, but then more runs than this share have a worst square of so
   * many times the rest's variance. With Gaussian noise one in five has.
   */
  private static final double MOST_SPIKED = 0.4;

  private static final double SPIKED = 10;

  /** A term that keeps less than this share of its square repeats the others, as on a line. */
  private static final double REDUNDANT = 1e-12;

  private static final double LEAST_FREEDOM = 1e-6;

  private final SampleSet samples;

  /** For each run, the square that its worst sample adds, and the variance of the rest. */
  private final double[] worst;

  private final double[] rest;
  private int runs;

  /** The terms and then the values at a run's samples, followed by zeros. */
  private final double[][] columns = new double[TERMS + 1][LONGEST + SHORTEST];

  private final double[] freedom = new double[LONGEST + SHORTEST];

  private OutlierScreening(SampleSet samples) {
    this.samples = samples;
    worst = new double[1 + samples.size() / SHORTEST];
    rest = new double[worst.length];
  }

  /** Returns true only if the samples are clearly free of outliers that matter. */
  static boolean isClean(SampleSet samples) {
    OutlierScreening look = new OutlierScreening(samples);
    int from = 0;
    while (from < samples.size()) {
      int to = look.endOfRun(from);
      look.measure(from, to - from);
      from = to;
    }
    return look.fewStandOut();
  }

  private int endOfRun(int from) {
    if (samples.size() - from <= LONGEST + SHORTEST) {
      return samples.size();
    }
    int end = from + SHORTEST;
    double widest = 0;
    for (int i = from + SHORTEST; i <= from + LONGEST; i++) {
      double step =
          Math.abs(samples.x(i) - samples.x(i - 1)) + Math.abs(samples.y(i) - samples.y(i - 1));
      if (step > widest) {
        widest = step;
        end = i;
      }
    }
    return end;
  }

  /** Takes one term after another out of the later ones and the values (Gram and Schmidt). */
  private void measure(int from, int count) {
    for (double[] column : columns) {
      Arrays.fill(column, 0);
    }
    for (int k = 0; k < count; k++) {
      place(k, from + k, from + count / 2);
    }
    double[] whole = new double[TERMS];
    Arrays.setAll(whole, term -> ConjugateGradients.dot(columns[term], columns[term]));
    for (int term = 0; term < TERMS; term++) {
      double square = ConjugateGradients.dot(columns[term], columns[term]);
      if (square > REDUNDANT * whole[term]) {
        takeOut(term, square, count);
      }
    }
    recordMisfit(count);
  }

  private void recordMisfit(int count) {
    double all = 0;
    double degrees = 0;
    for (int k = 0; k < count; k++) {
      double square = columns[TERMS][k] * columns[TERMS][k];
      all += square;
      degrees += freedom[k];
      worst[runs] = Math.max(worst[runs], square / Math.max(freedom[k], LEAST_FREEDOM));
    }
    rest[runs] = Math.max(0, all - worst[runs]) / (degrees - 1);
    runs++;
  }

  private void place(int k, int sample, int centre) {
    double x = samples.x(sample) - samples.x(centre);
    double y = samples.y(sample) - samples.y(centre);
    columns[0][k] = 1;
    int term = 1;
    for (int degree = 1; degree <= DEGREE; degree++) {
      for (int i = 0; i < degree; i++) {
        columns[term + i][k] = x * columns[term + i - degree][k];
      }
      columns[term + degree][k] = y * columns[term - 1][k];
      term += degree + 1;
    }
    columns[TERMS][k] = samples.z(sample) - samples.z(centre);
    freedom[k] = 1;
  }

  private void takeOut(int term, double square, int count) {
    double[] unit = columns[term];
    for (int later = term + 1; later <= TERMS; later++) {
      subtract(columns[later], ConjugateGradients.dot(columns[later], unit) / square, unit, count);
    }
    for (int k = 0; k < count; k++) {
      freedom[k] -= unit[k] * unit[k] / square;
    }
  }

  private static void subtract(double[] column, double factor, double[] unit, int count) {
    for (int k = 0; k < count; k++) {
      column[k] -= factor * unit[k];
    }
  }

  private boolean fewStandOut() {
    double typical = Ranks.median(Arrays.copyOf(rest, runs));
    double outstanding = 0;
    int spiked = 0;
    for (int run = 0; run < runs; run++) {
      boolean stands = worst[run] > STANDS_OUT * STANDS_OUT * Math.max(typical, rest[run]);
      outstanding += stands ? worst[run] : 0;
      spiked += worst[run] > SPIKED * rest[run] ? 1 : 0;
    }
    return outstanding < MOST_SHARE * typical * samples.size() && spiked < MOST_SPIKED * runs;
  }
}
