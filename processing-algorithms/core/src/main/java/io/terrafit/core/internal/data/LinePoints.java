package io.terrafit.core.internal.data;

import io.terrafit.core.internal.spatial.lines.Edge;
import io.terrafit.core.internal.spatial.lines.LineIndex;
import io.terrafit.core.internal.spatial.lines.LineSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;

/** Points that stand for the 3D breaklines wherever points are wanted. */
public final class LinePoints {
  /** The longest step between them, in spacings. */
  private static final double STEP = 0.5;

  /** However long the lines are, steps add no more points than this. */
  private static final double MOST = 2e6;

  /** A point this near a 3D breakline, in spacings, only repeats or contradicts it. */
  private static final double ON_A_LINE = 1e-3;

  private LinePoints() {}

  /** Returns the vertices and steps between them, but no place on a fault, which has two sides. */
  public static PointTable of(SampleSet samples) {
    List<Edge> edges = samples.lines().edges().toList();
    Set<Coordinate> taken = new HashSet<>();
    edges.stream().filter(Edge::isFault).forEach(f -> taken.addAll(List.of(f.from(), f.to())));
    List<Edge> measured = edges.stream().filter(Edge::hasHeights).toList();
    double length = measured.stream().mapToDouble(Edge::length).sum();
    PointTable.Builder points = new PointTable.Builder(PointTable.REQUIRED, 0);
    for (Edge edge : measured) {
      double step = Math.max(STEP * samples.spacing(), length / MOST);
      int steps = Math.max(steps(edge.length(), step), taken.contains(edge.to()) ? 2 : 1);
      for (int k = 0; k <= steps; k++) {
        Coordinate point = edge.at((double) k / steps);
        if (k % steps != 0 || taken.add(point)) {
          points.add(point.x, point.y, point.z);
        }
      }
    }
    return points.build();
  }

  /** Returns into how many equal steps a length falls; rounding in either does not change it. */
  public static int steps(double length, double longest) {
    return (int) Math.max(1, Math.ceil(length / longest - 1e-4));
  }

  /**
   * Returns the held-out samples that test a fit: not those on a 3D breakline, which is never held
   * out, nor those that faults cut off from all the training samples.
   */
  public static SampleSet testable(SampleSet heldOut, SampleSet training) {
    LineSet lines = training.lines();
    if (lines.isEmpty()) {
      return heldOut;
    }
    LineIndex measured = LineIndex.of(lines, Edge::hasHeights);
    Set<Integer> reached = training.withLinePoints().byCompartment().keySet();
    double near = ON_A_LINE * training.spacing();
    return heldOut.subset(
        i ->
            reached.contains(lines.compartment(heldOut.x(i), heldOut.y(i)))
                && !measured.isWithin(near, heldOut.x(i), heldOut.y(i)));
  }
}
