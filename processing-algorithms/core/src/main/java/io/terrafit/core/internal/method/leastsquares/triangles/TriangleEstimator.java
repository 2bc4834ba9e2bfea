package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.leastsquares.LeastSquares.LEVELS;
import static io.terrafit.core.leastsquares.LeastSquares.PAPER_LAMBDA;
import static io.terrafit.core.leastsquares.LeastSquares.PLATE;
import static io.terrafit.core.leastsquares.LeastSquares.POINTS_PER_CELL;
import static io.terrafit.core.leastsquares.LeastSquares.REFINE;
import static io.terrafit.core.leastsquares.LeastSquares.RESOLUTION;
import static io.terrafit.core.leastsquares.LeastSquares.SMOOTHING;
import static io.terrafit.core.leastsquares.LeastSquares.SOLVER;
import static io.terrafit.core.leastsquares.LeastSquares.TENSION;
import static io.terrafit.core.leastsquares.LeastSquares.TOLERANCE;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.method.leastsquares.AnisotropySearch;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.leastsquares.LeastSquares;
import java.util.List;

/** Least squares as the pipeline sees it. */
public final class TriangleEstimator implements Estimator {
  @Override
  public List<Option<?>> options() {
    return List.of(
        SMOOTHING,
        TENSION,
        RESOLUTION,
        Anisotropy.RATIO,
        Anisotropy.AZIMUTH,
        REFINE,
        TOLERANCE,
        POINTS_PER_CELL,
        LEVELS,
        PAPER_LAMBDA,
        PLATE,
        SOLVER);
  }

  @Override
  public Settings tune(Settings given, Trials trials, Job job) {
    MeshSettings.check(given);
    return new TriangleTuner(AnisotropySearch.ruledOutByTips(given, trials.samples()), trials, job)
        .tune();
  }

  @Override
  public boolean honoursLines() {
    return true;
  }

  @Override
  public SurfaceFitter fitter(Settings settings) {
    return new LeastSquares(settings);
  }

  @Override
  public SurfaceFitter trialFitter(Settings settings) {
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
