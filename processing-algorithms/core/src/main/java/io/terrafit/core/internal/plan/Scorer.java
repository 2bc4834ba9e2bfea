package io.terrafit.core.internal.plan;

import io.terrafit.core.HeldOut;
import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.Score;
import io.terrafit.core.internal.outlier.Outliers;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.internal.uncertainty.ErrorCalibration;
import io.terrafit.core.internal.validation.Validation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Scores choices on the validation's folds. */
public record Scorer(Validation validation, ErrorCalibration calibration) {

  /** Returns the held-out figures of a choice, unless no sample can be spared. */
  public Optional<ValidationResult> validate(TunedMethod choice, Job job) {
    Trials scoring = validation.scoring();
    if (scoring.folds().isEmpty()) {
      return Optional.empty();
    }
    long start = System.nanoTime();
    List<double[]> residuals = scoring.residuals(choice.trialFitter(), job);
    return Optional.of(score(choice, residuals, secondsSince(start), job));
  }

  /** Returns the figures of a choice with these residuals, which took so long to get. */
  ValidationResult score(TunedMethod choice, List<double[]> residuals, double seconds, Job job) {
    double[] all = residuals.stream().flatMapToDouble(Arrays::stream).toArray();
    double[] errors = calibration.crossFitted(residuals, job);
    double[] weights =
        validation.scoring().folds().stream()
            .flatMapToDouble(fold -> Arrays.stream(weights(fold.heldOut())))
            .toArray();
    double total = Arrays.stream(weights).sum();
    double absolute = 0;
    double bias = 0;
    double covered = 0;
    for (int i = 0; i < all.length; i++) {
      absolute += weights[i] * Math.abs(all[i]) / total;
      bias -= weights[i] * all[i] / total;
      covered += Math.abs(all[i]) <= 1.96 * errors[i] ? weights[i] : 0;
    }
    // Discounted outliers are left out of the plots.
    int[] kept =
        IntStream.range(0, all.length).filter(i -> weights[i] > Outliers.NEGLIGIBLE).toArray();
    double rmse = validation.scoring().score(residuals);
    return new ValidationResult(
        choice,
        residuals,
        new Score(
            choice.name(),
            kept.length,
            rmse,
            absolute,
            bias,
            Math.min(1, covered / total),
            choice.seconds() + seconds),
        new HeldOut(
            validation.design(),
            Arrays.stream(kept).mapToDouble(i -> all[i]).toArray(),
            Arrays.stream(kept).mapToDouble(i -> errors[i]).toArray()));
  }

  static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }

  private static double[] weights(Samples samples) {
    return IntStream.range(0, samples.size()).mapToDouble(samples::weight).toArray();
  }
}
