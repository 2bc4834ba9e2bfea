package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.PAPER_LAMBDA;

import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.method.leastsquares.AnisotropySearch;
import io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions;
import io.terrafit.core.internal.spi.Capability;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.Fitter;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.leastsquares.LeastSquares;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Least squares on Hjelle and Dæhlen's binary triangulations. */
public final class TriangleEstimator implements Estimator {
  @Override
  public Method method() {
    return Method.LEAST_SQUARES;
  }

  @Override
  public List<Option<?>> options() {
    return LeastSquaresOptions.ALL;
  }

  @Override
  public Set<Capability> capabilities() {
    return EnumSet.of(Capability.PLANE, Capability.LINES);
  }

  @Override
  public double cost() {
    return 8;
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
