package io.terrafit.core.internal.method.leastsquares.globe;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.SMOOTHING;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.TENSION;

import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.leastsquares.SmoothingTuner;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.internal.spi.Capability;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.Fitter;
import io.terrafit.core.internal.spi.Trials;
import java.util.List;
import java.util.Set;

/** Least squares on the globe as the pipeline sees it: a {@link GlobePlate} and its tuning. */
public final class GlobeEstimator implements Estimator {
  private static final double TOLERANCE = 1e-10;
  private static final double TRIAL_TOLERANCE = 1e-6;

  @Override
  public Traits traits() {
    return new Traits(Method.LEAST_SQUARES, 20, Set.of(Capability.GLOBE));
  }

  @Override
  public List<Option<?>> options() {
    return List.of(SMOOTHING, TENSION);
  }

  @Override
  public Settings tune(Settings given, Trials trials, Job job) {
    Settings isotropic = Anisotropy.NONE.addTo(given.only(options()));
    Settings tuned = SmoothingTuner.untuned(isotropic);
    if (!(given.has(SMOOTHING) && given.has(TENSION)) && !trials.folds().isEmpty()) {
      tuned =
          new SmoothingTuner(isotropic, trials, training -> trial(training, job), job)
              .best()
              .complete(isotropic);
    }
    return given.with(tuned.only(options()));
  }

  @Override
  public Fitter fitter(Settings settings) {
    return fitter(settings, TOLERANCE);
  }

  @Override
  public Fitter trialFitter(Settings settings) {
    return fitter(settings, TRIAL_TOLERANCE);
  }

  private static Fitter fitter(Settings settings, double tolerance) {
    double smoothing = settings.get(SMOOTHING);
    double tension = settings.get(TENSION);
    return (samples, job) ->
        new GlobePlate(samples, job.stage("assembling", 0, 0.6))
            .fit(smoothing, tension, tolerance, job.stage("solving", 0.6, 1));
  }

  private static SmoothingTuner.TrialFit trial(SampleSet training, Job job) {
    GlobePlate plate = new GlobePlate(training, job.silent());
    return (settings, part) ->
        plate.fit(settings.get(SMOOTHING), settings.get(TENSION), TRIAL_TOLERANCE, part);
  }
}
