package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.Trials;
import java.util.List;

/** Loop interpolation as the pipeline sees it. It has nothing to set and nothing to tune. */
public final class LoopEstimator implements Estimator {
  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public Settings tune(Settings given, Trials trials, Job job) {
    return given;
  }

  @Override
  public SurfaceFitter fitter(Settings settings) {
    return (samples, job) ->
        samples.isOnGlobe() ? GlobeFit.of(samples, job) : PlanarFit.of(samples, job);
  }

  @Override
  public boolean interpolates() {
    return true;
  }
}
