package io.terrafit.core;

import io.terrafit.core.internal.spatial.LocalOrigin;
import io.terrafit.core.internal.spatial.lines.Compartments;
import io.terrafit.core.internal.spatial.lines.Edge;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * The breaklines and faults of some {@link Samples}, as straight segments that meet only at their
 * ends. Immutable. They come in through a {@link SampleCollector}.
 */
public final class Lines {
  /** The compartment of a place that faults cut off from all data. */
  public static final int NO_DATA = -1;

  static final Lines NONE = new Lines(List.of(), Compartments.ONE, 0, 0);

  /** The segments, relative to the origin, so that a shift of the survey does not round them. */
  private final List<Edge> edges;

  private final Compartments compartments;
  private final double originX;
  private final double originY;

  Lines(List<Edge> edges, Compartments compartments, double originX, double originY) {
    this.edges = List.copyOf(edges);
    this.compartments = compartments;
    this.originX = originX;
    this.originY = originY;
  }

  public boolean isEmpty() {
    return edges.isEmpty();
  }

  /** Returns the number of segments. Those of one line mostly follow each other. */
  public int size() {
    return edges.size();
  }

  /** Returns a copy of a segment. Its ends have a Z if it is part of a 3D breakline, else NaN. */
  public LineSegment segment(int i) {
    Edge placed = edges.get(i).moved(AffineTransformation.translationInstance(originX, originY));
    return new LineSegment(placed.from(), placed.to());
  }

  /** Tells whether the surface may jump across a segment; across any other it may only crease. */
  public boolean isFault(int i) {
    return edges.get(i).kind() == Edge.Kind.FAULT;
  }

  /**
   * Returns a number shared by all places that can reach each other without crossing a fault, or
   * {@link #NO_DATA}.
   */
  public int compartment(double x, double y) {
    return compartments.at(x - originX, y - originY);
  }

  Lines about(LocalOrigin origin) {
    return new Lines(edges, compartments, origin.localX(originX), origin.localY(originY));
  }

  Lines stretched(double xx, double xy, double yx, double yy) {
    AffineTransformation map = new AffineTransformation(xx, xy, 0, yx, yy, 0);
    return new Lines(
        edges.stream().map(edge -> edge.moved(map)).toList(),
        compartments.seenThrough(new AffineTransformation(yy, -xy, 0, -yx, xx, 0)),
        xx * originX + xy * originY,
        yx * originX + yy * originY);
  }

  /** Returns the lines without the parts of 3D breaklines that lie outside a box. */
  Lines withHeightsIn(Envelope box) {
    Envelope local = box.copy();
    local.translate(-originX, -originY);
    List<Edge> kept =
        edges.stream()
            .flatMap(edge -> edge.hasHeights() ? edge.within(local).stream() : Stream.of(edge))
            .toList();
    return new Lines(kept, compartments, originX, originY);
  }

  /**
   * What became of the lines that a collector was given.
   *
   * @param breaklinesSkipped the geometries left out, by reason
   * @param shortened the 3D breaklines of which a part lay too far from the points to be used
   * @param conflicts the worst first
   */
  public record Account(
      Map<String, Long> breaklinesSkipped,
      Map<String, Long> faultsSkipped,
      int shortened,
      List<Conflict> conflicts) {}

  /** A place to which breaklines give different heights. The surface takes the middle. */
  public record Conflict(double x, double y, double lowest, double highest) {}
}
