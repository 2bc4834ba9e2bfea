package io.terrafit.core.internal.method.leastsquares.globe;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.SMOOTHING;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.TENSION;

import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.spi.Capability;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.Fitter;
import io.terrafit.core.internal.spi.Fold;
import io.terrafit.core.internal.spi.Trials;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** Least squares on the globe as the pipeline sees it: a {@link GlobePlate} and its tuning. */
public final class GlobeEstimator implements Estimator {
  private static final List<Double> SMOOTHINGS =
      List.of(3e-4, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0, 300.0, 1000.0);
  private static final List<Double> TENSIONS = List.of(0.0, 0.03, 0.2, 0.6, 0.9);
  private static final double FIRST_SMOOTHING = 0.1;
  private static final double FIRST_TENSION = 0.03;

  /** A move must cut the held-out error to this share, or it is not worth another. */
  private static final double GAIN = 0.998;

  private static final double TOLERANCE = 1e-10;
  private static final double TRIAL_TOLERANCE = 1e-6;

  @Override
  public Method method() {
    return Method.LEAST_SQUARES;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(SMOOTHING, TENSION);
  }

  @Override
  public Set<Capability> capabilities() {
    return EnumSet.of(Capability.GLOBE);
  }

  @Override
  public double cost() {
    return 20;
  }

  @Override
  public Settings tune(Settings given, Trials trials, Job job) {
    if (given.has(SMOOTHING) && given.has(TENSION)) {
      return given;
    }
    List<Double> smoothings = given.find(SMOOTHING).map(List::of).orElse(SMOOTHINGS);
    List<Double> tensions = given.find(TENSION).map(List::of).orElse(TENSIONS);
    int smoothing = Math.max(0, smoothings.indexOf(FIRST_SMOOTHING));
    int tension = Math.max(0, tensions.indexOf(FIRST_TENSION));
    if (!trials.folds().isEmpty()) {
      Scores scores = new Scores(trials, job);
      // Whole decades at first, since the best tension hardly depends on the exact smoothing.
      for (int stride = 2; stride > 0; stride--) {
        double taut = tensions.get(tension);
        smoothing = descend(smoothing, stride, smoothings, k -> scores.of(smoothings.get(k), taut));
        double smooth = smoothings.get(smoothing);
        tension = descend(tension, 1, tensions, k -> scores.of(smooth, tensions.get(k)));
      }
    }
    return given.with(SMOOTHING, smoothings.get(smoothing)).with(TENSION, tensions.get(tension));
  }

  @Override
  public Fitter fitter(Settings settings) {
    return fitter(settings, TOLERANCE);
  }

  @Override
  public Fitter trialFitter(Settings settings) {
    return fitter(settings, TRIAL_TOLERANCE);
  }

  private static Fitter fitter(Settings settings, double tolerance) {
    double smoothing = settings.get(SMOOTHING);
    double tension = settings.get(TENSION);
    return (samples, job) ->
        new GlobePlate(samples, job.stage("assembling", 0, 0.6))
            .fit(smoothing, tension, tolerance, job.stage("solving", 0.6, 1));
  }

  /** Walks up a ladder while that lowers the score, or else down it. */
  private static int descend(
      int start, int stride, List<Double> ladder, IntToDoubleFunction score) {
    int best = start;
    for (int step = stride; step >= -stride && best == start; step -= 2 * stride) {
      while (best + step >= 0
          && best + step < ladder.size()
          && score.applyAsDouble(best + step) < GAIN * score.applyAsDouble(best)) {
        best += step;
      }
    }
    return best;
  }

  /** Held-out errors. Each fold is meshed once, and each setting is solved once. */
  private static final class Scores {
    /** About how many settings a search tries. */
    private static final double EXPECTED = 12;

    private final Trials trials;
    private final Job job;
    private final List<GlobePlate> plates;
    private final Map<List<Double>, Double> known = new HashMap<>();

    Scores(Trials trials, Job job) {
      this.trials = trials;
      this.job = job;
      List<Fold> folds = trials.folds();
      plates = job.map(folds.size(), f -> new GlobePlate(folds.get(f).training(), job.silent()));
    }

    double of(double smoothing, double tension) {
      job.progress(known.size() / EXPECTED);
      return known.computeIfAbsent(
          List.of(smoothing, tension),
          key -> trials.score(job.map(plates.size(), f -> residuals(f, smoothing, tension))));
    }

    private double[] residuals(int fold, double smoothing, double tension) {
      return trials
          .folds()
          .get(fold)
          .residuals(plates.get(fold).fit(smoothing, tension, TRIAL_TOLERANCE, job.silent()));
    }
  }
}
