package io.terrafit.core.internal.spatial.lines;

import io.terrafit.core.internal.spatial.ZOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Finds the edges near a place. Immutable. */
public final class LineIndex {
  private static final int LEAF = 4;

  private final List<Edge> edges;

  /** The edges along a space-filling curve. */
  private final Edge[] sorted;

  /**
   * A binary tree of boxes, in which node n has the children 2n and 2n + 1, each with half its
   * edges. A fit asks for some million small boxes, which take JTS's STRtree several times as long.
   */
  private final Envelope[] boxes;

  public LineIndex(List<Edge> edges) {
    this.edges = List.copyOf(edges);
    Envelope all = new Envelope();
    edges.forEach(edge -> all.expandToInclude(edge.from()));
    double scale = Character.MAX_VALUE / all.maxExtent();
    long[] keys =
        edges.stream().mapToLong(e -> ZOrder.key(e.from().x, e.from().y, all, scale)).toArray();
    sorted = Arrays.stream(ZOrder.sort(keys)).mapToObj(this.edges::get).toArray(Edge[]::new);
    boxes = new Envelope[2 + 4 * sorted.length / LEAF];
    enclose(1, 0, sorted.length);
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
    List<Edge> found = new ArrayList<>();
    collect(1, 0, sorted.length, box, found);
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

  private Envelope enclose(int node, int from, int to) {
    boxes[node] = new Envelope();
    if (to - from > LEAF) {
      boxes[node].expandToInclude(enclose(2 * node, from, (from + to) / 2));
      boxes[node].expandToInclude(enclose(2 * node + 1, (from + to) / 2, to));
    } else {
      for (int i = from; i < to; i++) {
        boxes[node].expandToInclude(new Envelope(sorted[i].from(), sorted[i].to()));
      }
    }
    return boxes[node];
  }

  private void collect(int node, int from, int to, Envelope box, List<Edge> found) {
    if (!boxes[node].intersects(box)) {
      return;
    }
    if (to - from > LEAF) {
      collect(2 * node, from, (from + to) / 2, box, found);
      collect(2 * node + 1, (from + to) / 2, to, box, found);
    } else {
      for (int i = from; i < to; i++) {
        if (sorted[i].meets(box)) {
          found.add(sorted[i]);
        }
      }
    }
  }
}
