package io.terrafit.core.internal.tool.curves;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.curves.Curves;
import io.terrafit.core.curves.Curves.Scheme;
import io.terrafit.core.internal.method.wqisa.WqisaOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;

/** Smooths the geometries of one layer by any scheme. */
public record Smoothing(Settings settings, GroundMetric ground) {
  /** The options that only wQISA takes: those of its surfaces, less the given knots. */
  public static final List<Option<?>> WQISA_OPTIONS =
      Stream.<Option<?>>concat(
              Stream.of(Curves.FIXED_ENDS),
              Method.WQISA.options().stream().filter(option -> !option.equals(WqisaOptions.KNOTS)))
          .toList();

  /** Settles the scheme, and refuses options that it would ignore. */
  public Smoothing {
    Settings given = settings;
    // Forms send every default along, which is no sign of what the user wants.
    Optional<Option<?>> own =
        WQISA_OPTIONS.stream().filter(o -> !given.find(o).equals(o.defaultValue())).findFirst();
    Scheme scheme = given.find(Curves.SCHEME).orElse(own.isPresent() ? Scheme.WQISA : Scheme.CUBIC);
    if (scheme != Scheme.WQISA && own.isPresent()) {
      throw new BadInputException(
          "--%s belongs to the scheme wqisa. Drop it, or change --scheme.", own.get());
    }
    if (scheme == Scheme.WQISA && given.has(Curves.CORNER_ANGLE)) {
      throw new BadInputException(
          "wqisa keeps no corners. Drop --corner-angle, or change --scheme.");
    }

    settings = given.with(Curves.SCHEME, scheme);
  }

  /**
   * Smooths lines.
   *
   * @param times for wQISA, the time or distance at each vertex, in rising order, of the lines that
   *     were not measured at an even pace
   */
  public Smoothed apply(List<Geometry> geometries, Map<Geometry, double[]> times, Job job) {
    List<LineString> all =
        geometries.stream().flatMap(g -> GeometryParts.lines(g).stream()).toList();
    Fineness fineness = new Fineness(settings, job);
    fineness.expect(all.stream().mapToLong(Geometry::getNumPoints).sum());
    List<LineString> lines = all.stream().filter(this::canBend).toList();
    Map<LineString, Coordinate[]> curves = new IdentityHashMap<>();
    Map<LineString, Trace> traces = new IdentityHashMap<>();
    long repeated = 0;
    long flattened = 0;
    if (isWqisa()) {
      List<Trace> fitted =
          job.map(
              lines.size(),
              i -> {
                LineString line = lines.get(i);
                double[] own = times.getOrDefault(line, Trace.counting(line.getNumPoints()));
                Trace trace = new Trace(line, own, ground, settings, fineness, job.silent());
                job.progress((i + 1.0) / lines.size());
                return trace;
              });
      for (int i = 0; i < lines.size(); i++) {
        traces.put(lines.get(i), fitted.get(i));
        curves.put(lines.get(i), fitted.get(i).curve());
      }
    } else {
      // Lines that cannot bend come last, only to be kept clear of.
      Stream<LineString> stiff = all.stream().filter(line -> !canBend(line) && isFinite(line));
      List<Coordinate[]> distinct =
          Stream.concat(lines.stream(), stiff)
              .map(Smoothing::distinct)
              .filter(line -> line.length > 1)
              .toList();
      List<Coordinate[]> borders =
          lines.stream().filter(LinearRing.class::isInstance).map(Smoothing::distinct).toList();
      List<Strand> strands =
          new Interpolation(settings, ground, fineness).apply(distinct, borders, job);
      for (int i = 0; i < lines.size(); i++) {
        curves.put(lines.get(i), strands.get(i).curve());
        repeated += lines.get(i).getNumPoints() - distinct.get(i).length;
        flattened += strands.get(i).flattened();
      }
    }
    Map<String, List<Integer>> unchanged = new TreeMap<>();
    return new Smoothed(
        assembled(geometries, curves, unchanged, job),
        geometries.stream()
            .map(
                g ->
                    GeometryParts.lines(g).stream()
                        .map(traces::get)
                        .filter(Objects::nonNull)
                        .toList())
            .toList(),
        unchanged,
        repeated,
        flattened);
  }

  private static List<Geometry> assembled(
      List<Geometry> geometries,
      Map<LineString, Coordinate[]> curves,
      Map<String, List<Integer>> unchanged,
      Job job) {
    List<Geometry> made = new ArrayList<>();
    for (Geometry old : geometries) {
      job.checkCancelled();
      boolean bent = GeometryParts.lines(old).stream().anyMatch(curves::containsKey);
      Geometry smooth = bent ? GeometryParts.rebuilt(old, curves) : old;
      boolean broken = bent && old.getDimension() == 2 && !smooth.isValid() && old.isValid();
      if (broken || !bent) {
        unchanged
            .computeIfAbsent(broken ? Smoothed.INVALID : whyNotBent(old), why -> new ArrayList<>())
            .add(made.size());
      }
      made.add(broken ? old : smooth);
    }
    return made;
  }

  private static String whyNotBent(Geometry geometry) {
    if (geometry == null || geometry.isEmpty()) {
      return "empty geometry";
    }
    if (geometry.getDimension() == 0) {
      return "not a line";
    }
    return isFinite(geometry) ? "too few vertices" : "no coordinates";
  }

  private boolean isWqisa() {
    return settings.get(Curves.SCHEME) == Scheme.WQISA;
  }

  private boolean canBend(LineString line) {
    int least = isWqisa() ? Trace.LEAST_POINTS : 3;
    return isFinite(line) && distinct(line).length >= least + (line.isClosed() ? 1 : 0);
  }

  private static boolean isFinite(Geometry geometry) {
    return Arrays.stream(geometry.getCoordinates()).allMatch(Coordinate::isValid);
  }

  private static Coordinate[] distinct(LineString line) {
    return Arrays.stream(CoordinateArrays.removeRepeatedPoints(line.getCoordinates()))
        .map(Coordinate::new)
        .toArray(Coordinate[]::new);
  }
}
