package io.terrafit.core.loop;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.method.loop.GlobeFit;
import io.terrafit.core.internal.method.loop.PlanarFit;
import io.terrafit.core.internal.plan.LineRule;

/**
 * The Loop subdivision surface that passes through every sample and bends least. It has no
 * parameters, and ignores weights and gradients.
 *
 * <pre>{@code
 * double height = new Loop().fit(Samples.of(x, y, z)).heightAt(500_120, 4_100_340);
 * }</pre>
 */
public final class Loop implements SurfaceFitter {
  @Override
  public FittedSurface fit(Samples samples, Job job) {
    LineRule.refuse("loop", samples);
    return samples.isOnGlobe() ? GlobeFit.of(samples, job) : PlanarFit.of(samples, job);
  }
}
