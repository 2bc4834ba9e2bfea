package io.terrafit.benchmarks.internal;

import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Robust;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.Terrafit;
import io.terrafit.core.hermite.Hermite;
import io.terrafit.core.kriging.Kriging;
import io.terrafit.core.leastsquares.LeastSquares;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Fitting and evaluation, with the parameters given so that no tuning is timed. */
public class Surfaces extends Kernel {
  private static final Settings LEAST_SQUARES =
      Settings.NONE.with(LeastSquares.SMOOTHING, 0.1).with(LeastSquares.TENSION, 0.0);
  private static final Settings KRIGING =
      Settings.NONE
          .with(Kriging.SMOOTHNESS, 2.5)
          .with(Kriging.RANGE, 100.0)
          .with(Kriging.NUGGET, 1e-4);

  @Benchmark
  public Surface fitLeastSquares(Scene scene) {
    return new LeastSquares(LEAST_SQUARES).fit(scene.samples, job());
  }

  /** The fit is timed too: a kriged surface solves as it is asked, and may keep the solutions. */
  @Benchmark
  public float[] fitAndEvaluateKriging(Scene scene) {
    return scene.cellsOf(new Kriging(KRIGING).fit(scene.samples, job()), job());
  }

  @Benchmark
  public float[] evaluateHermite(Scene scene, HermiteFit fit) {
    return scene.cellsOf(fit.surface, job());
  }

  @Benchmark
  public float[] evaluateError(Scene scene, ErrorFit fit) {
    return scene.cellsOf(fit.error, job());
  }

  /** A Hermite surface, fitted outside the timing. */
  @State(Scope.Benchmark)
  public static class HermiteFit {
    private Surface surface;

    @Setup
    public void fit(Scene scene) {
      surface = new Hermite(Settings.NONE).fit(scene.samples);
    }
  }

  /** The error of a least-squares surface, calibrated outside the timing. */
  @State(Scope.Benchmark)
  public static class ErrorFit {
    private Surface error;

    @Setup
    public void calibrate(Scene scene) {
      Settings settings =
          LEAST_SQUARES
              .with(Terrafit.METHOD, Method.LEAST_SQUARES)
              .with(Terrafit.ROBUST, Robust.OFF);
      error = Terrafit.fit(scene.samples, settings, Job.unattended()).error().orElseThrow();
    }
  }
}
