package io.terrafit.core.internal.uncertainty;

import static io.terrafit.core.internal.uncertainty.Surroundings.DISTANCE;
import static io.terrafit.core.internal.uncertainty.Surroundings.GAP;
import static io.terrafit.core.internal.uncertainty.Surroundings.ONE_SIDEDNESS;
import static io.terrafit.core.internal.uncertainty.Surroundings.RELIEF;
import static io.terrafit.core.internal.uncertainty.Surroundings.ROUGHNESS;
import static io.terrafit.core.internal.uncertainty.Surroundings.WIDER_ROUGHNESS;

import io.terrafit.core.internal.numeric.Ranks;
import io.terrafit.core.internal.outlier.Outliers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The error's variance as a product of powers of the {@link Surroundings}, scaled so that 95 in 100
 * held-out residuals lie within 1.96 errors. Immutable.
 */
record VarianceModel(double[] floors, LogVariance regression, Tested tested, double scale)
    implements Serializable {
  /** What each power is without evidence, how sure that is, and the least it may be. */
  private static final double[] PRIOR = {0.4, 0.2, 0.1, 0.2, 0.05, 0.3};

  private static final double[] PRIOR_DEVIATION = {0.5, 0.5, 0.15, 0.25, 0.12, 0.5};
  private static final double[] LEAST_POWER = {0.05, 0, 0, 0, -0.5, 0};

  /** Added to the distance; the larger it is, the more of the error is noise that stays at 0. */
  private static final double[] DISTANCE_FLOORS = {0.05, 0.2, 0.6};

  /** A roughness this far below the typical one is chance, and counts as no lower. */
  private static final double ROUGHNESS_FLOOR = 0.05;

  private static final double Z95 = 1.959964;

  /** With this many residuals their 95th percentile is trusted as much as their mean square. */
  private static final double QUANTILE_EVIDENCE = 150;

  /** About so many numbers are fitted to the residuals. */
  private static final double FITTED_NUMBERS = 10;

  /** In the mean square, no residual counts for more than this many times the 95th percentile. */
  private static final double WILD = 2;

  /** In spacings: about how far the cells between two lines are from the nearer. */
  private static final double BESIDE_A_LINE = 0.7;

  /**
   * Learns the model from at least one held-out sample.
   *
   * @param typical those of them that the errors must cover 95 times in 100
   * @param relevance by distance, how much a sample counts for the model's shape
   */
  static VarianceModel of(
      List<HeldOutResidual> all, List<HeldOutResidual> typical, DoubleUnaryOperator relevance) {
    double[] residuals = all.stream().mapToDouble(HeldOutResidual::residual).toArray();
    double[] weights =
        all.stream()
            .mapToDouble(o -> o.weight() * relevance.applyAsDouble(o.surroundings()[DISTANCE]))
            .toArray();
    double worst =
        all.stream()
            .filter(o -> o.weight() > Outliers.NEGLIGIBLE)
            .mapToDouble(o -> Math.abs(o.residual()))
            .max()
            .orElse(0);
    int far = all.size() * 99 / 100;
    Tested tested = new Tested(column(all, DISTANCE)[far], column(all, GAP)[far], worst, false);
    VarianceModel best = null;
    for (double distanceFloor : DISTANCE_FLOORS) {
      double[] floors = floors(all, distanceFloor);
      double[][] terms =
          all.stream().map(o -> terms(o.surroundings(), floors)).toArray(double[][]::new);
      LogVariance fitted =
          LogVariance.fit(terms, residuals, weights, PRIOR, PRIOR_DEVIATION, LEAST_POWER);
      if (best == null || fitted.loss() < best.regression.loss()) {
        best = new VarianceModel(floors, fitted, tested, 1);
      }
    }
    return new VarianceModel(best.floors, best.regression, tested, best.coveringScale(typical));
  }

  /** Returns a random walk with about this error at one spacing, for when nothing was held out. */
  static VarianceModel assumed(double error) {
    double[] floors = new double[Surroundings.COUNT];
    Arrays.fill(floors, DISTANCE_FLOORS[1]);
    double[] powers = {1, 0, 0, 0, 0, 0};
    return new VarianceModel(
        floors, new LogVariance(0, powers, 0), new Tested(1, 1, Double.MAX_VALUE, false), error);
  }

  /** Returns the standard error at a place with these surroundings. */
  double error(double... surroundings) {
    double logVariance = regression.intercept();
    for (int k = 0; k < Surroundings.COUNT; k++) {
      double most = k == DISTANCE ? tested.distance : k == GAP ? tested.gap : Double.MAX_VALUE;
      logVariance +=
          regression.powers()[k] * term(k, surroundings[k] > most ? most : surroundings[k], floors);
    }
    if (tested.alongLines && surroundings[DISTANCE] < BESIDE_A_LINE) {
      logVariance +=
          Math.max(0, regression.powers()[DISTANCE] - 2)
              * (term(DISTANCE, BESIDE_A_LINE, floors)
                  - term(DISTANCE, surroundings[DISTANCE], floors));
    }
    double error = Math.exp(logVariance / 2);
    // Powers multiply up where all terms are large at once; no error seen was above the worst.
    error = below(error, tested.worst);
    // Beyond what was tested it grows no slower than a random walk, and no faster than a tilt.
    double growth = (regression.powers()[DISTANCE] + regression.powers()[GAP]) / 2;
    double beyond = Math.max(1, surroundings[DISTANCE] / tested.distance);
    return scale * error * (beyond == 1 ? 1 : Math.pow(beyond, Math.max(0.5, Math.min(1, growth))));
  }

  /** Returns this model with its error kept under a ceiling, at the distances that were tested. */
  VarianceModel under(double ceiling) {
    double worst = Math.min(tested.worst, ceiling / scale);
    return new VarianceModel(
        floors,
        regression,
        new Tested(tested.distance, tested.gap, worst, tested.alongLines),
        scale);
  }

  /**
   * Returns this model for cells beside lines. What was held out near the data is the rest of a
   * line, whose miss may grow with the square of the distance. Across a line the slope is not
   * measured, so near it the error falls no faster than in proportion to the distance.
   */
  VarianceModel besideLines() {
    return new VarianceModel(
        floors, regression, new Tested(tested.distance, tested.gap, tested.worst, true), scale);
  }

  /** A rounded minimum, which leaves values up to half the ceiling nearly as they are. */
  private static double below(double value, double ceiling) {
    double share = Math.min(1e70, value / Math.max(ceiling, 1e-50));
    return Math.min(value, share * Math.max(ceiling, 1e-50))
        / Math.sqrt(Math.sqrt(1 + share * share * share * share));
  }

  private double coveringScale(List<HeldOutResidual> observations) {
    double[] ratios =
        observations.stream()
            .mapToDouble(o -> Math.abs(o.residual()) / error(o.surroundings()))
            .toArray();
    double total = observations.stream().mapToDouble(HeldOutResidual::weight).sum();
    int[] rising = Ranks.rising(ratios);
    double below = 0;
    double quantile = 0;
    for (int i : rising) {
      // The conformal rank: a new residual is one more among these.
      quantile = below < 0.95 * (total + 1) ? ratios[i] : quantile;
      below += observations.get(i).weight();
    }
    double wild = WILD * quantile;
    double squares =
        Arrays.stream(rising)
            .mapToDouble(i -> observations.get(i).weight() * Math.pow(Math.min(ratios[i], wild), 2))
            .sum();
    double trust = total / (total + QUANTILE_EVIDENCE);
    // These residuals also chose the method's settings and this model's powers, which flatters
    // them.
    double widening = Math.min(2, 1 + FITTED_NUMBERS / total);
    return widening * (trust * quantile / Z95 + (1 - trust) * Math.sqrt(squares / total));
  }

  private static double[] floors(List<HeldOutResidual> observations, double distanceFloor) {
    double[] floors = new double[Surroundings.COUNT];
    floors[DISTANCE] = distanceFloor;
    floors[GAP] = DISTANCE_FLOORS[0];
    for (int k : new int[] {ROUGHNESS, WIDER_ROUGHNESS, RELIEF}) {
      double[] values = column(observations, k);
      double mean = Arrays.stream(values).average().orElseThrow();
      // The mean serves where most of the ground is dead flat.
      double typical = Math.max(values[values.length / 2], 0.01 * mean);
      floors[k] = typical > 0 ? ROUGHNESS_FLOOR * typical : 1;
    }
    return floors;
  }

  private static double[] terms(double[] surroundings, double... floors) {
    double[] terms = new double[Surroundings.COUNT];
    for (int k = 0; k < terms.length; k++) {
      terms[k] = term(k, surroundings[k], floors);
    }
    return terms;
  }

  private static double term(int k, double value, double... floors) {
    return k == ONE_SIDEDNESS ? value : Math.log(value + floors[k]);
  }

  private static double[] column(List<HeldOutResidual> observations, int k) {
    return observations.stream().mapToDouble(o -> o.surroundings()[k]).sorted().toArray();
  }

  /**
   * How far the held-out samples reached, their largest residual, and whether the nearest lay along
   * lines.
   */
  record Tested(double distance, double gap, double worst, boolean alongLines)
      implements Serializable {}
}
