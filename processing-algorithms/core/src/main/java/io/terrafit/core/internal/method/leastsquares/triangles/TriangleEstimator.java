package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.PAPER_LAMBDA;

import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.method.leastsquares.AnisotropySearch;
import io.terrafit.core.internal.spi.Capability;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.Fitter;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.leastsquares.LeastSquares;
import java.util.Set;

/** Least squares on Hjelle and Dæhlen's binary triangulations. */
public final class TriangleEstimator implements Estimator {
  @Override
  public Traits traits() {
    return new Traits(Method.LEAST_SQUARES, 8, Set.of(Capability.PLANE, Capability.LINES));
  }

  @Override
  public Settings tune(Settings given, Trials trials, Job job) {
    MeshSettings.check(given);
    Settings allowed = AnisotropySearch.ruledOutByTips(given, trials.samples());
    return new TriangleTuner(allowed, trials, trials.samples(), job).tune();
  }

  @Override
  public Fitter fitter(Settings settings) {
    return (samples, job) -> LevelFitter.fit(settings, samples, job);
  }

  @Override
  public Fitter trialFitter(Settings settings) {
    if (MeshSettings.refine(settings) != LeastSquares.Refine.SPACING
        || settings.has(PAPER_LAMBDA)) {
      return fitter(settings);
    }
    return (samples, job) -> {
      LevelFitter fitter = LevelFitter.forTrials(settings, samples, job);
      fitter.solve(settings, LevelSolver.TRIAL, job);
      return fitter.surface();
    };
  }
}
