package io.terrafit.core.internal.kriging;

import static io.terrafit.core.internal.kriging.Parameters.GRAIN_COS;
import static io.terrafit.core.internal.kriging.Parameters.GRAIN_SIN;
import static io.terrafit.core.internal.kriging.Parameters.LOCAL_GRAIN;
import static io.terrafit.core.internal.kriging.Parameters.NUGGET;
import static io.terrafit.core.internal.kriging.Parameters.SMOOTHNESS;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.method.Fold;
import io.terrafit.core.internal.method.Trials;
import io.terrafit.core.kriging.Kriging;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Moves the likeliest parameters while held-out error clearly falls. The likelihood is the better
 * judge where the model is true, but it is misled by contours, whose points were chosen for their
 * values, and by tracks, whose errors run along them. Work is counted, not timed, so the result is
 * the same on every machine.
 */
final class TrialSearch {
  /** Budgets, in the unit of {@link LocalSystem#work}. */
  private static final double BUDGET = 2.6e9;

  private static final double SMALL_BUDGET = 5e8;
  private static final int SMALL = 1000;

  /** No more folds are taken once a pass over them costs this much. */
  private static final double PASS = BUDGET / 13;

  private static final double WORK_PER_SAMPLE = 800;

  /** Errors are correlated, so this many neighbours in a fold count as one piece of evidence. */
  private static final int RUN = 8;

  /** How many standard errors a gain must be. In a small set chance alone would pass the first. */
  private static final double CLEAR = 1.5;

  private static final double SMALL_CLEAR = 2;

  /** The share of the squared error that a move must gain at least. */
  private static final double WORTHWHILE = 0.005;

  /**
   * It must also gain this share of what it loses in deviance per observation. Held-out lines leave
   * gaps wider than the real ones, and alone would trade away the fit near the data.
   */
  private static final double LIKELIHOOD_SAY = 0.1;

  /** A nugget below this log makes no difference yet. */
  private static final double SLIGHT_NUGGET = -5;

  /** Below this log, only a local nugget guards against close points that disagree. */
  private static final double GUARDING_NUGGET = -9;

  private final Likelihood likelihood;
  private final Job job;
  private final double budget;
  private final double clear;
  private final List<Fold> folds = new ArrayList<>();
  private List<Outcome> outcomes = new ArrayList<>();
  private Parameters best;
  private double spent;

  TrialSearch(Parameters start, Likelihood likelihood, Trials trials, Job job) {
    this.likelihood = likelihood;
    this.job = job;
    best = start;
    boolean small = trials.samples().size() < SMALL;
    budget = small ? SMALL_BUDGET : BUDGET;
    clear = small ? SMALL_CLEAR : CLEAR;
    Settings settings = start.toSettings();
    for (Fold fold : trials.folds()) {
      if (spent < PASS) {
        folds.add(fold);
        outcomes.add(run(fold, settings));
        spent = work(outcomes);
      }
    }
  }

  /** Tries the moves, those that help most often first, and returns where they led. */
  Parameters refine() {
    boolean noisier = follow(p -> p.with(NUGGET, Math.max(SLIGHT_NUGGET, p.get(NUGGET) + 1.5)));
    boolean rougher = follow(p -> p.moved(SMOOTHNESS, -0.3));
    follow(p -> p.with(GRAIN_COS, 0).with(GRAIN_SIN, 0));
    follow(p -> p.moved(LOCAL_GRAIN, 0.5));
    if (!rougher) {
      follow(p -> p.moved(SMOOTHNESS, 0.3));
    }
    if (!noisier && best.get(NUGGET) > SLIGHT_NUGGET) {
      follow(p -> p.moved(NUGGET, -1.5));
    }
    return best;
  }

  /**
   * Tells whether the refined parameters predict as well with a fixed nugget. A vanishing one never
   * does, however the folds turn out.
   */
  boolean fixedNuggetSuffices() {
    if (best.get(NUGGET) < GUARDING_NUGGET) {
      return false;
    }
    Settings fixed = best.toSettings().with(Kriging.NUGGET_MODE, Kriging.NuggetMode.FIXED);
    return squares(runAll(fixed)) < (1 + 2 * WORTHWHILE) * squares(outcomes);
  }

  /** Repeats a move while it gains, and tells whether it did at all. */
  private boolean follow(UnaryOperator<Parameters> move) {
    boolean moved = false;
    while (adopt(move.apply(best))) {
      moved = true;
    }
    return moved;
  }

  private boolean adopt(Parameters candidate) {
    Settings settings = candidate.toSettings();
    if (spent + work(outcomes) > budget || settings.equals(best.toSettings())) {
      return false;
    }
    List<Outcome> tried = runAll(settings);
    spent += work(tried);
    job.progress(spent / budget);
    double loss = Math.max(0, likelihood.lossPerObservation(best, candidate));
    boolean gains = gains(tried, WORTHWHILE + LIKELIHOOD_SAY * loss);
    if (gains) {
      best = candidate;
      outcomes = tried;
    }
    return gains;
  }

  private boolean gains(List<Outcome> tried, double leastShare) {
    double gain = 0;
    double variance = 0;
    for (int f = 0; f < folds.size(); f++) {
      double[] old = outcomes.get(f).squares();
      for (int run = 0; run < old.length; run++) {
        double difference = old[run] - tried.get(f).squares()[run];
        gain += difference;
        variance += difference * difference;
      }
    }
    return gain > leastShare * squares(outcomes) && gain > clear * Math.sqrt(variance);
  }

  private List<Outcome> runAll(Settings settings) {
    return job.map(folds.size(), f -> run(folds.get(f), settings));
  }

  private Outcome run(Fold fold, Settings settings) {
    KrigedSurface surface = new KrigedSurface(fold.training(), settings, job);
    double[] residuals = fold.residuals(surface);
    double[] squares = new double[(residuals.length + RUN - 1) / RUN];
    for (int i = 0; i < residuals.length; i++) {
      squares[i / RUN] += fold.heldOut().weight(i) * residuals[i] * residuals[i];
    }
    return new Outcome(squares, surface.work() + WORK_PER_SAMPLE * fold.training().size());
  }

  private static double squares(List<Outcome> outcomes) {
    return outcomes.stream().flatMapToDouble(outcome -> Arrays.stream(outcome.squares)).sum();
  }

  private static double work(List<Outcome> outcomes) {
    return outcomes.stream().mapToDouble(Outcome::work).sum();
  }

  /** The weighted squared errors of a fold, summed by runs, and the work they took. */
  private record Outcome(double[] squares, double work) {}
}
