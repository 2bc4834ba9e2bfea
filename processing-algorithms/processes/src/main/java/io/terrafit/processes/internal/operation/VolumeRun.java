package io.terrafit.processes.internal.operation;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Option;
import io.terrafit.core.Robust;
import io.terrafit.core.Settings;
import io.terrafit.core.Terrafit;
import io.terrafit.core.internal.method.wqisa.Volume;
import io.terrafit.core.wqisa.Wqisa;
import io.terrafit.processes.internal.crs.FittingPlane;
import io.terrafit.processes.internal.input.InputOptions;
import io.terrafit.processes.internal.input.Layer;
import io.terrafit.processes.internal.input.Rows;
import io.terrafit.processes.internal.input.VolumeSurvey;
import io.terrafit.processes.internal.output.Json;
import io.terrafit.processes.internal.output.Report;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The steps of {@link Predict} that differ with a third predictor. */
final class VolumeRun {
  private final Settings settings;
  private final Report report;
  private final VolumeSurvey survey;

  /** Refuses what cannot go with a third predictor, and reads the data. */
  VolumeRun(Request request, Report report, Job job) {
    this.report = report;
    settings = checked(request);
    survey =
        VolumeSurvey.read(
            request.layers(Pipeline.DATA),
            settings,
            report::note,
            job.stage("reading", 0, Pipeline.READ));
    Accounts.inputs(survey.layers(), report);
    if (!survey.plane().crs().isKnown()) {
      report.note("The input has no coordinate system, so it is taken as planar.");
    }
    double[][] axes = survey.predictors();
    long places =
        IntStream.range(0, axes[0].length)
            .mapToObj(i -> List.of(axes[0][i], axes[1][i], axes[2][i]))
            .distinct()
            .limit(Volume.LEAST_PLACES)
            .count();
    if (places < Volume.LEAST_PLACES) {
      throw new BadInputException(
          "A third predictor needs at least %d usable rows that differ in x, y or %s, but there are %d. Check the input and --value.",
          Volume.LEAST_PLACES, settings.get(InputOptions.THIRD_FIELD), places);
    }
    if (Arrays.stream(axes[2]).allMatch(third -> third == axes[2][0])) {
      throw new BadInputException(
          "%s is the same in every row. Drop --third-field.",
          settings.get(InputOptions.THIRD_FIELD));
    }
  }

  FittingPlane plane() {
    return survey.plane();
  }

  /** Returns the values at sites that lie in the plane and then, unless left out, their errors. */
  double[][] predict(Layer at, Sites sites, Job job) {
    double[] third =
        VolumeSurvey.third(at, new Rows(sites.geometries(), sites.attributes()), settings);
    if (Arrays.stream(third).anyMatch(Double::isFinite)
        && VolumeSurvey.isDated(at, sites.attributes(), settings) != survey.dated()) {
      throw new BadInputException(
          "The data has %s as %s, but %s does not. Use one kind in both.",
          survey.dated() ? "dates" : "numbers", settings.get(InputOptions.THIRD_FIELD), at.name());
    }
    Volume volume =
        new Volume(
            survey.predictors(),
            survey.values(),
            survey.weights(),
            settings,
            job.stage("fitting", Pipeline.READ, Pipeline.FITTED));
    double[][] columns =
        volume.at(
            new double[][] {sites.x(), sites.y(), third},
            job.stage("predicting", Pipeline.FITTED, Predict.PREDICTED));
    double[] fit = columns[0];
    double min = settings.find(Terrafit.MIN).orElse(Double.NEGATIVE_INFINITY);
    double max = settings.find(Terrafit.MAX).orElse(Double.POSITIVE_INFINITY);
    Arrays.setAll(fit, i -> Math.max(min, Math.min(max, fit[i])));
    account(volume);
    account(at, fit, third);
    return columns;
  }

  private static Settings checked(Request request) {
    Settings given = request.settings();
    if (!given.has(InputOptions.THIRD_FIELD)) {
      throw new BadInputException("--third-scale needs --third-field, the field that it scales.");
    }
    Method method = given.get(Terrafit.METHOD);
    if (method != Method.AUTO && method != Method.WQISA) {
      throw new BadInputException(
          "--third-field belongs to the method wqisa; %s does not use it. Drop it, or change --method.",
          Option.format(method));
    }
    Settings settings = given.with(Terrafit.METHOD, Method.WQISA);
    MethodOptions.requireUsed(settings);
    Stream<String> options =
        Stream.of(Terrafit.BLEND, Wqisa.KNOTS).filter(given::has).map(Option::name);
    Stream<String> lines =
        Stream.of(Pipeline.BREAKLINES, Pipeline.FAULTS)
            .filter(in -> !request.layers(in).isEmpty())
            .map(Input::name);
    Optional<String> unused = Stream.concat(options, lines).findFirst();
    if (unused.isPresent()) {
      throw new BadInputException(
          "--%s does not go with --third-field. Drop one of them.", unused.get());
    }
    if (given.find(Terrafit.ROBUST).orElse(Robust.OFF) == Robust.ON) {
      throw new BadInputException(
          "--robust on does not go with --third-field. Use --quartile-filter.");
    }
    if (given.has(Terrafit.MIN)
        && given.has(Terrafit.MAX)
        && given.get(Terrafit.MIN) > given.get(Terrafit.MAX)) {
      throw new BadInputException("--min is above --max. Swap them.");
    }
    return settings;
  }

  private void account(Volume volume) {
    Settings used = volume.settings();
    report.put("method", Method.WQISA);
    report.put("held-out", Json.object("rmse", volume.scores(), "coverage", volume.coverage()));
    report.put("parameters", used.asMap());
    report.say(
        "Method",
        "wqisa over x, y and %s, of which one %s counts as a distance of %s",
        used.get(InputOptions.THIRD_FIELD),
        survey.dated() ? "day" : "unit",
        Option.format(used.get(Volume.SCALE)));
    if (!volume.scores().isEmpty()) {
      report.say(
          "Held out",
          "RMSE %s; %d %% within 1.96 errors",
          volume.scores().entrySet().stream()
              .map(s -> Report.figure(s.getValue()) + " on " + s.getKey())
              .collect(Collectors.joining(", ")),
          Math.round(100 * volume.coverage()));
    }
  }

  private void account(Layer at, double[] fit, double... third) {
    DoubleSummaryStatistics range = Arrays.stream(survey.predictors()[2]).summaryStatistics();
    long predicted = Arrays.stream(fit).filter(Double::isFinite).count();
    long beyond =
        IntStream.range(0, fit.length)
            .filter(
                i ->
                    Double.isFinite(fit[i])
                        && (third[i] < range.getMin() || third[i] > range.getMax()))
            .count();
    report.put(
        "points",
        Json.object(
            "name",
            at.name(),
            "read",
            fit.length,
            "predicted",
            predicted,
            "outside-range",
            beyond,
            "empty",
            fit.length - predicted));
    report.say(
        "Points",
        "%s: %s read, %,d predicted (%,d beyond the data's %s), %,d left empty",
        at.name(),
        Report.count(fit.length, "row"),
        predicted,
        beyond,
        settings.get(InputOptions.THIRD_FIELD),
        fit.length - predicted);
  }
}
