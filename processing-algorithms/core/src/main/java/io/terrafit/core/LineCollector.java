package io.terrafit.core;

import io.terrafit.core.internal.spatial.LocalOrigin;
import io.terrafit.core.internal.spatial.lines.Compartments;
import io.terrafit.core.internal.spatial.lines.Edge.Kind;
import io.terrafit.core.internal.spatial.lines.LineIndex;
import io.terrafit.core.internal.spatial.lines.LineNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;

/** The part of a {@link SampleCollector} that cleans lines and joins them to the samples. */
final class LineCollector {
  /** A point this near a fault, in spacings, could belong to either side. */
  private static final double ON_A_FAULT = 1e-3;

  private final List<Geometry> breaklines = new ArrayList<>();
  private final List<Geometry> faults = new ArrayList<>();
  private final Map<String, Long> breaklinesSkipped = new TreeMap<>();
  private final Map<String, Long> faultsSkipped = new TreeMap<>();
  private List<Lines.Conflict> conflicts = List.of();
  private int shortened;

  void add(Geometry geometry, Kind kind) {
    (kind == Kind.FAULT ? faults : breaklines).add(geometry.copy());
  }

  /** Returns the samples with the lines, and without the points that lie on a fault. */
  Samples joinTo(Samples points, Job job) {
    if (breaklines.isEmpty() && faults.isEmpty() || points.size() == 0) {
      return points;
    }
    breaklinesSkipped.clear();
    faultsSkipped.clear();
    shortened = 0;
    LocalOrigin origin = LocalOrigin.of(points.xs(), points.ys(), points.size());
    Samples local = points.about(origin);
    LineNetwork network = new LineNetwork(local);
    breaklines.forEach(line -> enter(line, Kind.CREASE, origin, network));
    faults.forEach(line -> enter(line, Kind.FAULT, origin, network));
    LineNetwork.Resolved resolved = network.resolve(job);
    conflicts =
        resolved.conflicts().stream()
            .map(
                c ->
                    new Lines.Conflict(
                        origin.x() + c.x(), origin.y() + c.y(), c.lowest(), c.highest()))
            .toList();
    LineIndex barriers = LineIndex.ofFaults(new Lines(resolved.edges(), Compartments.ONE, 0, 0));
    double near = ON_A_FAULT * local.spacing();
    boolean[] onFault = new boolean[local.size()];
    job.forRanges(
        onFault.length,
        16_384,
        (from, to) ->
            IntStream.range(from, to)
                .forEach(i -> onFault[i] = barriers.isWithin(near, local.x(i), local.y(i))));
    Compartments compartments = Compartments.of(resolved, local.subset(i -> !onFault[i]), job);
    return points
        .subset(i -> !onFault[i])
        .with(new Lines(resolved.edges(), compartments, origin.x(), origin.y()));
  }

  /** Returns the account of the last {@link #joinTo}. */
  Lines.Account account() {
    return new Lines.Account(
        Collections.unmodifiableMap(new TreeMap<>(breaklinesSkipped)),
        Collections.unmodifiableMap(new TreeMap<>(faultsSkipped)),
        shortened,
        conflicts);
  }

  private void enter(Geometry geometry, Kind kind, LocalOrigin origin, LineNetwork network) {
    List<Coordinate[]> parts = new ArrayList<>();
    for (Object part : LinearComponentExtracter.getLines(geometry)) {
      parts.add(
          Arrays.stream(((LineString) part).getCoordinates())
              .map(c -> new Coordinate(origin.localX(c.x), origin.localY(c.y), height(c, kind)))
              .toArray(Coordinate[]::new));
    }
    String flaw = flaw(geometry, parts);
    if (flaw == null && !network.add(parts, kind)) {
      flaw = "far from the points";
    }
    if (flaw != null) {
      (kind == Kind.FAULT ? faultsSkipped : breaklinesSkipped).merge(flaw, 1L, Long::sum);
    } else if (parts.stream()
        .flatMap(Arrays::stream)
        .anyMatch(vertex -> !Double.isNaN(vertex.z) && !network.reaches(vertex))) {
      shortened++;
    }
  }

  private static String flaw(Geometry geometry, List<Coordinate[]> parts) {
    if (geometry.isEmpty()) {
      return "empty geometry";
    }
    if (parts.isEmpty()) {
      return "not a line";
    }
    if (!parts.stream().flatMap(Arrays::stream).allMatch(Coordinate::isValid)) {
      return "no coordinates";
    }
    return geometry.getLength() > 0 ? null : "zero length";
  }

  private static double height(Coordinate vertex, Kind kind) {
    return kind == Kind.CREASE && Double.isFinite(vertex.getZ()) ? vertex.getZ() : Double.NaN;
  }
}
