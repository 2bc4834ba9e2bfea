package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.PAPER_LAMBDA;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.POINTS_PER_CELL;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.REFINE;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.RESOLUTION;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.SMOOTHING;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.TOLERANCE;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.leastsquares.LeastSquares.Refine;

/** Works out what settings mean for given samples, where a value is left out or follows another. */
final class MeshSettings {
  /** The paper's tolerance, as a share of the range of the values. */
  private static final double PAPER_TOLERANCE = 0.0025;

  /** The free edge of the plate is kept this many spacings from the data. */
  private static final double MARGIN = 2;

  private MeshSettings() {}

  /** Refuses settings that contradict each other. */
  static void check(Settings settings) {
    if (settings.has(SMOOTHING) && settings.has(PAPER_LAMBDA)) {
      throw new BadInputException("Give either %s or %s, not both.", SMOOTHING, PAPER_LAMBDA);
    }
    if (settings.has(TOLERANCE) && !usesTolerance(settings)) {
      throw new BadInputException("%s needs %s to be error, both or curvature.", TOLERANCE, REFINE);
    }
  }

  static Refine refine(Settings settings) {
    return settings.find(REFINE).orElse(settings.has(TOLERANCE) ? Refine.ERROR : Refine.SPACING);
  }

  static boolean usesTolerance(Settings settings) {
    return refine(settings) != Refine.SPACING && refine(settings) != Refine.COUNT;
  }

  static double tolerance(Settings settings, SampleSet samples) {
    return settings.find(TOLERANCE).orElse(PAPER_TOLERANCE * samples.range());
  }

  /** Returns the resolution given, else one at which refinement by a measure has room to work. */
  static double resolution(Settings settings, SampleSet samples) {
    double even = SpacingRefiner.evenCellSize(samples);
    return settings.find(RESOLUTION).orElse(refine(settings) == Refine.SPACING ? even : even / 4);
  }

  static RootGrid roots(Settings settings, SampleSet samples) {
    return RootGrid.covering(
        samples.bounds(), MARGIN * samples.spacing(), resolution(settings, samples));
  }

  /** Returns the refiner for samples less their plane; the tolerance is about the whole values. */
  static MeshRefiner refiner(
      Settings settings, SampleSet flattened, RootGrid roots, double tolerance) {
    int points = settings.get(POINTS_PER_CELL);
    return switch (refine(settings)) {
      case SPACING ->
          new SpacingRefiner(flattened, roots, points, SpacingRefiner.evenCellSize(flattened));
      case COUNT -> new MeasureRefiner(flattened, roots, points, -1);
      case ERROR -> new MeasureRefiner(flattened, roots, 0, tolerance);
      case BOTH -> new MeasureRefiner(flattened, roots, points, tolerance);
      case CURVATURE -> new CurvatureRefiner(tolerance);
    };
  }
}
