package io.terrafit.core;

import static io.terrafit.core.Terrafit.NO_ERROR;

import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.outlier.Blunders;
import io.terrafit.core.internal.plan.Candidate;
import io.terrafit.core.internal.plan.Choice;
import io.terrafit.core.internal.plan.Contest;
import io.terrafit.core.internal.plan.Decision;
import io.terrafit.core.internal.plan.Findings;
import io.terrafit.core.internal.plan.GlobeRule;
import io.terrafit.core.internal.plan.Judge;
import io.terrafit.core.internal.plan.LineRule;
import io.terrafit.core.internal.plan.Verdict;
import io.terrafit.core.internal.run.PlacedSurface;
import io.terrafit.core.internal.spatial.LocalOrigin;
import io.terrafit.core.internal.spatial.lines.Compartments;
import io.terrafit.core.internal.stage.Bounds;
import io.terrafit.core.internal.uncertainty.Calibration;
import io.terrafit.core.internal.validation.Validation;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The pipeline from clean samples to a model: discount blunders, choose, fit, calibrate. */
final class Fitting {
  private final Settings given;
  private final Job job;
  private final Bounds bounds;
  private final LocalOrigin origin;
  private final Blunders blunders;
  private final Samples samples;
  private final Calibration calibration;
  private final Judge judge;
  private final Contest contest;

  Fitting(Samples measured, Settings given, Job job) {
    this.given = given;
    this.job = job;
    bounds = Bounds.of(given);
    Plane.requireArea(measured, measured.size());
    boolean globe = measured.isOnGlobe();
    List<Candidate> candidates =
        globe
            ? GlobeRule.admit(given)
            : Method.concrete().stream().map(m -> new Candidate(m, m.implementation())).toList();
    origin =
        globe
            ? new LocalOrigin(0, 0, 0)
            : LocalOrigin.of(measured.xs(), measured.ys(), measured.size());
    Samples local = globe ? measured : measured.about(origin);
    blunders = Blunders.find(local, Blunders.asked(given), job.stage("checking", 0, 0.05));
    samples = blunders.discount(local);
    Validation validation = Validation.of(samples, job.silent());
    calibration = new Calibration(validation);

    judge = new Judge(validation, calibration);
    contest = new Contest(LineRule.admit(candidates, given, samples), given, bounds, judge);
  }

  Model fit() {
    Decision decision = contest.decide(job.stage("tuning", 0.05, 0.6));
    Choice choice = decision.choice();
    Optional<Verdict> verdict = decision.verdict();
    FittedSurface local = choice.fitter().fit(samples, job.stage("fitting", 0.6, 0.8));
    Optional<Surface> error = Optional.empty();
    if (!given.get(NO_ERROR)) {
      Job stage = job.stage("calibrating", 0.8, 1);
      verdict = verdict.or(() -> judge.validate(choice, stage));
      List<double[]> residuals = verdict.map(Verdict::residuals).orElse(List.of());
      error = Optional.of(calibration.rule(choice.trialFitter(), residuals, stage).among(samples));
    }
    job.progress(1);
    return FittedModel.of(
        new PlacedSurface(local, origin, () -> samples, Map.of(), blunders.notes()),
        error.map(free -> origin.place(Compartments.confine(free, samples.lines()))),
        Findings.of(given, blunders.active(), decision, verdict),
        blunders::trust);
  }

  List<Score> compare() {
    return contest.scoreAll(job.stage("comparing", 0.05, 1));
  }
}
