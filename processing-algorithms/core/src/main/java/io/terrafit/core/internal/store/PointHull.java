package io.terrafit.core.internal.store;

import io.terrafit.core.internal.data.PointTable;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** The convex hull of a list of points, whose corners keep their values as Z. */
public final class PointHull {
  private PointHull() {}

  public static Geometry of(PointTable points) {
    Envelope inner = surelyInside(points);
    List<Coordinate> outer = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      if (points.x(i) <= inner.getMinX()
          || points.x(i) >= inner.getMaxX()
          || points.y(i) <= inner.getMinY()
          || points.y(i) >= inner.getMaxY()) {
        outer.add(new Coordinate(points.x(i), points.y(i), points.z(i)));
      }
    }
    return new ConvexHull(outer.toArray(Coordinate[]::new), new GeometryFactory()).getConvexHull();
  }

  /** Returns the corners of a hull. */
  public static PointTable corners(Geometry hull) {
    PointTable.Builder corners = new PointTable.Builder(PointTable.REQUIRED, 0);
    for (Coordinate corner : hull.getCoordinates()) {
      corners.add(corner.x, corner.y, corner.z);
    }
    return corners.build();
  }

  /** Returns the box between the outermost points on the four diagonals, or a mere point. */
  private static Envelope surelyInside(PointTable points) {
    int[] outermost = new int[4];
    double leastSum = Double.MAX_VALUE;
    double mostSum = -Double.MAX_VALUE;
    double leastDifference = Double.MAX_VALUE;
    double mostDifference = -Double.MAX_VALUE;
    for (int i = 0; i < points.size(); i++) {
      double sum = points.x(i) + points.y(i);
      double difference = points.x(i) - points.y(i);
      if (sum < leastSum) {
        leastSum = sum;
        outermost[0] = i;
      }
      if (difference > mostDifference) {
        mostDifference = difference;
        outermost[1] = i;
      }
      if (sum > mostSum) {
        mostSum = sum;
        outermost[2] = i;
      }
      if (difference < leastDifference) {
        leastDifference = difference;
        outermost[3] = i;
      }
    }
    double west = Math.max(points.x(outermost[0]), points.x(outermost[3]));
    double east = Math.min(points.x(outermost[1]), points.x(outermost[2]));
    double south = Math.max(points.y(outermost[0]), points.y(outermost[1]));
    double north = Math.min(points.y(outermost[2]), points.y(outermost[3]));
    return west < east && south < north
        ? new Envelope(west, east, south, north)
        : new Envelope(0, 0, 0, 0);
  }
}
