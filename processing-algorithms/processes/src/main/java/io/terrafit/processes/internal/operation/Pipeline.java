package io.terrafit.processes.internal.operation;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Model;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.Terrafit;
import io.terrafit.core.internal.run.TiledFit;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.input.InputOptions;
import io.terrafit.processes.internal.input.Streaming;
import io.terrafit.processes.internal.input.Survey;
import io.terrafit.processes.internal.input.Tally;
import io.terrafit.processes.internal.input.TooFewPoints;
import io.terrafit.processes.internal.operation.Description.Group;
import io.terrafit.processes.internal.output.Evidence;
import io.terrafit.processes.internal.output.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The steps that the fitting operations share, read and fit, and the report that they fill. */
final class Pipeline {
  static final Input DATA =
      new Input(
          "data",
          Input.Kind.MEASUREMENTS,
          true,
          "The measurements: points, lines, polygons or raster cells, each input in its own"
              + " coordinate system.");

  static final Input BREAKLINES =
      new Input(
          "breaklines",
          Input.Kind.LINES,
          false,
          "Lines or polygons along which the surface may crease. It follows those with heights.");
  static final Input FAULTS =
      new Input(
          "faults",
          Input.Kind.LINES,
          false,
          "Lines or polygons across which the surface and its error may jump.");

  /** The share of a run's progress at which reading ends, and at which fitting does. */
  static final double READ = 0.1;

  static final double FITTED = 0.75;

  /** Where tuning ends if tiles are fitted later, as they are evaluated. */
  private static final double TUNED = 0.25;

  private final Description description;
  private final Request request;
  private final Settings settings;
  private final Job job;
  private final Report report;
  private Settings derived = Settings.NONE;
  private Optional<TiledFit> tiled = Optional.empty();

  Pipeline(Description description, Request request, Settings settings, Job job) {
    MethodOptions.requireUsed(settings);
    this.description = description;
    this.request = request;
    this.settings = settings;
    this.job = job;
    report = new Report(description.id());
  }

  /** Returns the groups of a fitting operation: input, its own, the surface's, the methods'. */
  static List<Group> groups(List<Group> own, List<Option<?>> fitting, List<Group> methods) {
    List<Group> groups = new ArrayList<>();
    groups.add(new Group("Input", false, InputOptions.general()));
    groups.addAll(own);
    groups.add(new Group("Fitting", false, fitting));
    groups.addAll(methods);
    return List.copyOf(groups);
  }

  /** Reads the data; the fallback is the system to assume if nothing names one. */
  Survey read(Crs fallback, Streaming streaming) {
    Survey.Layers layers =
        new Survey.Layers(
            request.layers(DATA),
            request.layers(BREAKLINES).stream().findFirst(),
            request.layers(FAULTS).stream().findFirst());
    Survey survey =
        Survey.read(
            layers, settings, fallback, request.limits(), streaming, job.stage("reading", 0, READ));
    if (survey.samples().size() < 3) {
      throw new BadInputException(
          new TooFewPoints(),
          "A surface needs at least three points at different places, but %s gives %d. Check the"
              + " input and --value.",
          names(survey),
          survey.samples().size());
    }
    derive(survey.derived());
    Accounts.survey(survey, report);
    report.attach(
        new Evidence(
            survey.samples(), survey.size(), survey.plane(), Optional.empty(), i -> false));
    return survey;
  }

  /** Returns the model. That of a cloud fits its tiles as they are used, within this run. */
  Model fit(Survey survey) {
    tiled =
        survey
            .cloud()
            .map(cloud -> TiledFit.lazy(cloud, forCore(), job.stage("fitting", READ, TUNED)));
    Model model =
        tiled
            .map(fit -> fit.model(survey.samples(), List.of()))
            .orElseGet(
                () ->
                    Terrafit.fit(survey.samples(), forCore(), job.stage("fitting", READ, FITTED)));
    derive(model.settings());
    Accounts.model(model, report);
    if (tiled.isEmpty()) {
      Accounts.discounted(model, survey.samples(), report);
      TileAccounts.whyWhole(survey, settings, report);
    }
    IntPredicate discounted = i -> model.trust(i) < Accounts.LEAST_TRUST;
    report.attach(
        new Evidence(
            survey.samples(), survey.size(), survey.plane(), Optional.of(model), discounted));
    if (InputOptions.gradients().stream().anyMatch(settings::has)) {
      noteUnusedGradients(survey, model);
    }
    return model;
  }

  /** Returns the share of the run's progress at which the model is there to be used. */
  double fitted() {
    return tiled.isPresent() ? TUNED : FITTED;
  }

  /** Returns the options given that concern the fit itself. */
  Settings forCore() {
    return given(Stream.concat(Terrafit.options().stream(), methodOptions().stream()).toList());
  }

  /** Records options that were chosen from the data. */
  void derive(Settings chosen) {
    derived = derived.with(chosen);
  }

  Report report() {
    return report;
  }

  /** Returns the report with every effective parameter. */
  Report finish() {
    tiled.ifPresent(fit -> TileAccounts.enter(fit, report));
    List<Option<?>> general =
        description.options().stream().filter(option -> !methodOptions().contains(option)).toList();
    report.put("parameters", settings.only(general).with(settings).with(derived).asMap());
    job.stage("finishing", 0.99, 1).progress(1);
    return report;
  }

  private void noteUnusedGradients(Survey survey, Model model) {
    if (!survey.samples().hasGradients()) {
      report.note("No row has a usable gradient, so all slopes are estimated.");
    } else if (model.settings().get(Terrafit.METHOD) != Method.HERMITE) {
      report.note("Only the Hermite method follows the gradients; --method hermite insists on it.");
    }
  }

  private Settings given(List<Option<?>> options) {
    return settings.only(options.stream().filter(settings::has).toList());
  }

  private static List<Option<?>> methodOptions() {
    return Method.AUTO.options();
  }

  private static String names(Survey survey) {
    return survey.layers().stream().map(Tally::name).collect(Collectors.joining(" with "));
  }
}
