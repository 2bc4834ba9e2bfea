package io.terrafit.core.internal.store;

import io.terrafit.core.Lines;
import io.terrafit.core.internal.spatial.lines.Edge;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;

/** Gives each place where 3D breaklines meet one height. On a fault each keeps its own. */
final class Junctions {
  /** Heights that differ by less than this share of the largest differ by rounding. */
  private static final double ROUNDING = 1e-6;

  private final Map<Coordinate, DoubleSummaryStatistics> heights = new LinkedHashMap<>();
  private final double spacing;
  private final double tolerance;

  Junctions(List<Edge> pieces, double spacing) {
    this.spacing = spacing;
    double largest = 0;
    for (Edge piece : pieces.stream().filter(Edge::hasHeights).toList()) {
      for (Coordinate end : List.of(piece.from(), piece.to())) {
        heights.computeIfAbsent(end, key -> new DoubleSummaryStatistics()).accept(end.z);
        largest = Math.max(largest, Math.abs(end.z));
      }
    }
    tolerance = ROUNDING * largest;
    pieces.stream()
        .filter(Edge::isFault)
        .flatMap(fault -> Stream.of(fault.from(), fault.to()))
        .forEach(heights::remove);
  }

  /** Returns the places whose heights disagree, the worst first. */
  List<Lines.Conflict> conflicts() {
    List<Lines.Conflict> conflicts = new ArrayList<>();
    heights.forEach(
        (place, all) -> {
          if (all.getMax() - all.getMin() > tolerance) {
            conflicts.add(new Lines.Conflict(place.x, place.y, all.getMin(), all.getMax()));
          }
        });
    conflicts.sort(Comparator.comparingDouble(conflict -> conflict.lowest() - conflict.highest()));
    return conflicts;
  }

  /** Returns an edge with the agreed heights at its ends, and its own from one spacing on. */
  Stream<Edge> settled(Edge edge) {
    if (!edge.hasHeights()) {
      return Stream.of(edge);
    }
    double ramp = Math.min(spacing / edge.length(), 1.0 / 3);
    Coordinate from = agreed(edge.from());
    Coordinate to = agreed(edge.to());
    List<Coordinate> vertices = new ArrayList<>(List.of(from));
    if (Math.abs(from.z - edge.from().z) > tolerance) {
      vertices.add(edge.at(ramp));
    }
    if (Math.abs(to.z - edge.to().z) > tolerance) {
      vertices.add(edge.at(1 - ramp));
    }
    vertices.add(to);
    return IntStream.range(1, vertices.size())
        .mapToObj(i -> new Edge(vertices.get(i - 1), vertices.get(i), edge.kind()));
  }

  private Coordinate agreed(Coordinate end) {
    DoubleSummaryStatistics all = heights.get(end);
    return all == null ? end : new Coordinate(end.x, end.y, (all.getMin() + all.getMax()) / 2);
  }
}
