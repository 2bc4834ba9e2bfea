package io.terrafit.core.internal.error;

import static io.terrafit.core.internal.error.Surroundings.DISTANCE;
import static io.terrafit.core.internal.error.Surroundings.GAP;
import static io.terrafit.core.internal.error.Surroundings.ONE_SIDEDNESS;
import static io.terrafit.core.internal.error.Surroundings.RELIEF;
import static io.terrafit.core.internal.error.Surroundings.ROUGHNESS;
import static io.terrafit.core.internal.error.Surroundings.WIDER_ROUGHNESS;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The error's variance as a product of powers of the {@link Surroundings}, scaled so that 95 in 100
 * held-out residuals lie within 1.96 errors. Immutable.
 */
final class VarianceModel {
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

  /** About ten numbers are fitted, and in a small survey each sample is held out twice. */
  private static final double FITTED_NUMBERS = 20;

  private final double[] floors;
  private final LogVariance regression;
  private final double farthest;
  private final double scale;

  private VarianceModel(double[] floors, LogVariance regression, double farthest, double scale) {
    this.floors = floors;
    this.regression = regression;
    this.farthest = farthest;
    this.scale = scale;
  }

  /**
   * Learns the model from at least one held-out sample.
   *
   * @param relevance by distance, how much a sample counts for the model's shape
   */
  static VarianceModel of(List<Observation> all, DoubleUnaryOperator relevance) {
    double[] residuals = all.stream().mapToDouble(Observation::residual).toArray();
    double[] weights =
        all.stream()
            .mapToDouble(o -> o.weight() * relevance.applyAsDouble(o.surroundings()[DISTANCE]))
            .toArray();
    double[] distances = column(all, DISTANCE);
    VarianceModel best = null;
    for (double distanceFloor : DISTANCE_FLOORS) {
      double[] floors = floors(all, distanceFloor);
      double[][] terms =
          all.stream().map(o -> terms(o.surroundings(), floors)).toArray(double[][]::new);
      LogVariance fitted =
          LogVariance.fit(terms, residuals, weights, PRIOR, PRIOR_DEVIATION, LEAST_POWER);
      if (best == null || fitted.loss() < best.regression.loss()) {
        best = new VarianceModel(floors, fitted, distances[distances.length * 99 / 100], 1);
      }
    }
    return new VarianceModel(best.floors, best.regression, best.farthest, best.coveringScale(all));
  }

  /** Returns a random walk with about this error at one spacing, for when nothing was held out. */
  static VarianceModel assumed(double error) {
    double[] floors = new double[Surroundings.COUNT];
    Arrays.fill(floors, DISTANCE_FLOORS[1]);
    double[] powers = {1, 0, 0, 0, 0, 0};
    return new VarianceModel(floors, new LogVariance(0, powers, 0), 1, error);
  }

  /** Returns the standard error at a place with these surroundings. */
  double error(double... surroundings) {
    double error = scale * Math.exp(regression.at(terms(surroundings, floors)) / 2);
    // Beyond what was tested, assume that the error grows at least as a random walk's does.
    double beyond = surroundings[DISTANCE] / farthest;
    double growth = regression.powers()[DISTANCE] + regression.powers()[GAP];
    return beyond > 1 && growth < 1 ? error * Math.pow(beyond, (1 - growth) / 2) : error;
  }

  private double coveringScale(List<Observation> observations) {
    double[] ratios =
        observations.stream()
            .mapToDouble(o -> Math.abs(o.residual()) / error(o.surroundings()))
            .toArray();
    double total = observations.stream().mapToDouble(Observation::weight).sum();
    int[] rising =
        IntStream.range(0, ratios.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> ratios[i]))
            .mapToInt(i -> i)
            .toArray();
    double squares = 0;
    double below = 0;
    double quantile = 0;
    for (int i : rising) {
      quantile = below < 0.95 * total ? ratios[i] : quantile;
      below += observations.get(i).weight();
      squares += observations.get(i).weight() * ratios[i] * ratios[i];
    }
    double trust = total / (total + QUANTILE_EVIDENCE);
    // These residuals also chose the method's settings and this model's powers, which flatters
    // them.
    double widening = Math.min(2, 1 + FITTED_NUMBERS / total);
    return widening * (trust * quantile / Z95 + (1 - trust) * Math.sqrt(squares / total));
  }

  private static double[] floors(List<Observation> observations, double distanceFloor) {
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
      terms[k] = k == ONE_SIDEDNESS ? surroundings[k] : Math.log(surroundings[k] + floors[k]);
    }
    return terms;
  }

  private static double[] column(List<Observation> observations, int k) {
    return observations.stream().mapToDouble(o -> o.surroundings()[k]).sorted().toArray();
  }
}
