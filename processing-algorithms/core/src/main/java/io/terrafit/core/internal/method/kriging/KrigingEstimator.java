package io.terrafit.core.internal.method.kriging;

import io.terrafit.core.BadInputException;
import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.internal.validation.Validation;
import io.terrafit.core.kriging.Kriging;
import java.util.List;
import java.util.Optional;

/** Kriging for the pipeline, and for {@link Kriging}. */
public final class KrigingEstimator implements Estimator {
  @Override
  public List<Option<?>> options() {
    return List.of(
        Kriging.SMOOTHNESS,
        Kriging.RANGE,
        Kriging.NUGGET,
        Kriging.NUGGET_MODE,
        Kriging.ANISOTROPY,
        Kriging.ANISOTROPY_AZIMUTH,
        Kriging.LOCAL_ANISOTROPY,
        Kriging.DRIFT);
  }

  @Override
  public Settings tune(Settings given, Trials trials, Job job) {
    return options().stream().allMatch(given::has) ? given : KrigingTuner.tune(given, trials, job);
  }

  @Override
  public SurfaceFitter fitter(Settings settings) {
    return new Kriging(settings);
  }

  @Override
  public Optional<Settings> uniform(Settings tuned) {
    Settings plain =
        tuned
            .with(Kriging.LOCAL_ANISOTROPY, 0.0)
            .with(Kriging.NUGGET_MODE, Kriging.NuggetMode.FIXED);
    return tuned.get(Kriging.LOCAL_ANISOTROPY) > 0 ? Optional.of(plain) : Optional.empty();
  }

  /** Fits a surface, first tuning what the settings leave out. */
  public static FittedSurface surface(Settings given, Samples samples, Job job) {
    if (samples.size() == 0) {
      throw new BadInputException("Kriging needs at least one point with a value.");
    }
    Settings settings =
        new KrigingEstimator().tune(given, Validation.of(samples, job).trials(), job);
    return new KrigedSurface(samples, settings, job);
  }
}
