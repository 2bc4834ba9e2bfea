package io.terrafit.cli.internal.report;

import io.terrafit.core.HeldOut;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.numeric.Ranks;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Held-out residuals with their errors, in the order of the errors.
 *
 * @param calibrated false if the run had no errors, so that each is the RMS of all residuals
 */
record Misses(double[] residuals, double[] errors, boolean calibrated) {
  static Misses of(HeldOut heldOut) {
    double[] residuals = heldOut.residuals();
    double[] errors = heldOut.errors();
    int[] order =
        Arrays.stream(Ranks.rising(errors))
            .filter(i -> i < residuals.length)
            .filter(i -> Double.isFinite(residuals[i] + errors[i]) && errors[i] > 0)
            .toArray();
    if (order.length > 0) {
      return new Misses(PointTable.pick(residuals, order), PointTable.pick(errors, order), true);
    }
    double[] finite = Arrays.stream(residuals).filter(Double::isFinite).toArray();
    double[] same = new double[finite.length];
    Arrays.fill(same, rms(finite, 0, finite.length));
    return new Misses(finite, same, false);
  }

  int count() {
    return residuals.length;
  }

  /** Returns the density of residual over error from -reach to reach; the ends take the rest. */
  double[] histogram(int bins, double reach) {
    double[] density = new double[bins];
    double width = 2 * reach / bins;
    for (int i = 0; i < count(); i++) {
      int bin = (int) Math.floor((residuals[i] / errors[i] + reach) / width);
      density[Math.max(0, Math.min(bins - 1, bin))] += 1 / (width * count());
    }
    return density;
  }

  /** Returns the share of the residuals that lie within so many errors. */
  double within(double multiple) {
    return (double)
            IntStream.range(0, count())
                .filter(i -> Math.abs(residuals[i]) <= multiple * errors[i])
                .count()
        / count();
  }

  /** Returns the RMS of each of so many equal runs of values. */
  static double[] grouped(double[] values, int groups) {
    return IntStream.range(0, groups)
        .mapToDouble(g -> rms(values, g * values.length / groups, (g + 1) * values.length / groups))
        .toArray();
  }

  /** Returns the density of the standard normal distribution. */
  static double bell(double z) {
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  /** Returns its share between -z and z, by the series 2 bell(z) (z + z^3/3 + z^5/15 + ...). */
  static double claimed(double z) {
    double sum = 0;
    double term = z;
    for (int odd = 3; term > 1e-12; odd += 2) {
      sum += term;
      term *= z * z / odd;
    }
    return 2 * bell(z) * sum;
  }

  static double rms(double[] values, int from, int to) {
    return Math.sqrt(Arrays.stream(values, from, to).map(v -> v * v).average().orElse(0));
  }
}
