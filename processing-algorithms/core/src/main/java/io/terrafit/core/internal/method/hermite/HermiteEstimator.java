package io.terrafit.core.internal.method.hermite;

import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Settings;
import io.terrafit.core.hermite.Hermite.Derivatives;
import io.terrafit.core.internal.method.leastsquares.triangles.TriangleEstimator;
import io.terrafit.core.internal.spi.Capability;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.Fitter;
import io.terrafit.core.internal.spi.Trials;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Hermite subdivision for the pipeline; cross-validation picks how slopes are estimated. */
public final class HermiteEstimator implements Estimator {
  private static final List<Derivatives> CANDIDATES =
      List.of(Derivatives.NATURAL, Derivatives.SMOOTHED, Derivatives.FACES);

  /** Scores closer than this share of the largest value differ by rounding alone. */
  private static final double TIE = 1e-10;

  @Override
  public Traits traits() {
    return new Traits(
        Method.HERMITE,
        6,
        Set.of(Capability.PLANE, Capability.LINES, Capability.GRADIENTS, Capability.EXACT));
  }

  @Override
  public Settings tune(Settings given, Trials trials, Job job) {
    if (given.has(HermiteOptions.DERIVATIVES)) {
      return given;
    }
    Settings best = given.with(HermiteOptions.DERIVATIVES, CANDIDATES.get(0));
    // It can beat least squares only on exact data, which the first candidate suits.
    if (trials.folds().isEmpty() || trials.isScreening()) {
      return best;
    }
    double tie = TIE * Arrays.stream(trials.samples().zs()).map(Math::abs).max().orElse(0);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < CANDIDATES.size(); i++) {
      Settings candidate = given.with(HermiteOptions.DERIVATIVES, CANDIDATES.get(i));
      double score = trials.score(trialFitter(candidate), job);
      if (score < least - tie) {
        least = score;
        best = candidate;
      }
      job.progress((i + 1.0) / CANDIDATES.size());
    }
    return best;
  }

  @Override
  public Fitter fitter(Settings settings) {
    return new HermiteFitter(settings);
  }

  @Override
  public Fitter trialFitter(Settings settings) {
    return new HermiteFitter(settings, new TriangleEstimator()::trialFitter);
  }
}
