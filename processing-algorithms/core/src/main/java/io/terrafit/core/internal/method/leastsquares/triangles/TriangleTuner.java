package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.PAPER_LAMBDA;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.PLATE;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.REFINE;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.RESOLUTION;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.SMOOTHING;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.TENSION;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.TOLERANCE;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.leastsquares.SmoothingTuner;
import io.terrafit.core.internal.numeric.Rounding;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.internal.spi.Trials;
import java.util.List;

/** Chooses smoothing, tension, anisotropy and resolution by held-out error. */
record TriangleTuner(Settings given, Trials trials, SampleSet samples, Job job) {
  /** A coarser mesh is taken if it raises the error no more than this. */
  private static final double COARSER_LOSS = 1.003;

  /** A mesh with fewer vertices than this is not worth making coarser. */
  private static final double CHEAP_VERTICES = 400_000;

  private static final double MOST_VERTICES = 4e6;

  Settings tune() {
    Settings settings = given.with(REFINE, MeshSettings.refine(given));
    if (MeshSettings.usesTolerance(settings) && !settings.has(TOLERANCE)) {
      double tolerance = Math.max(MeshSettings.tolerance(settings, samples), Double.MIN_NORMAL);
      settings = settings.with(TOLERANCE, Rounding.toDigits(tolerance, 3));
    }

    // The paper's lambda asks for the paper's surface, which has neither tension nor anisotropy.
    if (given.has(PAPER_LAMBDA) || !SmoothingTuner.hasWork(given, trials)) {
      return withResolution(SmoothingTuner.untuned(settings), finest());
    }
    SmoothingTuner tuner = at(trialResolution());
    Settings tuned = tuner.complete(tuner.best());
    return withResolution(settings.with(tuned), tuneResolution(tuned));
  }

  private SmoothingTuner at(double resolution) {
    Settings mesh = given.only(List.of(PLATE)).with(RESOLUTION, resolution);
    Settings fixed = given.only(List.of(SMOOTHING, TENSION, Anisotropy.RATIO, Anisotropy.AZIMUTH));
    return new SmoothingTuner(fixed, trials, training -> new MeshTrial(mesh, training), job);
  }

  /** Coarsens the mesh of a large survey for as long as that costs next to nothing. */
  private double tuneResolution(Settings tuned) {
    double resolution = finest();
    double even = Math.max(resolution, samples.spacing() / 2);
    if (given.has(RESOLUTION) || vertices(even) < CHEAP_VERTICES) {
      return resolution;
    }
    double limit = COARSER_LOSS * at(trialResolution()).score(tuned);
    for (double size = even * Math.sqrt(2);
        vertices(size) >= CHEAP_VERTICES / 4 && at(size).score(tuned) <= limit;
        size *= Math.sqrt(2)) {
      resolution = size;
    }
    return resolution;
  }

  private double trialResolution() {
    return Math.max(given.find(RESOLUTION).orElseGet(this::finest), samples.spacing() / 4);
  }

  /** Returns the finest resolution that is of use and that one machine can afford. */
  private double finest() {
    double even = SpacingRefiner.evenCellSize(samples);
    double affordable = Math.min(MOST_VERTICES, Math.max(1e6, 2.0 * samples.size()));
    double excess = vertices(even) / affordable;
    return excess > 1 ? even * Math.sqrt(excess) : even / 4;
  }

  /** Estimates the vertices of an even mesh over the surveyed area, two a cell. */
  private double vertices(double resolution) {
    double surveyed = samples.size() * samples.spacing() * samples.spacing() * 2;
    return 2 * Math.min(samples.bounds().getArea(), surveyed) / (resolution * resolution);
  }

  private Settings withResolution(Settings settings, double resolution) {
    return given.has(RESOLUTION)
        ? settings
        : settings.with(RESOLUTION, Rounding.toDigits(resolution, 2));
  }

  /**
   * A fold's mesh, which is built anew only for another anisotropy, since that stretches the plane.
   */
  private static final class MeshTrial implements SmoothingTuner.TrialFit {
    private final Settings mesh;
    private final SampleSet training;
    private Settings built;
    private LevelFitter fitter;

    MeshTrial(Settings mesh, SampleSet training) {
      this.mesh = mesh;
      this.training = training;
    }

    @Override
    public FittedSurface solve(Settings smoothing, Job job) {
      Settings wanted = Anisotropy.of(smoothing).addTo(mesh);
      if (!wanted.equals(built)) {
        fitter = LevelFitter.forTrials(wanted, training, job);
        built = wanted;
      }
      fitter.solve(smoothing, LevelSolver.TRIAL, job);
      return fitter.surface();
    }
  }
}
