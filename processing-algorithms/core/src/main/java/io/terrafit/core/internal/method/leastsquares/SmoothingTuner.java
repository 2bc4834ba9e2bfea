package io.terrafit.core.internal.method.leastsquares;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.SMOOTHING;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.STEERING;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.TENSION;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.leastsquares.SmoothingSearch.Rung;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.internal.spi.SelectionPolicy;
import io.terrafit.core.internal.spi.Trials;
import java.util.List;
import java.util.function.Function;

/** Chooses smoothing, tension and anisotropy by held-out error, at one resolution of any basis. */
public final class SmoothingTuner {
  private static final Rung CAUTIOUS = new Rung(1, 2);
  private static final int MISFIT_SAMPLES = 1000;

  /** About how many settings a search tries. */
  private static final double EXPECTED_SOLVES = 24;

  private final Settings given;
  private final Trials trials;
  private final Job job;
  private final List<TrialFit> fits;
  private final SmoothingSearch search;
  private int solves;

  /**
   * Takes what assembles the equations of a fold's training samples, which is done once for each.
   */
  public SmoothingTuner(
      Settings given, Trials trials, Function<SampleSet, TrialFit> assembler, Job job) {
    this.given = given;
    this.trials = trials;
    this.job = job;
    fits = job.map(trials.folds().size(), f -> assembler.apply(trials.folds().get(f).training()));
    search = new SmoothingSearch(given, rung -> score(rung.complete(given)));
  }

  /** Tells whether the settings and the samples leave any smoothing or anisotropy to be chosen. */
  public static boolean hasWork(Settings given, Trials trials) {
    boolean settled = given.has(SMOOTHING) && given.has(TENSION) && AnisotropySearch.isGiven(given);
    return !settled && !Plane.explains(trials.samples()) && !trials.folds().isEmpty();
  }

  /** Returns the settings completed without a look at the data. */
  public static Settings untuned(Settings given) {
    return Anisotropy.of(given).addTo(SmoothingSearch.PLATE_START.complete(given));
  }

  public Rung best() {
    Rung best = search.best();
    // On a handful of points one odd value would talk the search into smoothing everything away.
    boolean doubtful =
        trials.samples().size() < SelectionPolicy.FEWEST_FOR_SELECTION
            && trials.advantage(
                    residuals(solve(best.complete(given))),
                    residuals(solve(CAUTIOUS.complete(given))))
                < SelectionPolicy.CLEAR_LEAD;
    return doubtful ? CAUTIOUS : best;
  }

  /** Returns the best rung near one that was found at another resolution. */
  public Rung near(Rung start) {
    return search.descend(start, 1);
  }

  public double score(Rung rung) {
    return search.score(rung);
  }

  /**
   * Returns the given settings with a rung's smoothing and tension, and the anisotropy that suits
   * them.
   */
  public Settings complete(Rung rung) {
    Settings smoothing = rung.complete(given);
    if (AnisotropySearch.isGiven(given)) {
      return Anisotropy.of(given).addTo(smoothing);
    }
    List<Surface> plain = solve(Anisotropy.NONE.addTo(smoothing));
    return AnisotropySearch.tune(
            given,
            plain,
            residuals(plain),
            trials,
            tried -> residuals(solve(tried.addTo(smoothing))))
        .addTo(smoothing);
  }

  /**
   * Returns the settings with ever more steering for as long as that gains, the first step by more
   * than chance.
   */
  public Settings steered(Settings smoothing) {
    Settings start = smoothing.with(STEERING, 0);
    Settings best = start;
    List<double[]> least = residuals(solve(start));
    for (double value : new double[] {0.5, 1}) {
      List<double[]> tried = residuals(solve(start.with(STEERING, value)));
      if (trials.score(tried) >= SelectionPolicy.STEERING_MARGIN * trials.score(least)
          || best.equals(start) && trials.advantage(tried, least) < SelectionPolicy.STEERING_LEAD) {
        break;
      }
      best = start.with(STEERING, value);
      least = tried;
    }
    return best;
  }

  /** Returns the held-out error of settings with a smoothing and a tension. */
  public double score(Settings smoothing) {
    List<Surface> surfaces = solve(smoothing);
    double heldOut = trials.score(residuals(surfaces));
    return trials.isContours()
        ? Math.hypot(heldOut, SelectionPolicy.CONTOUR_MISFIT_WEIGHT * misfit(surfaces))
        : heldOut;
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

  private List<Surface> solve(Settings smoothing) {
    solves++;
    job.progress(solves / EXPECTED_SOLVES);
    return job.map(fits.size(), f -> fits.get(f).solve(smoothing, job.silent()));
  }

  private List<double[]> residuals(List<Surface> surfaces) {
    return job.map(surfaces.size(), f -> trials.folds().get(f).residuals(surfaces.get(f)));
  }

  /** One fold's equations, to be solved roughly with one setting after another. */
  @FunctionalInterface
  public interface TrialFit {
    FittedSurface solve(Settings smoothing, Job job);
  }
}
