package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.spi.Capability;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.Fitter;
import io.terrafit.core.internal.spi.Trials;
import java.util.Set;

/** Loop interpolation as the pipeline sees it. It has nothing to set and nothing to tune. */
public final class LoopEstimator implements Estimator {
  @Override
  public Traits traits() {
    return new Traits(
        Method.LOOP, 30, Set.of(Capability.PLANE, Capability.GLOBE, Capability.EXACT));
  }

  @Override
  public Settings tune(Settings given, Trials trials, Job job) {
    return given;
  }

  @Override
  public Fitter fitter(Settings settings) {
    return (samples, job) ->
        samples.isOnGlobe() ? GlobeFit.of(samples, job) : PlanarFit.of(samples, job);
  }
}
