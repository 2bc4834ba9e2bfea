package io.terrafit.core.internal.method.wqisa;

import io.terrafit.core.BadInputException;
import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spi.Capability;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.Fitter;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.wqisa.WqisaSpline;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;

/** Weighted quasi-interpolant splines, tuned on held-out samples. */
public final class WqisaEstimator implements Estimator {
  @Override
  public Traits traits() {
    return new Traits(Method.WQISA, 2, Set.of(Capability.PLANE));
  }

  @Override
  public Settings tune(Settings given, Trials trials, Job job) {
    boolean complete = WqisaTuner.isComplete(given);
    // Spans are tied to the whole extent, so that a fit to a part gets the same knots.
    boolean untied = given.has(WqisaOptions.SPANS) && !given.has(WqisaOptions.KNOTS);
    if (complete && !untied) {
      return given;
    }
    PredictorCloud cloud = requirePoints(PredictorCloud.of(trials.samples()));
    Settings tied = untied ? given.with(WqisaOptions.KNOTS, SplineSpace.extent(cloud)) : given;
    if (complete) {
      return tied;
    }
    List<Split> splits =
        cloud.size() <= Split.SMALL
            ? Split.folds(cloud)
            : trials.folds().stream()
                .map(
                    fold ->
                        new Split(
                            PredictorCloud.of(fold.training()), PredictorCloud.of(fold.heldOut())))
                .toList();
    return new WqisaTuner(tied, cloud, trials.samples().spacing(), splits, job).tune();
  }

  @Override
  public Fitter fitter(Settings settings) {
    return (samples, job) -> surface(settings, samples, job);
  }

  /** Fits a surface, tuning on random folds what the settings leave out. */
  public static FittedSurface surface(Settings given, SampleSet samples, Job job) {
    return new SplineSurface(fit(given, PredictorCloud.of(samples), samples::spacing, job));
  }

  /** Fits a spline of any predictors, tuning on random folds what the settings leave out. */
  public static WqisaSpline spline(
      Settings given, double[][] predictors, double[] values, double[] weights, Job job) {
    PredictorCloud cloud = PredictorCloud.of(predictors, values, weights);
    return fit(given, cloud, cloud::spacing, job);
  }

  /** Returns the settings with which {@link #surface} would fit. */
  public static Settings completed(Settings given, SampleSet samples, Job job) {
    return completed(given, PredictorCloud.of(samples), samples::spacing, job);
  }

  private static Settings completed(
      Settings given, PredictorCloud cloud, DoubleSupplier spacing, Job job) {
    requirePoints(cloud);
    return WqisaTuner.isComplete(given)
        ? given
        : new WqisaTuner(given, cloud, spacing.getAsDouble(), Split.folds(cloud), job.silent())
            .tune();
  }

  private static FittedSpline fit(
      Settings given, PredictorCloud cloud, DoubleSupplier spacing, Job job) {
    Settings settings = completed(given, cloud, spacing, job);
    return new FittedSpline(
        Estimate.of(cloud, settings, SplineSpace.of(settings, cloud, job), job));
  }

  private static PredictorCloud requirePoints(PredictorCloud cloud) {
    if (cloud.size() == 0) {
      throw new BadInputException("wQISA needs at least one point with a value.");
    }
    return cloud;
  }
}
