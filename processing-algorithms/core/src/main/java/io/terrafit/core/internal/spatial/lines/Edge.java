package io.terrafit.core.internal.spatial.lines;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;

/** A straight piece of a line. Nobody changes its ends, whose Z is NaN unless they have heights. */
public record Edge(Coordinate from, Coordinate to, Kind kind) {
  public boolean hasHeights() {
    return !Double.isNaN(from.z + to.z);
  }

  public boolean isFault() {
    return kind == Kind.FAULT;
  }

  public double length() {
    return from.distance(to);
  }

  /** Returns the place and height at a position from 0 to 1. */
  public Coordinate at(double along) {
    return along == 1
        ? to.copy()
        : new Coordinate(
            from.x + along * (to.x - from.x),
            from.y + along * (to.y - from.y),
            from.z + along * (to.z - from.z));
  }

  /** Returns the position, from 0 to 1, that is nearest to a place. */
  public double along(Coordinate place) {
    return new LineSegment(from, to).segmentFraction(place);
  }

  public double distance(Coordinate place) {
    return new LineSegment(from, to).distance(place);
  }

  /** Returns the edge after a map of the plane. */
  public Edge moved(AffineTransformation map) {
    return new Edge(map.transform(from, from.copy()), map.transform(to, to.copy()), kind);
  }

  /** Returns the part inside a box, if it has a length. A new end lies exactly on the box. */
  public Optional<Edge> within(Envelope box) {
    return beyond(Coordinate.X, box.getMinX(), 1)
        .flatMap(part -> part.beyond(Coordinate.X, box.getMaxX(), -1))
        .flatMap(part -> part.beyond(Coordinate.Y, box.getMinY(), 1))
        .flatMap(part -> part.beyond(Coordinate.Y, box.getMaxY(), -1))
        .filter(part -> !part.from.equals2D(part.to));
  }

  /** Tells whether the edge meets a box, or passes it within rounding. */
  public boolean meets(Envelope box) {
    if (!box.intersects(from, to)) {
      return false;
    }
    double dx = to.x - from.x;
    double dy = to.y - from.y;
    double x = (box.getMinX() + box.getMaxX()) / 2 - from.x;
    double y = (box.getMinY() + box.getMaxY()) / 2 - from.y;
    double reach = (Math.abs(dx) * box.getHeight() + Math.abs(dy) * box.getWidth()) / 2;
    return Math.abs(dx * y - dy * x) <= reach + 1e-12 * (Math.abs(dx * y) + reach);
  }

  /** Tells whether the way between two places crosses the edge. To end on it is not to cross. */
  public boolean separates(Coordinate a, Coordinate b) {
    // An end that lies on the way counts as right of it, so nothing slips between two edges.
    return Orientation.index(from, to, a) * Orientation.index(from, to, b) < 0
        && Orientation.index(a, b, from) > 0 != Orientation.index(a, b, to) > 0;
  }

  /** Tells whether any of some edges separates two places. */
  public static boolean anySeparates(List<Edge> edges, Coordinate a, Coordinate b) {
    for (Edge edge : edges) {
      if (edge.separates(a, b)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the places where exactly one of the edges ends, each as the start of its edge. */
  public static List<Edge> looseEnds(List<Edge> edges) {
    Map<Coordinate, Long> degrees =
        edges.stream()
            .flatMap(edge -> Stream.of(edge.from, edge.to))
            .collect(Collectors.groupingBy(end -> end, Collectors.counting()));
    return edges.stream()
        .flatMap(edge -> Stream.of(edge, edge.reversed()))
        .filter(edge -> degrees.get(edge.from) == 1)
        .toList();
  }

  public Edge reversed() {
    return new Edge(to, from, kind);
  }

  private Optional<Edge> beyond(int axis, double limit, int sign) {
    double start = sign * (from.getOrdinate(axis) - limit);
    double end = sign * (to.getOrdinate(axis) - limit);
    if (start < 0 == end < 0) {
      return start < 0 ? Optional.empty() : Optional.of(this);
    }
    Coordinate crossing = at(start / (start - end));
    crossing.setOrdinate(axis, limit);
    return Optional.of(start < 0 ? new Edge(crossing, to, kind) : new Edge(from, crossing, kind));
  }

  /** What an edge is part of. Where two overlap, the later kind holds. */
  public enum Kind {
    CREASE,
    FAULT,
    /** The far border that closes the outermost compartments. */
    FRAME
  }
}
