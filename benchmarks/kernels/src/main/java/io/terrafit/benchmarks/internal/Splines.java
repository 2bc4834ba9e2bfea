package io.terrafit.benchmarks.internal;

import io.terrafit.core.internal.method.leastsquares.splines.Lattice;
import io.terrafit.core.internal.method.leastsquares.splines.Spline;
import io.terrafit.core.internal.method.leastsquares.splines.SplineFit;
import io.terrafit.core.internal.method.leastsquares.splines.Stiffness;
import io.terrafit.core.internal.spi.Anisotropy;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Least squares as a tile does it, on a lattice with about one node for each point. */
public class Splines extends Kernel {
  private static final double STEP = 2;
  private static final Stiffness STIFFNESS = new Stiffness(0.4, 0, Anisotropy.NONE);

  private Lattice lattice;
  private Spline spline;

  @Setup
  public void fit(Scene scene) {
    lattice = Lattice.over(scene.samples.bounds(), STEP);
    spline = assembleAndSolveSplines(scene);
  }

  @Benchmark
  public SplineFit assembleSplines(Scene scene) {
    return new SplineFit(scene.samples, lattice);
  }

  /** Less the assembly, this is the multigrid: coarsening, and the cycles of all iterations. */
  @Benchmark
  public Spline assembleAndSolveSplines(Scene scene) {
    return SplineFit.of(scene.samples, lattice, STIFFNESS, job());
  }

  @Benchmark
  public float[] evaluateSplines(Scene scene) {
    return scene.cellsOf(spline, job());
  }
}
