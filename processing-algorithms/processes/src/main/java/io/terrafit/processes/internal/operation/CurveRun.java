package io.terrafit.processes.internal.operation;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.curves.Curves;
import io.terrafit.core.internal.numeric.Ranks;
import io.terrafit.core.internal.tool.curves.GroundMetric;
import io.terrafit.core.internal.tool.curves.Profile;
import io.terrafit.core.internal.tool.curves.Smoothed;
import io.terrafit.core.internal.tool.curves.Smoothing;
import io.terrafit.core.internal.tool.curves.Trace;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.input.CrsChoice;
import io.terrafit.processes.internal.input.Layer;
import io.terrafit.processes.internal.input.Rows;
import io.terrafit.processes.internal.output.Features;
import io.terrafit.processes.internal.output.Features.Column;
import io.terrafit.processes.internal.output.Json;
import io.terrafit.processes.internal.output.Report;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** One run of {@link Curve}. Each way through it returns the settings that it used. */
record CurveRun(Layer layer, Request request, Results results, Report report) {
  private static final double SMOOTHED = 0.7;
  private static final double WRITTEN = 0.85;
  private static final int ROWS_NAMED = 10;

  /** Smooths lines and polygons, or the tracks that points make. */
  Settings lines(Rows rows, Settings settings, Job job) {
    Crs crs = new CrsChoice(settings).of(layer, List.of(rows), Crs.NONE, report::note);
    if (!crs.isKnown()) {
      report.note(layer.name() + " has no coordinate system, so it is taken as planar.");
    }
    Smoothing smoothing =
        new Smoothing(
            settings, crs.isGeographic() ? new GroundMetric(crs.fullTurn()) : GroundMetric.PLANE);
    Job stage = job.stage("smoothing", Pipeline.READ, SMOOTHED);
    Rows lines = rows;
    List<Column> columns = layer.fields().stream().map(Layer.Field::column).toList();
    Map<Geometry, double[]> times = new IdentityHashMap<>();
    if (rows.arePoints()) {
      lines = new Rows();
      for (Track track : Track.of(layer, rows, settings, report)) {
        Geometry line = track.line();
        times.put(line, track.times());
        lines.add(line, track.key().toArray());
      }
      columns = Track.columns(layer, settings);
    }
    Smoothed smoothed = smoothing.apply(lines.geometries(), times, stage);
    account(lines, smoothed, smoothing.settings());
    List<Trace> traces = smoothed.traces().stream().flatMap(List::stream).toList();
    noise(
        traces.stream().mapToDouble(Trace::noise).toArray(),
        traces.stream().map(Trace::settings).toList());
    write(Curve.CURVES, new Rows(smoothed.geometries(), lines.attributes()), columns, crs, job);
    if (request.wants(Curve.BAND)) {
      List<Geometry> bands = job.map(lines.size(), i -> Trace.band(smoothed.traces().get(i), job));
      write(Curve.BAND, new Rows(bands, lines.attributes()), columns, crs, job);
    }
    return traces.size() == 1 ? traces.get(0).settings() : smoothing.settings();
  }

  /** Fits values against distance. The results lie in no coordinate system. */
  Settings profiles(Rows rows, Settings given, Job job) {
    Settings settings = new Smoothing(given, GroundMetric.PLANE).settings();
    List<Track> tracks = Track.of(layer, rows, settings, report);
    Job stage = job.stage("smoothing", Pipeline.READ, SMOOTHED).silent();
    List<Profile> profiles = stage.map(tracks.size(), i -> profile(tracks.get(i), settings, stage));
    Rows points = new Rows();
    Rows bands = new Rows();
    for (int i = 0; i < tracks.size(); i++) {
      tabulate(tracks.get(i).key(), profiles.get(i).rows(stage), points, bands);
    }
    List<Column> columns = new ArrayList<>(Track.columns(layer, settings));
    for (String name : List.of("distance", "fit", "lower", "upper")) {
      columns.add(new Column(Column.freeName(name, columns), Double.class));
    }
    report.say(
        "Curves",
        "%s at %s",
        Report.count(tracks.size(), "profile"),
        Report.count(points.size(), "distance"));
    List<Settings> used = profiles.stream().map(profile -> profile.spline().settings()).toList();
    noise(profiles.stream().mapToDouble(profile -> profile.spline().noise()).toArray(), used);
    write(Curve.CURVES, points, columns, Crs.NONE, job);
    write(Curve.BAND, bands, Track.columns(layer, settings), Crs.NONE, job);
    return used.size() == 1 ? used.get(0) : settings;
  }

  private Profile profile(Track track, Settings settings, Job job) {
    if (track.points().length < Trace.LEAST_POINTS) {
      throw new BadInputException(
          "A profile needs at least %d points, but %s%s has %d. Add some, or leave it out.",
          Trace.LEAST_POINTS,
          layer.name(),
          track.key().isEmpty() ? "" : " " + track.key(),
          track.points().length);
    }
    double[] values = Arrays.stream(track.points()).mapToDouble(point -> point.y).toArray();
    return Profile.of(track.times(), values, settings, job);
  }

  private static void tabulate(List<Object> key, List<double[]> table, Rows points, Rows bands) {
    GeometryFactory factory = new GeometryFactory();
    Deque<Coordinate> outline = new ArrayDeque<>();
    for (double[] row : table) {
      points.add(
          factory.createPoint(new Coordinate(row[0], row[1])),
          Stream.concat(key.stream(), Arrays.stream(row).boxed()).toArray());
      outline.addLast(new Coordinate(row[0], row[2]));
      outline.addFirst(new Coordinate(row[0], row[3]));
    }
    outline.addLast(outline.getFirst());
    bands.add(factory.createPolygon(outline.toArray(Coordinate[]::new)), key.toArray());
  }

  private void write(Output output, Rows rows, List<Column> columns, Crs crs, Job job) {
    if (request.wants(output)) {
      boolean main = output.equals(Curve.CURVES);
      IntFunction<Object[]> row =
          i ->
              Stream.concat(
                      Stream.<Object>of(rows.geometries().get(i)),
                      Arrays.stream(rows.attributes().get(i)))
                  .toArray();
      results.features(
          output,
          new Features(output.name(), rows.shape(Geometry.class), crs, columns, rows.size(), row),
          job.stage("writing", main ? SMOOTHED : WRITTEN, main ? WRITTEN : 1));
    }
  }

  private void account(Rows lines, Smoothed smoothed, Settings settings) {
    Map<String, Integer> unchanged = new TreeMap<>();
    smoothed.unchanged().forEach((why, rows) -> unchanged.put(why, rows.size()));
    int bent = lines.size() - unchanged.values().stream().mapToInt(count -> count).sum();
    long before = vertices(lines.geometries());
    long after = vertices(smoothed.geometries());
    report.put(
        "curves",
        Json.object(
            "read",
            lines.size(),
            "smoothed",
            bent,
            "unchanged",
            unchanged,
            "vertices-read",
            before,
            "vertices-repeated",
            smoothed.repeated(),
            "vertices-written",
            after,
            "segments-flattened",
            smoothed.flattened()));
    report.say(
        "Curves",
        "%s: %s, %,d smoothed by the %s scheme%s",
        layer.name(),
        Report.count(lines.size(), "feature"),
        bent,
        Option.format(settings.get(Curves.SCHEME)),
        unchanged.entrySet().stream()
            .map(why -> ", " + why.getValue() + " unchanged (" + why.getKey() + ")")
            .collect(Collectors.joining()));
    report.say(
        "Vertices",
        "%,d read, %,d left out as repeats, %,d written",
        before,
        smoothed.repeated(),
        after);
    if (smoothed.flattened() > 0) {
      report.note(
          "The bend of "
              + Report.count(smoothed.flattened(), "segment")
              + " was reduced so that lines do not cross.");
    }
    List<Integer> invalid = smoothed.unchanged().getOrDefault(Smoothed.INVALID, List.of());
    if (!invalid.isEmpty()) {
      report.note(
          "Smoothing would make polygons invalid, so they are unchanged, in row "
              + invalid.stream()
                  .limit(ROWS_NAMED)
                  .map(row -> String.valueOf(row + 1))
                  .collect(Collectors.joining(", "))
              + (invalid.size() > ROWS_NAMED ? " and others." : "."));
    }
  }

  private void noise(double[] noises, List<Settings> fits) {
    if (noises.length > 0) {
      report.put(
          "fits",
          IntStream.range(0, noises.length)
              .mapToObj(
                  i ->
                      Json.object(
                          "noise",
                          noises[i],
                          "parameters",
                          fits.get(i).only(Smoothing.WQISA_OPTIONS).asMap()))
              .toList());
      double median = Ranks.median(noises.clone());
      report.say(
          "Noise",
          "%s%s",
          Report.figure(median),
          noises.length > 1 ? " (the median of the curves)" : "");
    }
  }

  private static long vertices(List<Geometry> geometries) {
    return geometries.stream().filter(Objects::nonNull).mapToLong(Geometry::getNumPoints).sum();
  }
}
