package io.terrafit.core;

import static io.terrafit.core.Terrafit.NO_ERROR;

import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.outlier.Outliers;
import io.terrafit.core.internal.plan.Candidate;
import io.terrafit.core.internal.plan.Findings;
import io.terrafit.core.internal.plan.GlobeRule;
import io.terrafit.core.internal.plan.LineRule;
import io.terrafit.core.internal.plan.MethodSelector;
import io.terrafit.core.internal.plan.Scorer;
import io.terrafit.core.internal.plan.Selection;
import io.terrafit.core.internal.plan.TunedMethod;
import io.terrafit.core.internal.plan.ValidationResult;
import io.terrafit.core.internal.run.PlacedSurface;
import io.terrafit.core.internal.spatial.LocalOrigin;
import io.terrafit.core.internal.spatial.lines.Compartments;
import io.terrafit.core.internal.stage.Bounds;
import io.terrafit.core.internal.uncertainty.ErrorCalibration;
import io.terrafit.core.internal.validation.Validation;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The pipeline from clean samples to a model: discount outliers, choose, fit, calibrate. */
final class Fitting {
  private final Settings given;
  private final Job job;
  private final Bounds bounds;
  private final LocalOrigin origin;
  private final Outliers outliers;
  private final Samples samples;
  private final ErrorCalibration calibration;
  private final Scorer scorer;
  private final MethodSelector contest;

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
    outliers = Outliers.find(local, Outliers.asked(given), job.stage("checking", 0, 0.05));
    samples = outliers.discount(local);
    Validation validation = Validation.of(samples, job.silent());
    calibration = new ErrorCalibration(validation);

    scorer = new Scorer(validation, calibration);
    contest = new MethodSelector(LineRule.admit(candidates, given, samples), given, bounds, scorer);
  }

  Model fit() {
    Selection decision = contest.decide(job.stage("tuning", 0.05, 0.6));
    TunedMethod choice = decision.choice();
    Optional<ValidationResult> result = decision.result();
    FittedSurface local = choice.fitter().fit(samples, job.stage("fitting", 0.6, 0.8));
    Optional<Surface> error = Optional.empty();
    if (!given.get(NO_ERROR)) {
      Job stage = job.stage("calibrating", 0.8, 1);
      result = result.or(() -> scorer.validate(choice, stage));
      List<double[]> residuals = result.map(ValidationResult::residuals).orElse(List.of());
      error = Optional.of(calibration.rule(choice.trialFitter(), residuals, stage).among(samples));
    }
    job.progress(1);
    return FittedModel.of(
        new PlacedSurface(local, origin, () -> samples, Map.of(), outliers.notes()),
        error.map(free -> origin.place(Compartments.confine(free, samples.lines()))),
        Findings.of(given, outliers.active(), decision, result),
        outliers::trust);
  }

  List<Score> compare() {
    return contest.scoreAll(job.stage("comparing", 0.05, 1));
  }
}
