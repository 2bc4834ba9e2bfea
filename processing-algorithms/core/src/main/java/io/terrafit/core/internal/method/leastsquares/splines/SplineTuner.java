package io.terrafit.core.internal.method.leastsquares.splines;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.RESOLUTION;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.SMOOTHING;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.TENSION;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.leastsquares.AnisotropySearch;
import io.terrafit.core.internal.method.leastsquares.SmoothingSearch;
import io.terrafit.core.internal.method.leastsquares.SmoothingSearch.Rung;
import io.terrafit.core.internal.numeric.Rounding;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.internal.spi.Trials;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** Chooses smoothing, tension, resolution and anisotropy by held-out error. For one use. */
final class SplineTuner {
  /** The lattice's steps, in spacings. The search starts at one that is quick and loses little. */
  private static final double[] RESOLUTIONS = {0.5, 0.7, 1, 1.4, 2, 2.8, 4};

  private static final int START = 3;
  private static final int UNEVEN_START = 1;

  /** Lines and clusters are held out in wide gaps, which cannot show what a fine lattice gains. */
  private static final double UNEVEN_RESOLUTION = 0.4;

  /** A coarser lattice may raise the error by this factor, and a finer one must cut it by more. */
  private static final double COARSER_LOSS = 1.002;

  private static final double FINER_GAIN = 0.997;

  /**
   * A held-out contour leaves twice the gap that a cell has, and so about twice the miss. Blur at
   * the lines themselves, which held-out error hardly sees, therefore counts double. On tracks that
   * blur would be mixed up with their noise.
   */
  private static final double MISFIT_WEIGHT = 2;

  private static final int MISFIT_SAMPLES = 1000;

  private final SplineEstimator estimator;
  private final Settings given;

  private final Trials trials;
  private final Job job;
  private final double spacing;
  private List<TrialFit> fits;
  private int solves;

  SplineTuner(SplineEstimator estimator, Settings given, Trials trials, Job job) {
    this.estimator = estimator;
    this.given = given;
    this.trials = trials;
    this.job = job;
    spacing = trials.samples().spacing();
  }

  Settings tune() {
    boolean settled =
        given.has(SMOOTHING)
            && given.has(TENSION)
            && given.has(RESOLUTION)
            && AnisotropySearch.isGiven(given);
    if (settled || Plane.explains(trials.samples()) || trials.folds().isEmpty()) {
      return complete(SmoothingSearch.PLATE_START, START, Anisotropy.of(given));
    }
    boolean even = trials.isScattered();
    int size = even ? START : UNEVEN_START;
    fits = prepare(resolution(size));
    Rung rung = ladder().best();
    if (!given.has(RESOLUTION) && even) {
      size = tuneResolution(rung);
      rung = size == START ? rung : ladder().descend(rung, 1);
    }
    Settings settings = complete(rung, size, tuneAnisotropy(rung));
    return even || given.has(RESOLUTION)
        ? settings
        : settings.with(RESOLUTION, Rounding.toDigits(UNEVEN_RESOLUTION * spacing, 2));
  }

  private SmoothingSearch ladder() {
    return new SmoothingSearch(given, rung -> score(fits, rung));
  }

  /** Leaves the fits at the size that it returns. */
  private int tuneResolution(Rung rung) {
    double least = score(fits, rung);
    int size = START;
    for (int direction = 1; direction >= -1 && size == START; direction -= 2) {
      for (int next = size + direction; next >= 0 && next < RESOLUTIONS.length; next += direction) {
        List<TrialFit> tried = prepare(resolution(next));
        double score = score(tried, rung);
        if (score > least * (direction > 0 ? COARSER_LOSS : FINER_GAIN)) {
          break;
        }
        least = Math.min(least, score);
        size = next;
        fits = tried;
      }
    }
    return size;
  }

  private Anisotropy tuneAnisotropy(Rung rung) {
    if (AnisotropySearch.isGiven(given)) {
      return Anisotropy.of(given);
    }
    List<Surface> plain = solve(fits, rung, Anisotropy.NONE);
    return AnisotropySearch.tune(
        given,
        plain,
        residuals(plain),
        trials,
        anisotropy -> residuals(solve(fits, rung, anisotropy)));
  }

  private double resolution(int size) {
    return given.find(RESOLUTION).orElse(Rounding.toDigits(RESOLUTIONS[size] * spacing, 2));
  }

  private Settings complete(Rung rung, int size, Anisotropy anisotropy) {
    return anisotropy.addTo(rung.complete(given)).with(RESOLUTION, resolution(size));
  }

  private List<TrialFit> prepare(double resolution) {
    // A resolution given far below the spacing changes no held-out error.
    double step = Math.max(resolution, RESOLUTIONS[0] * spacing * 0.9);
    return job.map(
        trials.folds().size(),
        f -> {
          SampleSet training = trials.folds().get(f).training();
          Envelope box = SplineEstimator.around(training);
          return SplineEstimator.hasLinesIn(box, training)
              ? (stiffness, inner) -> estimator.fit(training, box, step, stiffness, inner.silent())
              : new SplineFit(training, estimator.lattice(box, step))::trial;
        });
  }

  private double score(List<TrialFit> prepared, Rung rung) {
    List<Surface> surfaces = solve(prepared, rung, Anisotropy.of(given));
    double heldOut = trials.score(residuals(surfaces));
    return trials.isContours() ? Math.hypot(heldOut, MISFIT_WEIGHT * misfit(surfaces)) : heldOut;
  }

  /** Returns the weighted root mean square by which surfaces miss some of their own samples. */
  private double misfit(List<Surface> surfaces) {
    double squares = 0;
    double weight = 0;
    for (int f = 0; f < surfaces.size(); f++) {
      SampleSet training = trials.folds().get(f).training();
      for (int i = 0; i < training.size(); i += 1 + training.size() / MISFIT_SAMPLES) {
        double miss = training.z(i) - surfaces.get(f).heightAt(training.x(i), training.y(i));
        squares += training.weight(i) * miss * miss;
        weight += training.weight(i);
      }
    }
    return Math.sqrt(squares / weight);
  }

  private List<Surface> solve(List<TrialFit> prepared, Rung rung, Anisotropy anisotropy) {
    solves++;
    job.progress(solves / 30.0);
    Stiffness stiffness = Stiffness.of(anisotropy.addTo(rung.complete(given)), spacing);
    return job.map(prepared.size(), f -> prepared.get(f).trial(stiffness, job));
  }

  private List<double[]> residuals(List<Surface> surfaces) {
    List<double[]> residuals = new ArrayList<>();
    for (int f = 0; f < surfaces.size(); f++) {
      residuals.add(trials.folds().get(f).residuals(surfaces.get(f)));
    }
    return residuals;
  }

  /** One fold's equations, to be solved with one stiffness after another. */
  @FunctionalInterface
  private interface TrialFit {
    Surface trial(Stiffness stiffness, Job job);
  }
}
