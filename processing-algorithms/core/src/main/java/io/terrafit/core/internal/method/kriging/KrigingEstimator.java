package io.terrafit.core.internal.method.kriging;

import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.spi.Capability;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.Fitter;
import io.terrafit.core.internal.spi.SelectionPolicy;
import io.terrafit.core.internal.spi.Trials;
import java.util.Set;

/** Ordinary kriging, tuned by likelihood and checked on held-out samples. */
public final class KrigingEstimator implements Estimator {
  @Override
  public Traits traits() {
    return new Traits(Method.KRIGING, 3, Set.of(Capability.PLANE));
  }

  @Override
  public Settings tune(Settings given, Trials trials, Job job) {
    boolean complete =
        options().stream()
            .allMatch(option -> given.has(option) || option.equals(KrigingOptions.PATCH_REACH));
    return complete ? given : KrigingTuner.tune(given, trials, job);
  }

  @Override
  public boolean isPromising(Settings tuned) {
    return tuned.get(KrigingOptions.SMOOTHNESS) >= SelectionPolicy.SMOOTHER_THAN_A_PLATE;
  }

  @Override
  public Fitter fitter(Settings settings) {
    return (samples, job) -> new KrigedSurface(samples, settings, job);
  }
}
