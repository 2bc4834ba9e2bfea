package io.terrafit.core.internal.method.hermite;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.hermite.Hermite;
import io.terrafit.core.hermite.Hermite.Derivatives;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.Trials;
import java.util.Arrays;
import java.util.List;

/** Hermite subdivision for the pipeline; cross-validation picks how slopes are estimated. */
public final class HermiteEstimator implements Estimator {
  private static final List<Derivatives> CANDIDATES =
      List.of(Derivatives.NATURAL, Derivatives.SMOOTHED, Derivatives.FACES);

  /** Scores closer than this share of the largest value differ by rounding alone. */
  private static final double TIE = 1e-10;

  @Override
  public boolean interpolates() {
    return true;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Hermite.SCHEME, Hermite.AVERAGING, Hermite.DERIVATIVES);
  }

  @Override
  public Settings tune(Settings given, Trials trials, Job job) {
    if (given.has(Hermite.DERIVATIVES)) {
      return given;
    }
    Settings best = given.with(Hermite.DERIVATIVES, CANDIDATES.get(0));
    if (trials.folds().isEmpty()) {
      return best;
    }
    double tie = TIE * Arrays.stream(trials.samples().zs()).map(Math::abs).max().orElse(0);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < CANDIDATES.size(); i++) {
      Settings candidate = given.with(Hermite.DERIVATIVES, CANDIDATES.get(i));
      double score = trials.score(fitter(candidate), job);
      if (score < least - tie) {
        least = score;
        best = candidate;
      }
      job.progress((i + 1.0) / CANDIDATES.size());
    }
    return best;
  }

  @Override
  public boolean honoursLines() {
    return true;
  }

  @Override
  public SurfaceFitter fitter(Settings settings) {
    return new Hermite(settings);
  }
}
