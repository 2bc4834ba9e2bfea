package io.terrafit.core.internal.store;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Lines;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.LocalOrigin;
import io.terrafit.core.internal.spatial.lines.Edge;
import io.terrafit.core.internal.spatial.lines.Edge.Kind;
import io.terrafit.core.internal.spatial.lines.LineIndex;
import io.terrafit.core.internal.spatial.lines.LineSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;

/** Gathers breaklines and faults, cleans them and joins them to a store. For one thread. */
public final class LineResolver {
  /** A point this near a fault, in spacings, could belong to either side. */
  private static final double ON_A_FAULT = 1e-3;

  private final List<Geometry> breaklines = new ArrayList<>();
  private final List<Geometry> faults = new ArrayList<>();
  private final Map<String, Long> breaklinesSkipped = new TreeMap<>();
  private final Map<String, Long> faultsSkipped = new TreeMap<>();
  private final boolean globe;
  private List<Lines.Conflict> conflicts = List.of();
  private int shortened;

  /** Starts without lines, for a plane or for a globe, where it refuses any. */
  public LineResolver(boolean globe) {
    this.globe = globe;
  }

  /** Adds lines, or the rings of polygons, on the map. */
  public void add(Geometry geometry, Kind kind) {
    if (globe) {
      throw new BadInputException(
          "The data is too wide for one plane and is fitted on the globe, where breaklines and"
              + " faults do not work. Leave them out, or fit region by region.");
    }
    (kind == Kind.FAULT ? faults : breaklines).add(geometry.copy());
  }

  public boolean isEmpty() {
    return breaklines.isEmpty() && faults.isEmpty();
  }

  /** Returns the box, on the map, of the breaklines' vertices that have heights. */
  public Envelope levelledBox() {
    Envelope box = new Envelope();
    breaklines.stream()
        .flatMap(line -> Arrays.stream(line.getCoordinates()))
        .filter(vertex -> vertex.isValid() && Double.isFinite(vertex.getZ()))
        .forEach(box::expandToInclude);
    return box;
  }

  /** Returns the store with the lines, and without the points that lie on a fault. */
  public PointStore joinTo(PointStore store, Job job) {
    if (isEmpty()) {
      return store;
    }
    breaklinesSkipped.clear();
    faultsSkipped.clear();
    shortened = 0;
    LocalOrigin origin = store.domain().origin();
    SampleSet local = store.localSubsample();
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
    return store.with(amongPoints(resolved, store, ON_A_FAULT * local.spacing(), job));
  }

  /**
   * Finds the compartments that hold a point or a 3D breakline, and counts the points on faults.
   */
  private static ResolvedLines amongPoints(
      LineNetwork.Resolved resolved, PointStore store, double near, Job job) {
    FaultBlocks blocks = FaultBlocks.between(resolved.borders());
    LineIndex index = new LineIndex(resolved.edges().stream().filter(Edge::isFault).toList());
    ResolvedLines uncounted = new ResolvedLines(LineSet.NONE, index, near, 0);
    Set<Integer> filled = new HashSet<>();
    resolved.edges().stream()
        .filter(Edge::hasHeights)
        .map(edge -> edge.at(0.5))
        .forEach(middle -> filled.add(blocks.at(middle.x, middle.y)));
    long[] onFaults = {0};
    if (!index.edges().isEmpty()) {
      store.visit(
          store.domain().bounds(),
          run -> {
            job.checkCancelled();
            // Where no fault passes, one point speaks for all.
            int telling = uncounted.passNear(run, near) ? run.size() : 1;
            for (int i = 0; i < telling; i++) {
              if (uncounted.isOnFault(run, i)) {
                onFaults[0]++;
              } else if (filled.size() < blocks.size()) {
                filled.add(blocks.at(run.x(i), run.y(i)));
              }
            }
          });
    }
    return new ResolvedLines(
        new LineSet(resolved.edges(), blocks.keeping(filled)), index, near, onFaults[0]);
  }

  /** Returns the account of the last {@link #joinTo}. */
  public Lines.Account account() {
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
