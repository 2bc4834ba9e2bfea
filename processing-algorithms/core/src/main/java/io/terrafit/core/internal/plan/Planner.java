package io.terrafit.core.internal.plan;

import static io.terrafit.core.Terrafit.BLEND;
import static io.terrafit.core.Terrafit.METHOD;
import static io.terrafit.core.leastsquares.LeastSquares.RESOLUTION;

import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Robust;
import io.terrafit.core.Samples;
import io.terrafit.core.Score;
import io.terrafit.core.Settings;
import io.terrafit.core.Terrafit;
import io.terrafit.core.internal.CoreAccess;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.PointList;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.data.SurveyDomain;
import io.terrafit.core.internal.method.leastsquares.splines.SplineEstimator;
import io.terrafit.core.internal.method.leastsquares.splines.Stiffness;
import io.terrafit.core.internal.outlier.Outliers;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.internal.stage.Bounds;
import io.terrafit.core.internal.store.PointSource;
import io.terrafit.core.internal.store.SurveySummary;
import io.terrafit.core.internal.uncertainty.ErrorCalibration;
import io.terrafit.core.internal.uncertainty.StandardErrorModel;
import io.terrafit.core.internal.validation.Validation;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;

/** Tunes, chooses and calibrates once for all the tiles of a survey. For one use. */
public final class Planner {
  private static final int TUNING_WINDOWS = 10;

  /** The error is calibrated on a window for so many points, within these bounds. */
  private static final int POINTS_A_WINDOW = 50_000;

  private static final int FEWEST_WINDOWS = 16;
  private static final int MOST_WINDOWS = 40;

  /** Another method takes ten or more times as long, and must gain 1 % for each so many points. */
  private static final double POINTS_A_PERCENT = 100_000;

  private static final double MOST_PERCENT = 10;

  /** A point's pull has all but died out after this many lengths of smoothing. */
  private static final double REACH = 6;

  /** The error reads one point in a square of so many steps of the lattice, or so many spacings. */
  private static final double SITE_STEPS = 1.5;

  private static final double WIDEST_SITE = 3;

  private final SurveySummary summary;
  private final PointSource source;
  private final Settings given;
  private final Job job;
  private final Bounds bounds;
  private final Outliers outliers;
  private final Validation validation;
  private final SplineEstimator splines;

  /** Tunes the splines. Of the source it needs only the points in the {@link #windows}. */
  public Planner(SurveySummary summary, PointSource source, Settings given, Job job) {
    this.summary = summary;
    this.source = source;
    this.given = given;
    this.job = job;
    bounds = Bounds.of(given);
    TuningWindows probe = TuningWindows.read(summary, source, TUNING_WINDOWS);
    Plane.requireArea(probe.samples(), summary.count());
    outliers = Outliers.find(probe.samples(), Outliers.asked(given), job.stage("checking", 0, 0.1));
    validation = probe.validation(outliers.discount(probe.samples()), job);
    splines = SplineEstimator.tuned(given, validation.scoring(), job.stage("tuning", 0.1, 0.3));
  }

  /** Returns the boxes whose points a planner may ask for. */
  public static List<Envelope> windows(SurveySummary summary) {
    return TuningWindows.places(summary);
  }

  /** Returns the plan, and what was found on the way. */
  public Planned plan() {
    Selection decision = decide(job.stage("tuning", 0.3, 0.7));
    Settings chosen = decision.choice().settings();
    Settings bridging = bridging(chosen);
    Optional<ValidationResult> result = decision.result();
    FitPlan.Errors errors = null;
    if (!given.get(Terrafit.NO_ERROR)) {
      Job stage = job.stage("calibrating", 0.7, 1);
      double resolution = bridging.get(RESOLUTION);
      double site = Math.min(SITE_STEPS * resolution, WIDEST_SITE * summary.spacing());
      Scorer scorer = calibrator(site, stage);
      result = scorer.validate(decision.choice(), stage);
      List<double[]> residuals = result.map(ValidationResult::residuals).orElse(List.of());
      StandardErrorModel rule =
          scorer.calibration().rule(decision.choice().trialFitter(), residuals, stage);
      double step = site > summary.spacing() ? site : Math.max(resolution, summary.spacing() / 4);
      errors =
          new FitPlan.Errors(rule, step, result.map(v -> v.score().rmse()).orElse(0.0), anywhere());
    }
    Findings findings = Findings.of(given, outliers.active(), decision, result);
    Stiffness stiffness = Stiffness.of(bridging, summary.spacing());
    double reach = chosen.get(METHOD) == Method.LEAST_SQUARES ? REACH : 0;
    job.progress(1);
    return new Planned(
        new FitPlan(
            new Tiling(
                summary, TileRule.tilePoints(given), apart -> reach * stiffness.length(apart)),
            FitPlan.spell(findings.settings()),
            FitPlan.spell(bridging),
            summary.minZ(),
            summary.maxZ(),
            errors),
        findings);
  }

  /** Tunes and scores every method; the best comes first. */
  public List<Score> compare() {
    return contest(candidates(splines), given).scoreAll(job.stage("comparing", 0.3, 1));
  }

  /** Returns all methods, with least squares on these splines. */
  public static List<Candidate> candidates(SplineEstimator splines) {
    return Arrays.stream(Method.values())
        .filter(method -> method != Method.AUTO)
        .map(
            method ->
                new Candidate(
                    method,
                    method == Method.LEAST_SQUARES
                        ? splines
                        : CoreAccess.get().implementation(method)))
        .toList();
  }

  private Selection decide(Job stage) {
    boolean open = given.get(METHOD) == Method.AUTO && !given.has(BLEND);
    List<Candidate> field =
        candidates(splines).stream()
            .filter(c -> !open || !c.implementation().interpolates() || isWished(c.method()))
            .toList();
    Selection decision = contest(field, given).decide(stage);
    boolean wishesOthers =
        field.stream().anyMatch(c -> isWished(c.method())) && !isWished(Method.LEAST_SQUARES);
    return open && !wishesOthers && decision.result().isPresent()
        ? weighTime(decision, stage)
        : decision;
  }

  /** Keeps the winner only if it gains enough over least squares for the time that it takes. */
  private Selection weighTime(Selection decision, Job stage) {
    Settings alone = given.with(METHOD, Method.LEAST_SQUARES);
    TunedMethod quick = contest(candidates(splines), alone).decide(stage.silent()).choice();
    List<double[]> own = validation.scoring().residuals(quick.trialFitter(), stage.silent());
    List<double[]> rivals = decision.result().orElseThrow().residuals();
    double rmse = validation.scoring().score(own);
    // Where points thin out, few of them stand for much of the raster, and most of its error.
    Trials sparse = validation.byEmptyArea();
    double ratio =
        Math.max(
            validation.scoring().score(rivals) / rmse, sparse.score(rivals) / sparse.score(own));

    double needed = Math.min(MOST_PERCENT, summary.count() / POINTS_A_PERCENT);
    double gain = 100 * (1 - ratio);
    boolean same = decision.choice().name().equals(quick.name());
    if (gain >= needed && !same) {
      return decision;
    }
    String reason =
        String.format(
            Locale.ROOT,
            "Chose %s: holding out %s, its RMSE was %.4g",
            quick.name(),
            validation.design(),
            rmse);
    String rival =
        same || gain <= 0
            ? ", and no other method did better both there and where points are sparse."
            : String.format(
                Locale.ROOT,
                ". With %s the gain was %.1f %%, but on so many points a slower method must gain %.1f %%.",
                decision.choice().phrase(),
                gain,
                needed);
    return new Selection(quick, reason + rival, Optional.empty(), decision.candidates());
  }

  /** Returns the splines for gaps, which must not change when the choice's settings are given. */
  private Settings bridging(Settings chosen) {
    if (chosen.has(RESOLUTION)) {
      return chosen.only(SplineEstimator.OPTIONS);
    }
    return SplineEstimator.OPTIONS.stream().anyMatch(given::has)
        ? SplineEstimator.tuned(Settings.NONE, validation.scoring(), job.silent()).settings()
        : splines.settings();
  }

  private boolean isWished(Method method) {
    return method.options().stream().anyMatch(given::has);
  }

  private MethodSelector contest(List<Candidate> field, Settings settings) {
    return new MethodSelector(
        field, settings, bounds, new Scorer(validation, new ErrorCalibration(validation)));
  }

  /** A larger survey has more kinds of ground, and can afford more windows to see them. */
  private Scorer calibrator(double site, Job stage) {
    long windows =
        Math.max(FEWEST_WINDOWS, Math.min(MOST_WINDOWS, summary.count() / POINTS_A_WINDOW));
    TuningWindows probe = TuningWindows.read(summary, source, (int) windows);
    Robust robust = outliers.active() ? Robust.ON : Robust.OFF;
    Samples weighted =
        Outliers.find(probe.samples(), robust, stage.silent()).discount(probe.samples());
    Validation wider = probe.validation(weighted, stage);
    return new Scorer(wider, new ErrorCalibration(wider, site));
  }

  private Square anywhere() {
    PointList drawn = summary.representatives();
    return Square.of(summary.domain().keys(drawn)[drawn.size() / 2], SurveyDomain.DEPTH);
  }

  /** A plan, and the evidence for it, which stays on this machine. */
  public record Planned(FitPlan plan, Findings findings) {}
}
