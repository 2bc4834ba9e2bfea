package io.terrafit.core.internal.pipeline;

import io.terrafit.core.Method;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.method.SurfaceMethod;

/** A method that may be chosen. */
public record Candidate(Method method, SurfaceMethod implementation) {
  /** A method that passes through its samples can discount one only by leaving it out. */
  private static final double DISCOUNTED = 1e-6;

  String name() {
    return Option.format(method);
  }

  SurfaceFitter fitter(Settings tuned) {
    SurfaceFitter fitter = implementation.fitter(tuned);
    return implementation.interpolates()
        ? (samples, job) -> fitter.fit(withoutDiscounted(samples), job)
        : fitter;
  }

  private static Samples withoutDiscounted(Samples samples) {
    Samples kept = samples.subset(i -> samples.weight(i) > DISCOUNTED);
    return kept.size() < 3 ? samples : kept;
  }
}
