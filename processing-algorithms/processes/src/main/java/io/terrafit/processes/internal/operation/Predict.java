package io.terrafit.processes.internal.operation;

import io.terrafit.core.Job;
import io.terrafit.core.Model;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.Terrafit;
import io.terrafit.core.internal.grid.Masks;
import io.terrafit.core.internal.grid.PlaceMap;
import io.terrafit.core.internal.grid.Scattered;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.input.CrsChoice;
import io.terrafit.processes.internal.input.InputOptions;
import io.terrafit.processes.internal.input.Layer;
import io.terrafit.processes.internal.input.Survey;
import io.terrafit.processes.internal.operation.Description.Group;
import io.terrafit.processes.internal.output.Features;
import io.terrafit.processes.internal.output.Features.Column;
import io.terrafit.processes.internal.output.Json;
import io.terrafit.processes.internal.output.Report;
import io.terrafit.processes.internal.raster.FrameChoice;
import io.terrafit.processes.internal.raster.GridOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Measurements to the surface's value and error at given points. */
final class Predict implements Operation {
  private static final Input AT =
      new Input("at", Input.Kind.FEATURES, true, "The points at which to predict.");

  private static final Option<String> AT_CRS =
      Option.text(
          "at-crs",
          "The coordinate system of those points. Without it: their own, else crs, else the"
              + " data's.");

  private static final Output PREDICTIONS =
      new Output(
          "predictions",
          Output.Kind.FEATURES,
          Output.Delivery.MAIN,
          "The points in their order with their attributes, plus fit and error.");

  private static final Description DESCRIPTION =
      new Description(
          "Predict",
          Optional.of("predict"),
          "Gives the surface's value and error at points.",
          List.of(
              "spot-heights.shp --at check-points.csv -o checked.csv",
              "wells.gpkg --at sites.csv --at-crs EPSG:4326 -o sites.shp"),
          List.of(Pipeline.DATA, AT, Pipeline.BREAKLINES, Pipeline.FAULTS),
          Pipeline.groups(
              List.of(new Group("Points", false, List.of(AT_CRS, GridOptions.TO_CRS))),
              Terrafit.options(),
              MethodOptions.groups()),
          List.of(PREDICTIONS, Output.REPORT));

  private static final double PREDICTED = 0.95;

  @Override
  public Description description() {
    return DESCRIPTION;
  }

  @Override
  public Report run(Request request, Results results, Job job) {
    Settings settings = request.settings();
    Pipeline pipeline = new Pipeline(DESCRIPTION, request, settings, job);
    Report report = pipeline.report();
    Layer at = request.layers(AT).get(0);
    Survey survey = pipeline.read(Crs.NONE);
    Sites sites = Sites.read(at, job.silent());
    at.notes().forEach(report::note);
    Crs crs = crsOf(at, sites, survey, settings, report);
    Crs outputCrs = FrameChoice.outputCrs(settings, crs);
    PlaceMap toOutput = crs.mapTo(outputCrs);
    CrsChoice.dropOffGlobe(crs, sites.x(), sites.y());
    survey.plane().from(crs).apply(sites.x(), sites.y());

    Model model = pipeline.fit(survey);
    Job stage = job.stage("predicting", Pipeline.FITTED, PREDICTED);
    double[] fit = Scattered.heights(model.surface(), sites.x(), sites.y(), stage.silent());
    Optional<double[]> error =
        model.error().map(surface -> Scattered.heights(surface, sites.x(), sites.y(), stage));
    account(at, sites, fit, survey, report);

    List<Column> columns = columns(at, error.isPresent(), report);
    if (request.wants(PREDICTIONS)) {
      results.features(
          PREDICTIONS,
          Features.of(
              PREDICTIONS.name(),
              sites.shape(),
              outputCrs,
              columns,
              sites.size(),
              i -> {
                List<Object> row = new ArrayList<>();
                row.add(sites.geometry(i, toOutput));
                row.addAll(Arrays.asList(sites.attributes().get(i)));
                row.add(Features.orNull(fit[i]));
                error.ifPresent(errors -> row.add(Features.orNull(errors[i])));
                return row.toArray();
              }),
          job.stage("writing", PREDICTED, 1));
    }
    return pipeline.finish();
  }

  private static Crs crsOf(Layer at, Sites sites, Survey survey, Settings settings, Report report) {
    Settings own = settings;
    if (!settings.has(AT_CRS) && settings.has(InputOptions.CRS)) {
      own = settings.with(AT_CRS, settings.get(InputOptions.CRS));
    }
    boolean overrides = settings.has(AT_CRS) || settings.get(InputOptions.OVERRIDE_CRS);
    Crs data = survey.plane().crs();
    Crs crs = new CrsChoice(own, AT_CRS, overrides).of(at, List.of(sites), data, report::note);
    if (crs.isKnown() && !data.isKnown()) {
      report.note("The data is taken to have the same coordinates as " + at.name() + ".");
    }
    return crs;
  }

  /** Keeps every attribute under its own name; a new one gives way and is numbered. */
  private static List<Column> columns(Layer at, boolean withError, Report report) {
    List<Column> columns = new ArrayList<>();
    at.fields().forEach(field -> columns.add(new Column(field.name(), field.type())));
    for (String name : withError ? List.of("fit", "error") : List.of("fit")) {
      String free = Column.freeName(name, columns);
      if (!free.equals(name)) {
        report.note(
            at.name() + " has a field " + name + " already, so the new one is " + free + ".");
      }
      columns.add(new Column(free, Double.class));
    }
    return columns;
  }

  private static void account(Layer at, Sites sites, double[] fit, Survey survey, Report report) {
    DoubleSummaryStatistics range = Arrays.stream(fit).filter(Double::isFinite).summaryStatistics();
    boolean[] inside = new boolean[fit.length];
    IntStream.range(0, fit.length).forEach(i -> inside[i] = Double.isFinite(fit[i]));
    Masks.hull(survey.measured()).restrict(sites.x(), sites.y(), inside);
    long outside = range.getCount() - IntStream.range(0, fit.length).filter(i -> inside[i]).count();
    long missing = fit.length - range.getCount();
    report.put(
        "points",
        Json.object(
            "name",
            at.name(),
            "read",
            fit.length,
            "predicted",
            range.getCount(),
            "outside-hull",
            outside,
            "empty",
            missing));
    report.say(
        "Points",
        "%s: %s read, %,d predicted (%,d outside the data's hull), %,d left empty",
        at.name(),
        Report.count(fit.length, "row"),
        range.getCount(),
        outside,
        missing);
    Accounts.overshoot(range, survey.measured(), report);
  }
}
