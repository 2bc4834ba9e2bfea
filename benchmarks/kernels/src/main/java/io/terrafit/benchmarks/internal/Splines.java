package io.terrafit.benchmarks.internal;

import io.terrafit.core.internal.data.SampleSet;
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

  private SampleSet samples;
  private Lattice lattice;
  private Spline spline;

  @Setup
  public void fit(Scene scene) {
    samples = SampleSet.copyOf(scene.samples);
    lattice = Lattice.over(scene.samples.bounds(), STEP);
    spline = assembleAndSolveSplines();
  }

  @Benchmark
  public SplineFit assembleSplines() {
    return new SplineFit(samples, lattice);
  }

  /** Less the assembly, this is the multigrid: coarsening, and the cycles of all iterations. */
  @Benchmark
  public Spline assembleAndSolveSplines() {
    return SplineFit.of(samples, lattice, STIFFNESS, job());
  }

  @Benchmark
  public float[] evaluateSplines(Scene scene) {
    return scene.cellsOf(spline, job());
  }
}
