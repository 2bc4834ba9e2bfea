package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.PAPER_LAMBDA;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.PLATE;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.REFINE;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.RESOLUTION;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.SMOOTHING;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.TENSION;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.TOLERANCE;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.leastsquares.AnisotropySearch;
import io.terrafit.core.internal.method.leastsquares.SmoothingSearch;
import io.terrafit.core.internal.method.leastsquares.SmoothingSearch.Rung;
import io.terrafit.core.internal.numeric.Rounding;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.internal.spi.Fold;
import io.terrafit.core.internal.spi.Trials;
import java.util.List;

/** Chooses smoothing, tension, anisotropy and resolution by held-out error. */
final class TriangleTuner {
  private static final double STRONG_EVIDENCE = 2;
  private static final int HANDFUL = 30;
  private static final Rung CAUTIOUS = new Rung(1, 2);

  /** A coarser mesh is taken if it raises the error no more than this. */
  private static final double COARSER_LOSS = 1.003;

  /** A mesh with fewer vertices than this is not worth making coarser. */
  private static final double CHEAP_VERTICES = 400_000;

  private static final double MOST_VERTICES = 4e6;

  private final Settings given;
  private final Trials trials;
  private final Job job;
  private final SampleSet samples;
  private int solves;

  TriangleTuner(Settings given, Trials trials, Job job) {
    this.given = given;
    this.trials = trials;
    this.job = job;
    samples = trials.samples();
  }

  Settings tune() {
    Settings settings = given.with(REFINE, MeshSettings.refine(given));
    if (MeshSettings.usesTolerance(settings) && !settings.has(TOLERANCE)) {
      double tolerance = Math.max(MeshSettings.tolerance(settings, samples), Double.MIN_NORMAL);
      settings = settings.with(TOLERANCE, Rounding.toDigits(tolerance, 3));
    }

    // The paper's lambda asks for the paper's surface, which has neither tension nor anisotropy.
    boolean settled =
        given.has(PAPER_LAMBDA)
            || (given.has(SMOOTHING) && given.has(TENSION) && AnisotropySearch.isGiven(given));
    if (settled || Plane.explains(samples) || trials.folds().isEmpty()) {
      Settings untried = Anisotropy.of(given).addTo(SmoothingSearch.PLATE_START.complete(settings));
      return withResolution(untried, finest());
    }
    Settings tuned = tuneSmoothingAndAnisotropy();
    return withResolution(settings.with(tuned), tuneResolution(tuned));
  }

  private Settings tuneSmoothingAndAnisotropy() {
    List<LevelFitter> fitters = prepare(Anisotropy.of(given), trialResolution());
    Settings fixed = given.only(List.of(SMOOTHING, TENSION));
    Rung best =
        new SmoothingSearch(given, rung -> trials.score(residuals(fitters, rung.complete(fixed))))
            .best();
    // On a handful of points one odd value would talk the search into smoothing everything away.
    if (samples.size() < HANDFUL
        && trials.advantage(
                residuals(fitters, best.complete(fixed)),
                residuals(fitters, CAUTIOUS.complete(fixed)))
            < STRONG_EVIDENCE) {
      best = CAUTIOUS;
    }
    Settings smoothing = best.complete(fixed);
    return (AnisotropySearch.isGiven(given)
            ? Anisotropy.of(given)
            : tuneAnisotropy(fitters, smoothing))
        .addTo(smoothing);
  }

  private List<double[]> residuals(List<LevelFitter> prepared, Settings smoothing) {
    solves++;
    job.progress(solves / 24.0);
    List<Fold> folds = trials.folds();
    return job.map(
        folds.size(),
        f -> {
          prepared.get(f).solve(smoothing, LevelSolver.TRIAL, job.silent());
          return folds.get(f).residuals(prepared.get(f).surface());
        });
  }

  /** Builds each fold's mesh once, for all the values of smoothing and tension. */
  private List<LevelFitter> prepare(Anisotropy anisotropy, double resolution) {
    Settings settings = anisotropy.addTo(given.only(List.of(PLATE))).with(RESOLUTION, resolution);
    return job.map(
        trials.folds().size(),
        f -> LevelFitter.forTrials(settings, trials.folds().get(f).training(), job.silent()));
  }

  private Anisotropy tuneAnisotropy(List<LevelFitter> fitters, Settings smoothing) {
    List<double[]> plain = residuals(fitters, smoothing);
    return AnisotropySearch.tune(
        given,
        fitters.stream().map(LevelFitter::surface).toList(),
        plain,
        trials,
        anisotropy -> residuals(prepare(anisotropy, trialResolution()), smoothing));
  }

  /** Coarsens the mesh of a large survey for as long as that costs next to nothing. */
  private double tuneResolution(Settings tuned) {
    double resolution = finest();
    double even = Math.max(resolution, samples.spacing() / 2);
    if (given.has(RESOLUTION) || vertices(even) < CHEAP_VERTICES) {
      return resolution;
    }
    double limit = COARSER_LOSS * score(tuned, trialResolution());
    for (double size = even * Math.sqrt(2);
        vertices(size) >= CHEAP_VERTICES / 4 && score(tuned, size) <= limit;
        size *= Math.sqrt(2)) {
      resolution = size;
    }
    return resolution;
  }

  private double score(Settings tuned, double resolution) {
    return trials.score(residuals(prepare(Anisotropy.of(tuned), resolution), tuned));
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
}
