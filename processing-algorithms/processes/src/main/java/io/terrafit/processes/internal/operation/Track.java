package io.terrafit.processes.internal.operation;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.tool.curves.Trace;
import io.terrafit.processes.internal.input.Layer;
import io.terrafit.processes.internal.input.Quantity;
import io.terrafit.processes.internal.input.Rows;
import io.terrafit.processes.internal.input.TrackOptions;
import io.terrafit.processes.internal.output.Features.Column;
import io.terrafit.processes.internal.output.Json;
import io.terrafit.processes.internal.output.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;

/**
 * The points of one curve, in their order along it.
 *
 * @param key the value of the field that tells tracks apart, if there is one
 */
record Track(List<Object> key, double[] times, Coordinate[] points) {
  /** Sorts a layer's points into tracks, in the order in which those first appear. */
  static List<Track> of(Layer layer, Rows rows, Settings settings, Report report) {
    double[] unnamed = settings.get(TrackOptions.PROFILE) ? rows.x() : Trace.counting(rows.size());
    double[] times =
        settings.has(TrackOptions.ALONG)
            ? rows.column(Quantity.of(layer, TrackOptions.ALONG, settings))
            : unnamed;
    Coordinate[] points = points(layer, rows, times, settings);
    int field = keyField(layer, settings);
    Map<List<Object>, List<Integer>> members = new LinkedHashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      if (points[row].isValid() && Double.isFinite(times[row])) {
        List<Object> key =
            field < 0 ? List.of() : Collections.singletonList(rows.attributes().get(row)[field]);
        members.computeIfAbsent(key, k -> new ArrayList<>()).add(row);
      }
    }
    int used = members.values().stream().mapToInt(List::size).sum();
    if (used == 0) {
      throw new BadInputException(
          "No row of %s has all its numbers. Check --along and --value.", layer.name());
    }
    report.put(
        "points", Json.object("read", rows.size(), "used", used, "skipped", rows.size() - used));
    report.say(
        "Points",
        "%s: %s read, %,d used, %,d skipped for a missing number",
        layer.name(),
        Report.count(rows.size(), "row"),
        used,
        rows.size() - used);
    boolean counted = !settings.has(TrackOptions.ALONG) && !settings.get(TrackOptions.PROFILE);
    List<Track> tracks = new ArrayList<>();
    members.forEach(
        (key, own) -> {
          own.sort(
              Comparator.<Integer>comparingDouble(i -> times[i]).thenComparing(i -> points[i]));
          tracks.add(
              new Track(
                  key,
                  counted
                      ? Trace.counting(own.size())
                      : own.stream().mapToDouble(i -> times[i]).toArray(),
                  own.stream().map(i -> points[i]).toArray(Coordinate[]::new)));
        });
    tracks.forEach(track -> track.requireProgress(layer));
    return tracks;
  }

  /** Returns the column of the key, if there is one. */
  static List<Column> columns(Layer layer, Settings settings) {
    int index = keyField(layer, settings);
    return index < 0 ? List.of() : List.of(layer.fields().get(index).column());
  }

  /** Returns the line through the points; a single one gives a line of no length. */
  LineString line() {
    return new GeometryFactory()
        .createLineString(points.length > 1 ? points : new Coordinate[] {points[0], points[0]});
  }

  private void requireProgress(Layer layer) {
    if (times.length >= Trace.LEAST_POINTS && times[0] == times[times.length - 1]) {
      throw new BadInputException(
          "All points of %s%s have one time or distance. Give --along a field that changes.",
          layer.name(), key.isEmpty() ? "" : " " + key);
    }
  }

  private static int keyField(Layer layer, Settings settings) {
    return settings.has(TrackOptions.TRACK_FIELD)
        ? Quantity.of(layer, TrackOptions.TRACK_FIELD, settings).index()
        : -1;
  }

  private static Coordinate[] points(Layer layer, Rows rows, double[] times, Settings settings) {
    Coordinate[] points = new Coordinate[rows.size()];
    if (settings.get(TrackOptions.PROFILE)) {
      double[] values =
          settings.has(TrackOptions.VALUE)
              ? rows.column(Quantity.of(layer, TrackOptions.VALUE, settings))
              : rows.y();
      Arrays.setAll(points, i -> new Coordinate(times[i], values[i]));
    } else {
      Arrays.setAll(points, i -> new Coordinate(rows.place(i)));
    }
    return points;
  }
}
