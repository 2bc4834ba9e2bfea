package io.terrafit.core.internal.spatial.lines;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds the edges near a place. Immutable. */
public final class LineIndex {
  private final List<Edge> edges;
  private final STRtree tree = new STRtree();

  public LineIndex(List<Edge> edges) {
    this.edges = List.copyOf(edges);
    edges.forEach(edge -> tree.insert(new Envelope(edge.from(), edge.to()), edge));
    tree.build();
  }

  /** Indexes the lines that pass a test. */
  public static LineIndex of(LineSet lines, Predicate<Edge> test) {
    return new LineIndex(lines.edges().filter(test).toList());
  }

  public static LineIndex ofFaults(LineSet lines) {
    return of(lines, Edge::isFault);
  }

  /** Returns the square that reaches this far from a place. */
  public static Envelope square(double x, double y, double reach) {
    return new Envelope(x - reach, x + reach, y - reach, y + reach);
  }

  public List<Edge> edges() {
    return edges;
  }

  /** Returns the places where exactly one edge ends. */
  public Set<Coordinate> tips() {
    return Edge.looseEnds(edges).stream().map(Edge::from).collect(Collectors.toSet());
  }

  /** Returns the edges that meet a box, and perhaps some that pass it within rounding. */
  public List<Edge> meeting(Envelope box) {
    if (edges.isEmpty()) {
      return List.of();
    }
    List<Edge> found = new ArrayList<>();
    tree.query(
        box,
        item -> {
          if (passesThrough((Edge) item, box)) {
            found.add((Edge) item);
          }
        });
    return found;
  }

  /** Tells whether an edge lies no farther than a distance from a place. */
  public boolean isWithin(double distance, double x, double y) {
    for (Edge edge : meeting(square(x, y, distance))) {
      if (edge.distance(new Coordinate(x, y)) <= distance) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether the straight way between two places crosses an edge. */
  public boolean separates(Coordinate a, Coordinate b) {
    return Edge.anySeparates(meeting(new Envelope(a, b)), a, b);
  }

  private static boolean passesThrough(Edge edge, Envelope box) {
    double dx = edge.to().x - edge.from().x;
    double dy = edge.to().y - edge.from().y;
    double x = (box.getMinX() + box.getMaxX()) / 2 - edge.from().x;
    double y = (box.getMinY() + box.getMaxY()) / 2 - edge.from().y;
    double reach = (Math.abs(dx) * box.getHeight() + Math.abs(dy) * box.getWidth()) / 2;
    return Math.abs(dx * y - dy * x) <= reach + 1e-12 * (Math.abs(dx * y) + reach);
  }
}
