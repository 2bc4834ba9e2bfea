package io.terrafit.core.internal.method.leastsquares;

import io.terrafit.core.Option;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.leastsquares.LeastSquares.Basis;
import io.terrafit.core.leastsquares.LeastSquares.Plate;
import io.terrafit.core.leastsquares.LeastSquares.Refine;
import io.terrafit.core.leastsquares.LeastSquares.Solver;
import java.util.List;

/** The options of least squares, on triangles, splines and the globe. */
public final class LeastSquaresOptions {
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

  public static final Option<Basis> BASIS =
      Option.choice(
          "basis",
          Basis.class,
          "What the surface is made of. Without it: splines where auto chooses and in tiles, else"
              + " triangles.");

  public static final Option<Double> STEERING =
      Option.number(
          "steering",
          0,
          1,
          "How strongly the stiffness follows nearby ridges and valleys; it asks for splines.");

  /** In the order in which front ends list them. */
  public static final List<Option<?>> ALL =
      List.of(
          SMOOTHING,
          TENSION,
          RESOLUTION,
          Anisotropy.RATIO,
          Anisotropy.AZIMUTH,
          REFINE,
          TOLERANCE,
          POINTS_PER_CELL,
          LEVELS,
          PAPER_LAMBDA,
          PLATE,
          SOLVER,
          BASIS,
          STEERING);

  private LeastSquaresOptions() {}
}
