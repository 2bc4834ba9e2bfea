package io.terrafit.core.internal.store;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.DisjointSets;
import io.terrafit.core.internal.spatial.Hull;
import io.terrafit.core.internal.spatial.lines.Edge;
import io.terrafit.core.internal.spatial.lines.LineIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.distance.DistanceOp;

/**
 * Carries on the lines that were meant to go through. A surface reaches beyond its points, and
 * would flow around a line that stops at their edge; it would also leak through a slip of the pen.
 */
final class LooseEnds {
  /** An end this near the data's edge or another fault, in spacings, has reached it. */
  private static final double SLIP = 0.1;

  private final List<Edge> edges;
  private final SampleSet points;
  private final double far;
  private final double slip;

  /** Takes edges that meet only at their ends, and a length that leads out of the frame. */
  LooseEnds(List<Edge> edges, SampleSet points, double far) {
    this.edges = edges;
    this.points = points;
    this.far = far;
    slip = SLIP * points.spacing();
  }

  /** Returns the edges to add. */
  List<Edge> continuations(Job job) {
    Geometry hull = Hull.of(points.xs(), points.ys());
    List<Edge> faults = edges.stream().filter(Edge::isFault).toList();
    List<Edge> added = new ArrayList<>(outwards(faults, Edge.Kind.FAULT, hull));
    job.checkCancelled();
    Coordinate[] measured =
        Stream.concat(
                Arrays.stream(hull.getCoordinates()),
                edges.stream().filter(Edge::hasHeights).flatMap(e -> Stream.of(e.from(), e.to())))
            .toArray(Coordinate[]::new);
    Geometry wider = hull.getFactory().createMultiPointFromCoords(measured).convexHull();
    added.addAll(outwards(edges, Edge.Kind.CREASE, wider));
    LineIndex index = new LineIndex(faults);
    for (Edge end : Edge.looseEnds(faults)) {
      Edge bridge = ray(end, end.to(), slip);
      if (index.separates(bridge.from(), bridge.to())) {
        added.add(bridge);
      }
    }
    return added;
  }

  /** Leads the ends of one kind that leave a hull on to the frame. */
  private List<Edge> outwards(List<Edge> among, Edge.Kind kind, Geometry hull) {
    Geometry inner = hull.buffer(-slip);
    Predicate<Coordinate> enters = entering(among, inner);
    List<Edge> rays = new ArrayList<>();
    for (Edge end : Edge.looseEnds(among)) {
      if (end.kind() == kind && enters.test(end.from())) {
        Coordinate tip = end.from();
        Coordinate foot = DistanceOp.nearestPoints(inner, hull.getFactory().createPoint(tip))[0];
        double away =
            (tip.x - foot.x) * (tip.x - end.to().x) + (tip.y - foot.y) * (tip.y - end.to().y);
        // A hinge has to be straight. Faults leave square to the hull, so that they never meet.
        if (!foot.equals2D(tip)) {
          rays.add(ray(end, kind == Edge.Kind.CREASE && away > 0 ? end.to() : foot, far));
        }
      }
    }
    return rays;
  }

  /** Tells of a vertex whether its lines lead into an area. */
  private static Predicate<Coordinate> entering(List<Edge> among, Geometry area) {
    Map<Coordinate, Integer> numbers = new HashMap<>();
    DisjointSets joined = new DisjointSets(2 * among.size());
    for (Edge edge : among) {
      numbers.putIfAbsent(edge.from(), numbers.size());
      numbers.putIfAbsent(edge.to(), numbers.size());
      joined.join(numbers.get(edge.from()), numbers.get(edge.to()));
    }
    PreparedGeometry prepared = PreparedGeometryFactory.prepare(area);
    BitSet entered = new BitSet();
    for (Edge edge : among) {
      int line = joined.find(numbers.get(edge.from()));
      LineSegment segment = new LineSegment(edge.from(), edge.to());
      if (!entered.get(line) && prepared.intersects(segment.toGeometry(area.getFactory()))) {
        entered.set(line);
      }
    }
    return vertex -> entered.get(joined.find(numbers.get(vertex)));
  }

  /** Returns an edge without heights from a loose end, heading away from another place. */
  private static Edge ray(Edge end, Coordinate behind, double length) {
    Coordinate tip = end.from();
    double factor = length / tip.distance(behind);
    return new Edge(
        new Coordinate(tip.x, tip.y),
        new Coordinate(tip.x + factor * (tip.x - behind.x), tip.y + factor * (tip.y - behind.y)),
        end.kind());
  }
}
