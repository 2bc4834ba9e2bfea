package io.terrafit.processes.internal.operation;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.curves.Curves;
import io.terrafit.core.curves.Curves.Scheme;
import io.terrafit.core.internal.tool.curves.Smoothing;
import io.terrafit.processes.internal.input.InputOptions;
import io.terrafit.processes.internal.input.Layer;
import io.terrafit.processes.internal.input.Rows;
import io.terrafit.processes.internal.input.TrackOptions;
import io.terrafit.processes.internal.operation.Description.Group;
import io.terrafit.processes.internal.output.Report;
import java.util.List;
import java.util.Optional;

/** Lines, polygons, tracks and profiles to smooth curves. */
final class Curve implements Operation {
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
              "section.csv --profile -o fitted.csv"),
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
                  List.of(
                      TrackOptions.ALONG,
                      TrackOptions.TRACK_FIELD,
                      TrackOptions.PROFILE,
                      TrackOptions.VALUE,
                      Curves.FIXED_ENDS)),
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
        settings.get(TrackOptions.PROFILE)
            ? run.profiles(rows, settings, job)
            : run.lines(rows, settings, job);
    report.put("parameters", used.only(DESCRIPTION.options()).asMap());
    job.stage("finishing", 0.99, 1).progress(1);
    return report;
  }

  /**
   * Takes wQISA where the input or an output calls for it, and refuses what does not go together.
   */
  private static Settings settled(Request request, Layer layer, Rows rows) {
    Settings given = request.settings();
    if (given.has(TrackOptions.VALUE) && !given.get(TrackOptions.PROFILE)) {
      throw new BadInputException(
          "--value names the values of a profile. Add --profile, or drop it.");
    }
    if (!rows.arePoints()
        && (given.has(TrackOptions.ALONG)
            || given.has(TrackOptions.TRACK_FIELD)
            || given.get(TrackOptions.PROFILE))) {
      throw new BadInputException(
          "--along, --track-field and --profile are for points, which %s does not hold. Drop them.",
          layer.name());
    }
    boolean needsWqisa = given.get(TrackOptions.PROFILE) || request.wants(BAND);
    if (needsWqisa && given.find(Curves.SCHEME).orElse(Scheme.WQISA) != Scheme.WQISA) {
      throw new BadInputException(
          "%s needs the scheme wqisa. Drop it, or change --scheme.",
          given.get(TrackOptions.PROFILE) ? "--profile" : "--confidence");
    }
    boolean implied = !given.has(Curves.SCHEME) && (needsWqisa || rows.arePoints());
    return implied ? given.with(Curves.SCHEME, Scheme.WQISA) : given;
  }
}
