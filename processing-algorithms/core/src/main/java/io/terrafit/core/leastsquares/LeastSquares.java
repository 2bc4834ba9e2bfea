package io.terrafit.core.leastsquares;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions;
import io.terrafit.core.internal.method.leastsquares.triangles.LevelFitter;
import io.terrafit.core.internal.method.leastsquares.triangles.TriangleEstimator;

/**
 * Multilevel least squares over binary triangulations (Hjelle and Dæhlen). Used directly it tunes
 * nothing: without a smoothing it takes the paper's default, and no tension. {@code Terrafit.fit}
 * chooses both from the data.
 */
public record LeastSquares(Settings settings) implements SurfaceFitter {
  public static final Option<Double> SMOOTHING = LeastSquaresOptions.SMOOTHING;

  public static final Option<Double> PAPER_LAMBDA = LeastSquaresOptions.PAPER_LAMBDA;

  public static final Option<Double> TENSION = LeastSquaresOptions.TENSION;

  public static final Option<Double> RESOLUTION = LeastSquaresOptions.RESOLUTION;

  public static final Option<Refine> REFINE = LeastSquaresOptions.REFINE;

  public static final Option<Double> TOLERANCE = LeastSquaresOptions.TOLERANCE;

  public static final Option<Integer> POINTS_PER_CELL = LeastSquaresOptions.POINTS_PER_CELL;

  public static final Option<Integer> LEVELS = LeastSquaresOptions.LEVELS;

  public static final Option<Plate> PLATE = LeastSquaresOptions.PLATE;

  public static final Option<Solver> SOLVER = LeastSquaresOptions.SOLVER;

  /** Is for {@code Terrafit.fit}; used directly, this class always fits triangles. */
  public static final Option<Basis> BASIS = LeastSquaresOptions.BASIS;

  /** Is for {@code Terrafit.fit} too. */
  public static final Option<Double> STEERING = LeastSquaresOptions.STEERING;

  @Override
  public MultilevelSurface fit(Samples samples, Job job) {
    return LevelFitter.fit(settings, new TriangleEstimator().admit(SampleSet.copyOf(samples)), job);
  }

  @Override
  public MultilevelSurface fit(Samples samples) {
    return fit(samples, Job.unattended());
  }

  /** What the surface is made of. Both minimise the same sum. */
  public enum Basis {
    /** Flat triangles, as in the paper. */
    TRIANGLES,
    /** Quadratic B-splines, which are quicker; triangles take over where a line passes. */
    SPLINES
  }

  /** Where the mesh is refined. */
  public enum Refine {
    /** Evenly between the samples, and further where they crowd. */
    SPACING,
    /** In cells with more than {@link #POINTS_PER_CELL} samples. */
    COUNT,
    /** In cells where the fit misses a sample by more than {@link #TOLERANCE}. */
    ERROR,
    /** In cells that meet both the count and the error. */
    BOTH,
    /** Beside edges where the fit bends by more than {@link #TOLERANCE} allows. */
    CURVATURE
  }

  /** The weight of an edge's squared jump in slope. */
  public enum Plate {
    /** The same for every edge: consistent across levels, and equally stiff in all directions. */
    ISOTROPIC,
    /** The edge's length over the mean height of its triangles: consistent across levels. */
    SCALED,
    /** The edge's length, as published: small triangles are too soft. */
    PAPER
  }

  /** How the equations are solved. */
  public enum Solver {
    /** Conjugate gradients, preconditioned by geometric multigrid. */
    MULTIGRID,
    /** The paper's nested iteration: sweeps on each level, started from the level before. */
    GAUSS_SEIDEL
  }
}
