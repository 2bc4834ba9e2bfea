package io.terrafit.core.leastsquares;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.method.leastsquares.triangles.LevelFitter;
import io.terrafit.core.internal.plan.GlobeRule;

/**
 * Multilevel least squares over binary triangulations (Hjelle and Dæhlen). Used directly it tunes
 * nothing: without a smoothing it takes the paper's default, and no tension. {@code Terrafit.fit}
 * chooses both from the data.
 */
public record LeastSquares(Settings settings) implements SurfaceFitter {
  public static final Option<Double> SMOOTHING =
      Option.number(
          "smoothing",
          0,
          1e12,
          "Lambda, without a unit: 0.001 nearly interpolates, 1 averages over a few points.");

  public static final Option<Double> PAPER_LAMBDA =
      Option.number(
          "paper-lambda",
          0,
          1e12,
          "Smoothing as a multiple of Hjelle and Daehlen's default: 1 for clean data, up to 1000"
              + " for noisy.");

  public static final Option<Double> TENSION =
      Option.number(
          "tension", 0, 1, "From a thin plate (0) to a membrane (1), which curbs overshoot.");

  public static final Option<Double> RESOLUTION =
      Option.positive("resolution", "Side of the mesh's finest cells, in the unit of x and y.");

  public static final Option<Refine> REFINE =
      Option.choice(
          "refine",
          Refine.class,
          "Where the mesh is refined. Without it: by error if there is a tolerance, else by"
              + " spacing.");

  public static final Option<Double> TOLERANCE =
      Option.positive(
          "tolerance",
          "Misfit or sag above which a cell is refined. Without it: 0.25 percent of the range.");

  public static final Option<Integer> POINTS_PER_CELL =
      Option.integer("points-per-cell", 0, 10_000, "A cell with more points than this is refined.")
          .orElse(2);

  public static final Option<Integer> LEVELS =
      Option.integer("levels", 1, 30, "Stops at this level of detail; 1 is the coarsest.");

  public static final Option<Plate> PLATE =
      Option.choice("plate", Plate.class, "How the thin-plate energy weighs an edge's bend.")
          .orElse(Plate.ISOTROPIC);

  public static final Option<Solver> SOLVER =
      Option.choice("solver", Solver.class, "How the least-squares equations are solved.")
          .orElse(Solver.MULTIGRID);

  @Override
  public MultilevelSurface fit(Samples samples, Job job) {
    GlobeRule.refuse("LeastSquares", samples);
    return LevelFitter.fit(settings, samples, job);
  }

  @Override
  public MultilevelSurface fit(Samples samples) {
    return fit(samples, Job.unattended());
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
