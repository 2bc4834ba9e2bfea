package io.terrafit.core.internal.leastsquares;

import static io.terrafit.core.leastsquares.LeastSquares.PAPER_LAMBDA;
import static io.terrafit.core.leastsquares.LeastSquares.PLATE;
import static io.terrafit.core.leastsquares.LeastSquares.REFINE;
import static io.terrafit.core.leastsquares.LeastSquares.RESOLUTION;
import static io.terrafit.core.leastsquares.LeastSquares.SMOOTHING;
import static io.terrafit.core.leastsquares.LeastSquares.TENSION;
import static io.terrafit.core.leastsquares.LeastSquares.TOLERANCE;

import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.method.Anisotropy;
import io.terrafit.core.internal.method.Fold;
import io.terrafit.core.internal.method.Plane;
import io.terrafit.core.internal.method.Rounding;
import io.terrafit.core.internal.method.Trials;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses smoothing, tension, grain and resolution by held-out error. The candidates are a fixed
 * ladder of values, so rounding in the input does not move the result.
 */
final class Tuner {
  private static final double[] LAMBDAS = {
    1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1e3, 3e3, 1e4
  };

  private static final double[] TENSIONS = {0, 0.1, 0.3, 0.6, 0.85, 0.96, 0.99};

  /** Where the search may start: a plate for smooth ground, a membrane for rough or noisy data. */
  private static final Rung PLATE_START = new Rung(3, 0);

  private static final Rung MEMBRANE_START = new Rung(6, 5);

  /** Steps in smoothing and tension; at high tension the two trade against each other. */
  private static final int[][] STEPS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {-1, 1}};

  /** A change must cut the error to this share to count. */
  private static final double GAIN = 0.998;

  /** A grain must win by this many standard errors, since two more numbers always fit something. */
  private static final double EVIDENCE = 1.5;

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
  private final Samples samples;
  private final Map<Rung, Double> scores = new HashMap<>();
  private List<LevelFitter> fitters;

  Tuner(Settings given, Trials trials, Job job) {
    this.given = given;
    this.trials = trials;
    this.job = job;
    samples = trials.samples();
  }

  Settings tune() {
    Settings settings = given.with(REFINE, Recipe.refine(given));
    if (Recipe.usesTolerance(settings) && !settings.has(TOLERANCE)) {
      double tolerance = Math.max(Recipe.tolerance(settings, samples), Double.MIN_NORMAL);
      settings = settings.with(TOLERANCE, Rounding.toDigits(tolerance, 3));
    }

    // The paper's lambda asks for the paper's surface, which has neither tension nor grain.
    boolean settled =
        given.has(PAPER_LAMBDA) || (given.has(SMOOTHING) && given.has(TENSION) && grainGiven());
    if (settled || Plane.explains(samples) || trials.folds().isEmpty()) {
      return withResolution(Anisotropy.of(given).addTo(at(PLATE_START, settings)), finest());
    }
    Anisotropy grain = Anisotropy.of(given);
    fitters = prepare(grain, trialResolution());
    Rung start = score(MEMBRANE_START) < score(PLATE_START) ? MEMBRANE_START : PLATE_START;
    Rung best = descend(descend(start, 2), 1);
    // On a handful of points one odd value would talk the search into smoothing everything away.
    if (samples.size() < HANDFUL
        && trials.advantage(residuals(fitters, best), residuals(fitters, CAUTIOUS))
            < STRONG_EVIDENCE) {
      best = CAUTIOUS;
    }
    if (!grainGiven()) {
      grain = tuneGrain(best);
    }
    return withResolution(grain.addTo(at(best, settings)), tuneResolution(best, grain));
  }

  private boolean grainGiven() {
    return given.has(Anisotropy.RATIO)
        && (given.has(Anisotropy.AZIMUTH) || given.get(Anisotropy.RATIO) == 1);
  }

  /** Walks downhill on the ladder, keeping a direction for as long as it gains. */
  private Rung descend(Rung start, int stride) {
    Rung best = start;
    boolean moved = true;
    while (moved) {
      moved = false;
      for (int[] step : STEPS) {
        Rung next = step(best, step, stride);
        while (score(next) < GAIN * score(best)) {
          best = next;
          next = step(best, step, stride);
          moved = true;
        }
      }
    }
    return best;
  }

  private Rung step(Rung from, int[] step, int stride) {
    int lambda = from.lambda + (given.has(SMOOTHING) ? 0 : step[0] * stride);
    int tension = from.tension + (given.has(TENSION) ? 0 : step[1] * stride);
    return new Rung(
        Math.max(0, Math.min(LAMBDAS.length - 1, lambda)),
        Math.max(0, Math.min(TENSIONS.length - 1, tension)));
  }

  private double score(Rung rung) {
    job.progress(scores.size() / 24.0);
    return scores.computeIfAbsent(rung, r -> score(fitters, r));
  }

  private double score(List<LevelFitter> prepared, Rung rung) {
    return trials.score(residuals(prepared, rung));
  }

  private List<double[]> residuals(List<LevelFitter> prepared, Rung rung) {
    Settings settings = at(rung, given.only(List.of(SMOOTHING, TENSION)));
    List<Fold> folds = trials.folds();
    return job.map(
        folds.size(),
        f -> {
          prepared.get(f).solve(settings, LevelSolver.TRIAL, job.silent());
          return folds.get(f).residuals(prepared.get(f).surface());
        });
  }

  /** Builds each fold's mesh once, for all the values of smoothing and tension. */
  private List<LevelFitter> prepare(Anisotropy grain, double resolution) {
    Settings settings = grain.addTo(given.only(List.of(PLATE))).with(RESOLUTION, resolution);
    return job.map(
        trials.folds().size(),
        f -> LevelFitter.forTrials(settings, trials.folds().get(f).training(), job.silent()));
  }

  /** Tries the grain that the fits show. */
  private Anisotropy tuneGrain(Rung rung) {
    List<double[]> least = residuals(fitters, rung);
    Anisotropy seen = Grain.of(fitters.stream().map(LevelFitter::surface).toList(), trials.folds());
    double azimuth = given.find(Anisotropy.AZIMUTH).orElse(seen.azimuth());
    if (given.has(Anisotropy.RATIO)) {
      return new Anisotropy(given.get(Anisotropy.RATIO), azimuth);
    }
    Anisotropy best = Anisotropy.NONE;
    // Smoothing hides part of the grain, so stronger ones are tried for as long as they gain.
    for (double ratio = Math.max(1.2, seen.ratio()); ratio < 20; ratio *= 1.4) {
      Anisotropy grain = new Anisotropy(Rounding.toDigits(ratio, 2), azimuth);
      List<double[]> found = residuals(prepare(grain, trialResolution()), rung);
      if (trials.advantage(found, least) < EVIDENCE) {
        break;
      }
      least = found;
      best = grain;
    }
    return best;
  }

  /** Coarsens the mesh of a large survey for as long as that costs next to nothing. */
  private double tuneResolution(Rung rung, Anisotropy grain) {
    double resolution = finest();
    double even = Math.max(resolution, samples.spacing() / 2);
    if (given.has(RESOLUTION) || vertices(even) < CHEAP_VERTICES) {
      return resolution;
    }
    double limit = COARSER_LOSS * score(prepare(grain, trialResolution()), rung);
    for (double size = even * Math.sqrt(2);
        vertices(size) >= CHEAP_VERTICES / 4 && score(prepare(grain, size), rung) <= limit;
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

  private Settings at(Rung rung, Settings settings) {
    Settings filled = settings.with(TENSION, given.find(TENSION).orElse(TENSIONS[rung.tension]));
    return given.has(SMOOTHING) || given.has(PAPER_LAMBDA)
        ? filled
        : filled.with(SMOOTHING, LAMBDAS[rung.lambda]);
  }

  /** A place on the ladder, as indices. */
  private record Rung(int lambda, int tension) {}
}
