package io.terrafit.core.internal.tool.fill;

import io.terrafit.core.internal.numeric.Ranks;
import io.terrafit.core.internal.tool.fill.Trial.Miss;
import io.terrafit.core.internal.uncertainty.LogVariance;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The standard error of a filled cell: a product of powers of its clues, fitted to the trials, and
 * then scaled at each doubling of the distance so that 1.96 errors cover 95 % of the misses there.
 */
final class ErrorModel {
  /** Fewer trials than this cannot calibrate anything. */
  static final int LEAST_TRIALS = 20;

  // The powers of the clues in the variance, in their order.
  private static final double[] PRIOR = {1, 0.5, 0.5, 0.3, 0.5};
  private static final double[] DEVIATIONS = {1, 0.5, 0.4, 0.4, 0.3};
  private static final double[] LEAST = {0.3, 0, 0.1, 0, 0};

  /** A level rim is taken to have this share of the usual roughness. */
  private static final double FLOOR = 0.02;

  /** A band's own scale is half believed once it has this many misses. */
  private static final double HALF_BELIEVED = 100;

  private static final double LOG_2 = Math.log(2);

  private final double usualBends;
  private final double usualSlopes;
  private final LogVariance variance;

  /** The logarithm of the scale at the distances 1, 2, 4 and so on. */
  private final double[] scales;

  ErrorModel(List<List<Miss>> trials) {
    List<Miss> misses = trials.stream().flatMap(List::stream).toList();
    usualBends = usual(misses, Clues.BENDS);
    usualSlopes = usual(misses, Clues.SLOPES);
    double[][] terms =
        misses.stream().map(m -> toTerms(m.clues().clone())).toArray(double[][]::new);
    double[] residuals = misses.stream().mapToDouble(Miss::residual).toArray();
    double[] weights =
        trials.stream()
            .flatMapToDouble(trial -> trial.stream().mapToDouble(m -> 1 / Math.sqrt(trial.size())))
            .toArray();
    variance = LogVariance.fit(terms, residuals, weights, PRIOR, DEVIATIONS, LEAST);
    scales = scales(terms, residuals);
  }

  /** Returns the error, and spoils the clues. */
  double error(double... clues) {
    double[] terms = toTerms(clues);
    double place = Math.max(0, Math.min(scales.length - 1, terms[Clues.DISTANCE] / LOG_2));
    int band = (int) place;
    double scale =
        (band + 1 - place) * scales[band]
            + (place - band) * scales[Math.min(scales.length - 1, band + 1)];
    return Math.exp(variance.at(terms) / 2 + scale);
  }

  private double[] toTerms(double... clues) {
    clues[Clues.DISTANCE] = Math.log(clues[Clues.DISTANCE]);
    clues[Clues.DEPTH] = Math.log(clues[Clues.DEPTH]);
    clues[Clues.BENDS] = relative(clues[Clues.BENDS], usualBends);
    clues[Clues.SLOPES] = relative(clues[Clues.SLOPES], usualSlopes);
    return clues;
  }

  private double[] scales(double[][] terms, double... residuals) {
    int[] bands =
        Arrays.stream(terms)
            .mapToInt(t -> (int) Math.max(0, Math.rint(t[Clues.DISTANCE] / LOG_2)))
            .toArray();
    double[] ratios = new double[terms.length];
    Arrays.setAll(ratios, i -> Math.abs(residuals[i]) / Math.exp(variance.at(terms[i]) / 2));
    double[] found = new double[Arrays.stream(bands).max().orElseThrow() + 1];
    for (int band = 0; band < found.length; band++) {
      double[] own = ofBand(ratios, bands, band);
      double before = band == 0 ? logScale(ratios) : found[band - 1];
      double belief = own.length / (own.length + HALF_BELIEVED);
      found[band] = own.length == 0 ? before : before + belief * (logScale(own) - before);
      if (band > 0) {
        // However the scale falls, the error must not fall with the distance.
        found[band] = Math.max(found[band], before - variance.powers()[Clues.DISTANCE] * LOG_2 / 2);
      }
    }
    return found;
  }

  private static double[] ofBand(double[] ratios, int[] bands, int band) {
    return IntStream.range(0, bands.length)
        .filter(i -> bands[i] == band)
        .mapToDouble(i -> ratios[i])
        .toArray();
  }

  /** Where nearly all misses are 0, as on a lake, the floor leaves an error for the rest. */
  private static double logScale(double... ratios) {
    return Math.log(
        Math.max(0.25, Ranks.select(ratios.clone(), (int) (0.95 * ratios.length)) / 1.96));
  }

  private static double usual(List<Miss> misses, int clue) {
    return misses.stream()
        .mapToDouble(miss -> miss.clues()[clue])
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  private static double relative(double roughness, double usual) {
    return usual > 0 && !Double.isNaN(roughness) ? Math.log(roughness / usual + FLOOR) : 0;
  }
}
