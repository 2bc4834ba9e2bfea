package io.terrafit.core.loop;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.loop.LoopEstimator;
import io.terrafit.core.internal.spi.Estimator;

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
    Estimator loop = new LoopEstimator();
    return loop.fitter(Settings.NONE).fit(loop.admit(SampleSet.copyOf(samples)), job);
  }
}
