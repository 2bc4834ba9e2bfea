package io.terrafit.core.internal.raster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Keeps the places within a tolerance of a convex polygon: inside its box and behind each of its
 * edges. Places are tested only against the edges that cut their own box, which are mostly none.
 */
final class ConvexMask implements Mask {
  /** More edges than this are worth splitting a batch for. */
  private static final int FEW = 8;

  private final Envelope bounds;
  private final double tolerance;
  private final Edge[] edges;

  ConvexMask(Geometry hull, double tolerance) {
    this.tolerance = tolerance;
    bounds = hull.getEnvelopeInternal();
    bounds.expandBy(tolerance);
    Coordinate[] ring = hull.norm().getCoordinates(); // clockwise
    edges = new Edge[ring.length - 1];
    Arrays.setAll(edges, i -> Edge.of(ring[i], ring[i + 1]));
  }

  @Override
  public void restrict(double[] x, double[] y, boolean[] kept) {
    restrict(x, y, kept, 0, kept.length, edges);
  }

  private void restrict(double[] x, double[] y, boolean[] kept, int from, int to, Edge[] suspects) {
    Envelope box = Masks.box(x, y, kept, from, to);
    List<Edge> cutting = new ArrayList<>();
    boolean outside = !bounds.intersects(box);
    for (int i = 0; i < suspects.length && !outside; i++) {
      outside = suspects[i].beyond(box, false) > tolerance;
      if (suspects[i].beyond(box, true) > tolerance) {
        cutting.add(suspects[i]);
      }
    }
    Edge[] left = cutting.toArray(new Edge[0]);
    if (outside) {
      Arrays.fill(kept, from, to, false);
    } else if (left.length > FEW && to - from > FEW * FEW) {
      int middle = (from + to) >>> 1;
      restrict(x, y, kept, from, middle, left);
      restrict(x, y, kept, middle, to, left);
    } else if (left.length > 0 || !bounds.contains(box)) {
      for (int i = from; i < to; i++) {
        kept[i] = kept[i] && contains(x[i], y[i], left);
      }
    }
  }

  private boolean contains(double x, double y, Edge[] suspects) {
    for (Edge edge : suspects) {
      if (edge.beyond(x, y) > tolerance) {
        return false;
      }
    }
    return bounds.contains(x, y);
  }

  /** A line through a place, with the unit vector that points out of the polygon. */
  private record Edge(double x, double y, double outX, double outY) {
    static Edge of(Coordinate from, Coordinate to) {
      double length = StrictMath.hypot(to.x - from.x, to.y - from.y);
      return new Edge(from.x, from.y, (from.y - to.y) / length, (to.x - from.x) / length);
    }

    double beyond(double placeX, double placeY) {
      return (placeX - x) * outX + (placeY - y) * outY;
    }

    /** Returns how far out the outermost or innermost corner lies. Rounding keeps that order. */
    double beyond(Envelope box, boolean outermost) {
      return beyond(
          outX > 0 == outermost ? box.getMaxX() : box.getMinX(),
          outY > 0 == outermost ? box.getMaxY() : box.getMinY());
    }
  }
}
