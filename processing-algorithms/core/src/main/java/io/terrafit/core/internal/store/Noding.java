package io.terrafit.core.internal.store;

import io.terrafit.core.Job;
import io.terrafit.core.internal.spatial.lines.Edge;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snapround.SnapRoundingNoder;

/**
 * Splits edges where they meet, by snap rounding, which never fails.
 *
 * @param scale the number of rounding steps in one unit of length
 */
record Noding(double scale, Job job) {
  /** Returns the pieces in the order of their edges, each with its own edge's heights. */
  List<Edge> split(List<Edge> edges) {
    List<SegmentString> strings = new ArrayList<>();
    for (Edge edge : edges) {
      Coordinate[] ends = {edge.from().copy(), edge.to().copy()};
      strings.add(new NodedSegmentString(ends, edge));
    }
    SnapRoundingNoder noder = new SnapRoundingNoder(new PrecisionModel(scale));
    job.checkCancelled();
    noder.computeNodes(strings);
    job.checkCancelled();
    List<Edge> pieces = new ArrayList<>();
    for (Object found : noder.getNodedSubstrings()) {
      SegmentString string = (SegmentString) found;
      Edge source = (Edge) string.getData();
      for (int i = 1; i < string.size(); i++) {
        Coordinate from = on(source, string.getCoordinate(i - 1));
        Coordinate to = on(source, string.getCoordinate(i));
        if (!from.equals2D(to)) {
          pieces.add(new Edge(from, to, source.kind()));
        }
      }
    }
    return pieces;
  }

  /** Makes one of the pieces that coincide: a fault if any is, else with their mean heights. */
  static List<Edge> merged(List<Edge> pieces) {
    Map<Set<Coordinate>, List<Edge>> alike = new LinkedHashMap<>();
    for (Edge piece : pieces) {
      alike.computeIfAbsent(Set.of(piece.from(), piece.to()), key -> new ArrayList<>()).add(piece);
    }
    return alike.values().stream().map(Noding::union).toList();
  }

  private static Edge union(List<Edge> alike) {
    Edge first = alike.get(0);
    if (alike.size() == 1) {
      return first;
    }
    Edge.Kind kind = alike.stream().map(Edge::kind).max(Comparator.naturalOrder()).orElseThrow();
    List<Edge> heights = kind == Edge.Kind.CREASE ? alike : List.of();
    return new Edge(middle(first.from(), heights), middle(first.to(), heights), kind);
  }

  private static Coordinate middle(Coordinate end, List<Edge> edges) {
    DoubleSummaryStatistics heights =
        edges.stream()
            .filter(Edge::hasHeights)
            .mapToDouble(edge -> edge.from().equals2D(end) ? edge.from().z : edge.to().z)
            .summaryStatistics();
    double z = heights.getCount() == 0 ? Double.NaN : (heights.getMin() + heights.getMax()) / 2;
    return new Coordinate(end.x, end.y, z);
  }

  private static Coordinate on(Edge source, Coordinate place) {
    double z = source.hasHeights() ? source.at(source.along(place)).z : Double.NaN;
    // Adding zero turns -0.0 into 0.0, which is equal to it but hashes differently.
    return new Coordinate(place.x + 0.0, place.y + 0.0, z);
  }
}
