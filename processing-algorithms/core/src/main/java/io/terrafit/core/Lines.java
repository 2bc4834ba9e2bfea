package io.terrafit.core;

import io.terrafit.core.internal.spatial.lines.Edge;
import io.terrafit.core.internal.spatial.lines.LineSet;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.LineSegment;

/**
 * The breaklines and faults of some {@link Samples}, as straight segments that meet only at their
 * ends. Immutable. They come in through a {@link SampleCollector}.
 */
public final class Lines {
  /** The compartment of a place that faults cut off from all data. */
  public static final int NO_DATA = -1;

  private final LineSet lines;

  Lines(LineSet lines) {
    this.lines = lines;
  }

  public boolean isEmpty() {
    return lines.isEmpty();
  }

  /** Returns the number of segments. Those of one line mostly follow each other. */
  public int size() {
    return lines.size();
  }

  /** Returns a copy of a segment. Its ends have a Z if it is part of a 3D breakline, else NaN. */
  public LineSegment segment(int i) {
    Edge placed = lines.edge(i);
    return new LineSegment(placed.from(), placed.to());
  }

  /** Tells whether the surface may jump across a segment; across any other it may only crease. */
  public boolean isFault(int i) {
    return lines.edge(i).isFault();
  }

  /**
   * Returns a number shared by all places that can reach each other without crossing a fault, or
   * {@link #NO_DATA}.
   */
  public int compartment(double x, double y) {
    return lines.compartment(x, y);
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
