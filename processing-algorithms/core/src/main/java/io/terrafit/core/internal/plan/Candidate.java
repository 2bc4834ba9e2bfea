package io.terrafit.core.internal.plan;

import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.Terrafit;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.internal.stage.Bounds;

/** A method that may be chosen. */
public record Candidate(Method method, Estimator implementation) {
  /** A method that passes through its samples can discount one only by leaving it out. */
  private static final double DISCOUNTED = 1e-6;

  String name() {
    return Option.format(method);
  }

  /** Chooses what the settings leave out. */
  TunedMethod tune(Settings given, Trials trials, Bounds bounds, Job job) {
    long start = System.nanoTime();
    KeptTrials kept = new KeptTrials(trials);
    Settings tuned = implementation.tune(given, kept, job).only(implementation.options());
    return new TunedMethod(
        name(),
        Settings.NONE.with(Terrafit.METHOD, method).with(tuned),
        bounds.apply(discounting(implementation.fitter(tuned))),
        bounds.apply(kept.before(discounting(implementation.trialFitter(tuned)))),
        Scorer.secondsSince(start));
  }

  private SurfaceFitter discounting(SurfaceFitter fitter) {
    return implementation.interpolates()
        ? (samples, job) -> fitter.fit(withoutDiscounted(samples), job)
        : fitter;
  }

  private static Samples withoutDiscounted(Samples samples) {
    Samples kept = samples.subset(i -> samples.weight(i) > DISCOUNTED);
    return kept.size() < 3 ? samples : kept;
  }
}
