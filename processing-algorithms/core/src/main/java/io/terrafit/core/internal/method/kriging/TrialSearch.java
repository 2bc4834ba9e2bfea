package io.terrafit.core.internal.method.kriging;

import static io.terrafit.core.internal.method.kriging.CovarianceParameters.ANISOTROPY_COS;
import static io.terrafit.core.internal.method.kriging.CovarianceParameters.ANISOTROPY_SIN;
import static io.terrafit.core.internal.method.kriging.CovarianceParameters.LOCAL_ANISOTROPY;
import static io.terrafit.core.internal.method.kriging.CovarianceParameters.NUGGET;
import static io.terrafit.core.internal.method.kriging.CovarianceParameters.SMOOTHNESS;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.spi.Fold;
import io.terrafit.core.internal.spi.SelectionPolicy;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.kriging.Kriging;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Moves the likeliest parameters while held-out error clearly falls. The likelihood is the better
 * guide where the model is true, but it is misled by contours, whose points were chosen for their
 * values, and by tracks, whose errors run along them. Work is counted, not timed, so the result is
 * the same on every machine.
 */
final class TrialSearch {
  /** No more folds are taken once a pass over them costs this share of the usual budget. */
  private static final double PASS = 1.0 / 13;

  /**
   * Among scattered points a move is looked at after these shares of a pass, and given up if it can
   * hardly gain. On lines most of a gain may come from one gap.
   */
  private static final double[] LOOKS = {0.25, 0.5, 1};

  /** The rest of the pieces is granted this many standard errors of luck. */
  private static final double HOPE = 1.3;

  /** The share of the squared error that a move must gain at least. */
  private static final double WORTHWHILE = 0.005;

  /**
   * It must also gain this share of what it loses in deviance per observation. Held-out lines leave
   * gaps wider than the real ones, and alone would trade away the fit near the data.
   */
  private static final double LIKELIHOOD_WEIGHT = 0.1;

  /** A nugget below this log makes no difference yet. */
  private static final double SLIGHT_NUGGET = -5;

  /** Below this log, only a local nugget guards against close points that disagree. */
  private static final double GUARDING_NUGGET = -9;

  private final Likelihood likelihood;
  private final Job job;
  private final double budget;
  private final double clear;
  private final int firstLook;
  private final List<Fold> folds = new ArrayList<>();
  private HeldOutPass outcome;
  private CovarianceParameters best;
  private double spent;

  TrialSearch(CovarianceParameters start, Likelihood likelihood, Trials trials, Job job) {
    this.likelihood = likelihood;
    this.job = job;
    best = start;
    boolean small = trials.samples().size() < SelectionPolicy.SMALL_FOR_KRIGING;
    double usual =
        SelectionPolicy.KRIGING_WORK
            * Math.pow(
                start.given().find(KrigingOptions.PATCH_REACH).orElse(PartitionOfUnity.FULL_REACH)
                    / PartitionOfUnity.FULL_REACH,
                2);
    budget = small ? SelectionPolicy.SMALL_KRIGING_WORK : usual;
    clear = small ? SelectionPolicy.CLEAR_LEAD : SelectionPolicy.LIKELY_LEAD;
    firstLook = trials.isScattered() ? 0 : LOOKS.length - 1;
    Settings settings = start.toSettings();
    List<HeldOutPass> parts = new ArrayList<>();
    for (Fold fold : trials.folds()) {
      if (spent < PASS * usual) {
        folds.add(fold);
        HeldOutPass part = HeldOutPass.of(List.of(fold), settings, job).advanceTo(1);
        parts.add(part);
        spent += part.work();
      }
    }
    outcome = HeldOutPass.joined(parts, job);
  }

  /** Tries the moves, those that help most often first, and returns where they led. */
  CovarianceParameters refine() {
    boolean noisier = follow(p -> p.with(NUGGET, Math.max(SLIGHT_NUGGET, p.get(NUGGET) + 1.5)));
    boolean rougher = follow(p -> p.moved(SMOOTHNESS, -0.3));
    follow(p -> p.with(ANISOTROPY_COS, 0).with(ANISOTROPY_SIN, 0));
    follow(p -> p.moved(LOCAL_ANISOTROPY, 0.5));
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
    Settings fixed = best.toSettings().with(KrigingOptions.NUGGET_MODE, Kriging.NuggetMode.FIXED);
    HeldOutPass.Gain change = HeldOutPass.of(folds, fixed, job).advanceTo(1).over(outcome);
    return change.gain() > -2 * WORTHWHILE * change.before();
  }

  /** Returns the surfaces of the best parameters so far on the first folds. */
  List<FittedSurface> surfaces() {
    return outcome.surfaces();
  }

  /** Repeats a move while it gains, and tells whether it did at all. */
  private boolean follow(UnaryOperator<CovarianceParameters> move) {
    boolean moved = false;
    while (adopt(move.apply(best))) {
      moved = true;
    }
    return moved;
  }

  private boolean adopt(CovarianceParameters candidate) {
    Settings settings = candidate.toSettings();
    if (spent + outcome.work() > budget || settings.equals(best.toSettings())) {
      return false;
    }
    double loss = Math.max(0, likelihood.lossPerObservation(best, candidate));
    HeldOutPass tried = HeldOutPass.of(folds, settings, job);
    boolean gains = !folds.isEmpty();
    for (int k = firstLook; k < LOOKS.length && gains; k++) {
      HeldOutPass.Gain found = tried.advanceTo(LOOKS[k]).over(outcome);
      gains = mayGain(found, WORTHWHILE + LIKELIHOOD_WEIGHT * loss);
    }
    spent += tried.work();
    job.progress(spent / budget);
    if (gains) {
      best = candidate;
      outcome = tried;
    }
    return gains;
  }

  /** Judges by a share of the pieces whether all may gain enough; given all, whether they do. */
  private boolean mayGain(HeldOutPass.Gain found, double leastShare) {
    double done = found.done();
    double needed =
        Math.max(leastShare * found.before(), clear * found.deviation() * Math.sqrt(done));
    double hoped = found.gain() + HOPE * found.deviation() * Math.sqrt(1 - done);
    // Pieces without any error, as on a lake, say nothing yet.
    return hoped > needed || done < 1 && found.before() == 0;
  }
}
