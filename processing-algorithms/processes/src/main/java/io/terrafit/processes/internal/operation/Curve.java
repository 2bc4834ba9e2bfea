package io.terrafit.processes.internal.operation;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.curves.Curves;
import io.terrafit.core.curves.Curves.Scheme;
import io.terrafit.core.internal.curves.Smoothing;
import io.terrafit.processes.internal.input.InputOptions;
import io.terrafit.processes.internal.input.Layer;
import io.terrafit.processes.internal.input.Rows;
import io.terrafit.processes.internal.operation.Description.Group;
import io.terrafit.processes.internal.output.Report;
import java.util.List;
import java.util.Optional;

/** Lines, polygons, tracks and profiles to smooth curves. */
final class Curve implements Operation {
  static final Option<String> ALONG =
      Option.text(
          "along",
          "A field of times or distances that puts points in order. Without it: the order of the"
              + " rows, or x in a profile.");
  static final Option<String> TRACK_FIELD =
      Option.text("track-field", "A field that tells the points of several curves apart.");
  static final Option<Boolean> PROFILE =
      Option.flag("profile", "Fits y, or the value, against distance, and writes it as a table.");
  static final Option<String> VALUE =
      Option.text("value", "The field with a profile's values. Without it: y.");
  static final Input DATA =
      new Input(
          "data",
          Input.Kind.FEATURES,
          true,
          "Lines, polygons, or the points of tracks or profiles.");
  static final Output CURVES =
      new Output(
          "curves",
          Output.Kind.FEATURES,
          Output.Delivery.MAIN,
          "The smooth features in their order with their attributes; for a profile, points with"
              + " distance, fit, lower and upper.");
  static final Output BAND =
      new Output(
          "confidence",
          Output.Kind.FEATURES,
          Output.Delivery.ON_REQUEST,
          "The 95 % confidence band of each wqisa curve, as polygons.");

  private static final Description DESCRIPTION =
      new Description(
          "Curve",
          Optional.of("curve"),
          "Smooths lines, polygons, noisy tracks and profiles.",
          List.of(
              "contours.shp -o smooth.gpkg",
              "lakes.gpkg --scheme quadratic --tolerance 0.5 -o smooth.gpkg",
              "gps.csv --along time --fixed-ends -o track.gpkg --confidence band.gpkg",
              "section.csv --profile --x distance --y height -o fitted.csv"),
          List.of(DATA),
          List.of(
              new Group(
                  "Curves",
                  false,
                  List.of(
                      Curves.SCHEME,
                      Curves.TOLERANCE,
                      Curves.LEVELS,
                      Curves.CORNER_ANGLE,
                      InputOptions.CRS,
                      InputOptions.OVERRIDE_CRS)),
              new Group(
                  "Tracks and profiles",
                  false,
                  List.of(ALONG, TRACK_FIELD, PROFILE, VALUE, Curves.FIXED_ENDS)),
              new Group(
                  "Scheme wqisa",
                  true,
                  Smoothing.WQISA_OPTIONS.stream()
                      .filter(o -> !o.equals(Curves.FIXED_ENDS))
                      .toList())),
          List.of(CURVES, BAND, Output.REPORT));

  @Override
  public Description description() {
    return DESCRIPTION;
  }

  @Override
  public Report run(Request request, Results results, Job job) {
    Report report = new Report(DESCRIPTION.id());
    Layer layer = request.layers(DATA).get(0);
    Rows rows = Rows.read(layer, job.stage("reading", 0, Pipeline.READ));
    layer.notes().forEach(report::note);
    Settings settings = settled(request, layer, rows);
    CurveRun run = new CurveRun(layer, request, results, report);
    Settings used =
        settings.get(PROFILE) ? run.profiles(rows, settings, job) : run.lines(rows, settings, job);
    report.put("parameters", used.only(DESCRIPTION.options()).asMap());
    job.stage("finishing", 0.99, 1).progress(1);
    return report;
  }

  /**
   * Takes wQISA where the input or an output calls for it, and refuses what does not go together.
   */
  private static Settings settled(Request request, Layer layer, Rows rows) {
    Settings given = request.settings();
    if (given.has(VALUE) && !given.get(PROFILE)) {
      throw new BadInputException(
          "--value names the values of a profile. Add --profile, or drop it.");
    }
    if (!rows.arePoints() && (given.has(ALONG) || given.has(TRACK_FIELD) || given.get(PROFILE))) {
      throw new BadInputException(
          "--along, --track-field and --profile are for points, which %s does not hold. Drop them.",
          layer.name());
    }
    boolean needsWqisa = given.get(PROFILE) || request.wants(BAND);
    if (needsWqisa && given.find(Curves.SCHEME).orElse(Scheme.WQISA) != Scheme.WQISA) {
      throw new BadInputException(
          "%s needs the scheme wqisa. Drop it, or change --scheme.",
          given.get(PROFILE) ? "--profile" : "--confidence");
    }
    boolean implied = !given.has(Curves.SCHEME) && (needsWqisa || rows.arePoints());
    return implied ? given.with(Curves.SCHEME, Scheme.WQISA) : given;
  }
}
