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
import io.terrafit.core.internal.data.Domain;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.PointList;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.method.leastsquares.splines.SplineMethod;
import io.terrafit.core.internal.method.leastsquares.splines.Stiffness;
import io.terrafit.core.internal.outlier.Blunders;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.internal.stage.Bounds;
import io.terrafit.core.internal.store.Census;
import io.terrafit.core.internal.store.PointSource;
import io.terrafit.core.internal.uncertainty.Calibration;
import io.terrafit.core.internal.uncertainty.ErrorRule;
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

  private final Census census;
  private final PointSource source;
  private final Settings given;
  private final Job job;
  private final Bounds bounds;
  private final Blunders blunders;
  private final Validation validation;
  private final SplineMethod splines;

  /** Tunes the splines. Of the source it needs only the points in the {@link #windows}. */
  public Planner(Census census, PointSource source, Settings given, Job job) {
    this.census = census;
    this.source = source;
    this.given = given;
    this.job = job;
    bounds = Bounds.of(given);
    Probe probe = Probe.read(census, source, TUNING_WINDOWS);
    Plane.requireArea(probe.samples(), census.count());
    blunders = Blunders.find(probe.samples(), Blunders.asked(given), job.stage("checking", 0, 0.1));
    validation = probe.validation(blunders.discount(probe.samples()), job);
    splines = SplineMethod.tuned(given, validation.scoring(), job.stage("tuning", 0.1, 0.3));
  }

  /** Returns the boxes whose points a planner may ask for. */
  public static List<Envelope> windows(Census census) {
    return Probe.places(census);
  }

  /** Returns the plan, and what was found on the way. */
  public Planned plan() {
    Decision decision = decide(job.stage("tuning", 0.3, 0.7));
    Settings chosen = decision.choice().settings();
    Settings bridging = bridging(chosen);
    Optional<Verdict> verdict = decision.verdict();
    Plan.Errors errors = null;
    if (!given.get(Terrafit.NO_ERROR)) {
      Job stage = job.stage("calibrating", 0.7, 1);
      double resolution = bridging.get(RESOLUTION);
      double site = Math.min(SITE_STEPS * resolution, WIDEST_SITE * census.spacing());
      Judge judge = calibrator(site, stage);
      verdict = judge.validate(decision.choice(), stage);
      List<double[]> residuals = verdict.map(Verdict::residuals).orElse(List.of());
      ErrorRule rule = judge.calibration().rule(decision.choice().trialFitter(), residuals, stage);
      double step = site > census.spacing() ? site : Math.max(resolution, census.spacing() / 4);
      errors =
          new Plan.Errors(rule, step, verdict.map(v -> v.score().rmse()).orElse(0.0), anywhere());
    }
    Findings findings = Findings.of(given, blunders.active(), decision, verdict);
    Stiffness stiffness = Stiffness.of(bridging, census.spacing());
    double reach = chosen.get(METHOD) == Method.LEAST_SQUARES ? REACH : 0;
    job.progress(1);
    return new Planned(
        new Plan(
            new Tiling(
                census, TileRule.tilePoints(given), apart -> reach * stiffness.length(apart)),
            Plan.spell(findings.settings()),
            Plan.spell(bridging),
            census.minZ(),
            census.maxZ(),
            errors),
        findings);
  }

  /** Tunes and scores every method; the best comes first. */
  public List<Score> compare() {
    return contest(candidates(splines), given).scoreAll(job.stage("comparing", 0.3, 1));
  }

  /** Returns all methods, with least squares on these splines. */
  public static List<Candidate> candidates(SplineMethod splines) {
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

  private Decision decide(Job stage) {
    boolean open = given.get(METHOD) == Method.AUTO && !given.has(BLEND);
    List<Candidate> field =
        candidates(splines).stream()
            .filter(c -> !open || !c.implementation().interpolates() || isWished(c.method()))
            .toList();
    Decision decision = contest(field, given).decide(stage);
    boolean wishesOthers =
        field.stream().anyMatch(c -> isWished(c.method())) && !isWished(Method.LEAST_SQUARES);
    return open && !wishesOthers && decision.verdict().isPresent()
        ? weighTime(decision, stage)
        : decision;
  }

  /** Keeps the winner only if it gains enough over least squares for the time that it takes. */
  private Decision weighTime(Decision decision, Job stage) {
    Settings alone = given.with(METHOD, Method.LEAST_SQUARES);
    Choice quick = contest(candidates(splines), alone).decide(stage.silent()).choice();
    List<double[]> own = validation.scoring().residuals(quick.trialFitter(), stage.silent());
    List<double[]> rivals = decision.verdict().orElseThrow().residuals();
    double rmse = validation.scoring().score(own);
    // Where points thin out, few of them stand for much of the raster, and most of its error.
    Trials sparse = validation.byEmptyArea();
    double ratio =
        Math.max(
            validation.scoring().score(rivals) / rmse, sparse.score(rivals) / sparse.score(own));

    double needed = Math.min(MOST_PERCENT, census.count() / POINTS_A_PERCENT);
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
    return new Decision(quick, reason + rival, Optional.empty(), decision.rivals());
  }

  /** Returns the splines for gaps, which must not change when the choice's settings are given. */
  private Settings bridging(Settings chosen) {
    if (chosen.has(RESOLUTION)) {
      return chosen.only(SplineMethod.OPTIONS);
    }
    return SplineMethod.OPTIONS.stream().anyMatch(given::has)
        ? SplineMethod.tuned(Settings.NONE, validation.scoring(), job.silent()).settings()
        : splines.settings();
  }

  private boolean isWished(Method method) {
    return method.options().stream().anyMatch(given::has);
  }

  private Contest contest(List<Candidate> field, Settings settings) {
    return new Contest(field, settings, bounds, new Judge(validation, new Calibration(validation)));
  }

  /** A larger survey has more kinds of ground, and can afford more windows to see them. */
  private Judge calibrator(double site, Job stage) {
    long windows =
        Math.max(FEWEST_WINDOWS, Math.min(MOST_WINDOWS, census.count() / POINTS_A_WINDOW));
    Probe probe = Probe.read(census, source, (int) windows);
    Robust robust = blunders.active() ? Robust.ON : Robust.OFF;
    Samples weighted =
        Blunders.find(probe.samples(), robust, stage.silent()).discount(probe.samples());
    Validation wider = probe.validation(weighted, stage);
    return new Judge(wider, new Calibration(wider, site));
  }

  private Square anywhere() {
    PointList drawn = census.representatives();
    return Square.of(census.domain().keys(drawn)[drawn.size() / 2], Domain.DEPTH);
  }

  /** A plan, and the evidence for it, which stays on this machine. */
  public record Planned(Plan plan, Findings findings) {}
}
