package io.terrafit.core.internal.spatial.lines;

import io.terrafit.core.Lines;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.spatial.LocalOrigin;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Breaklines and faults, as straight edges that meet only at their ends. Immutable. */
public final class LineSet {
  public static final LineSet NONE = new LineSet(List.of(), Compartments.ONE);

  /** The edges, relative to the origin, so that a shift of the survey does not round them. */
  private final List<Edge> edges;

  private final Compartments compartments;
  private final double originX;
  private final double originY;

  public LineSet(List<Edge> edges, Compartments compartments) {
    this(edges, compartments, 0, 0);
  }

  private LineSet(List<Edge> edges, Compartments compartments, double originX, double originY) {
    this.edges = List.copyOf(edges);
    this.compartments = compartments;
    this.originX = originX;
    this.originY = originY;
  }

  /** Takes the lines of the public API. */
  public static LineSet copyOf(Lines lines) {
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      LineSegment segment = lines.segment(i);
      edges.add(
          new Edge(segment.p0, segment.p1, lines.isFault(i) ? Edge.Kind.FAULT : Edge.Kind.CREASE));
    }
    boolean faulted = edges.stream().anyMatch(Edge::isFault);
    return new LineSet(edges, faulted ? lines::compartment : Compartments.ONE);
  }

  public boolean isEmpty() {
    return edges.isEmpty();
  }

  public boolean hasFaults() {
    return edges.stream().anyMatch(Edge::isFault);
  }

  public int size() {
    return edges.size();
  }

  /** Returns a copy of an edge. Those of one line mostly follow each other. */
  public Edge edge(int i) {
    return edges.get(i).moved(AffineTransformation.translationInstance(originX, originY));
  }

  public Stream<Edge> edges() {
    return IntStream.range(0, size()).mapToObj(this::edge);
  }

  /** Returns the length of the lines inside a box. */
  public double lengthWithin(Envelope box) {
    Envelope local = box.copy();
    local.translate(-originX, -originY);
    return edges.stream()
        .filter(edge -> edge.meets(local))
        .flatMap(edge -> edge.within(local).stream())
        .mapToDouble(Edge::length)
        .sum();
  }

  /** Returns the number of a place's compartment, or {@link Lines#NO_DATA}. */
  public int compartment(double x, double y) {
    return compartments.at(x - originX, y - originY);
  }

  /** Returns lines on the map in local coordinates. */
  public LineSet about(LocalOrigin origin) {
    return new LineSet(edges, compartments, origin.localX(originX), origin.localY(originY));
  }

  /** Returns local lines on the map. */
  public LineSet placed(LocalOrigin origin) {
    return new LineSet(edges, compartments, origin.x() + originX, origin.y() + originY);
  }

  /** Returns the lines after a linear map of the plane that keeps areas. */
  public LineSet stretched(double xx, double xy, double yx, double yy) {
    AffineTransformation map = new AffineTransformation(xx, xy, 0, yx, yy, 0);
    return new LineSet(
        edges.stream().map(edge -> edge.moved(map)).toList(),
        (x, y) -> compartments.at(yy * x - xy * y, xx * y - yx * x),
        xx * originX + xy * originY,
        yx * originX + yy * originY);
  }

  /**
   * Returns what bears on the points in a box: the parts of 3D breaklines inside it, and of the
   * other lines all that comes within a distance of it.
   */
  public LineSet around(Envelope box, double distance) {
    Envelope local = box.copy();
    local.translate(-originX, -originY);
    Envelope wider = local.copy();
    wider.expandBy(distance);
    List<Edge> kept = new ArrayList<>();
    for (Edge edge : edges) {
      if (wider.intersects(edge.from(), edge.to())) {
        edge.within(edge.hasHeights() ? local : wider).ifPresent(kept::add);
      }
    }
    return new LineSet(kept, compartments, originX, originY);
  }

  /** Returns a surface that is NaN where faults keep all data away. */
  public Surface confine(Surface surface) {
    return hasFaults() ? new Confined(surface, this) : surface;
  }

  private record Confined(Surface free, LineSet lines) implements Surface {
    @Override
    public double heightAt(double x, double y) {
      return lines.compartment(x, y) == Lines.NO_DATA ? Double.NaN : free.heightAt(x, y);
    }

    @Override
    public void heightsAt(double[] x, double[] y, double[] heights) {
      free.heightsAt(x, y, heights);
      for (int i = 0; i < heights.length; i++) {
        heights[i] = lines.compartment(x[i], y[i]) == Lines.NO_DATA ? Double.NaN : heights[i];
      }
    }
  }
}
