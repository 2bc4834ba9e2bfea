package io.terrafit.core.internal.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** The convex hull of very many points, and even samples of its area. */
public final class Hull {
  private static final int BATCH = 16_384;

  private Hull() {}

  /** Returns the hull: a polygon, or a line or point where the places have no area. */
  public static Geometry of(double[] x, double[] y) {
    GeometryFactory factory = new GeometryFactory();
    Geometry hull = factory.createPolygon();
    Octagon inner = new Octagon(x, y);
    // In batches, so that there is never an object for every point.
    for (int from = 0; from < x.length; from += BATCH) {
      List<Coordinate> places = new ArrayList<>(Arrays.asList(hull.getCoordinates()));
      for (int i = from; i < Math.min(x.length, from + BATCH); i++) {
        if (!inner.holds(x[i], y[i])) {
          places.add(new Coordinate(x[i], y[i]));
        }
      }
      hull = new ConvexHull(places.toArray(Coordinate[]::new), factory).getConvexHull();
    }
    return hull.norm();
  }

  /** Returns x and y of places scattered evenly over a hull with area, the same on every call. */
  public static double[][] scatter(Geometry hull, int count) {
    Coordinate[] ring = hull.getCoordinates();
    Coordinate centre = hull.getCentroid().getCoordinate();
    double[][] places = new double[2][count];
    Random random = new Random(1);
    double areaEach = hull.getArea() / count;
    double area = 0;
    int next = 0;
    for (int edge = 1; edge < ring.length; edge++) {
      double ax = ring[edge - 1].x - centre.x;
      double ay = ring[edge - 1].y - centre.y;
      double bx = ring[edge].x - centre.x;
      double by = ring[edge].y - centre.y;
      double start = area;
      double fan = Math.abs(ax * by - ay * bx) / 2;
      area += fan;
      while (next < count && ((next + 0.5) * areaEach <= area || edge == ring.length - 1)) {
        double along = Math.min(1, ((next + 0.5) * areaEach - start) / fan);
        double out = Math.sqrt(random.nextDouble());
        places[0][next] = centre.x + out * (ax + along * (bx - ax));
        places[1][next] = centre.y + out * (ay + along * (by - ay));
        next++;
      }
    }
    return places;
  }

  /** The outermost points in eight directions. Nothing well inside them is on the hull. */
  private static final class Octagon {
    private static final int[] EAST = {1, 1, 0, -1, -1, -1, 0, 1};
    private static final int[] NORTH = {0, 1, 1, 1, 0, -1, -1, -1};

    /** The corners counter-clockwise, and the first again. */
    private final double[] cornerX = new double[EAST.length + 1];

    private final double[] cornerY = new double[EAST.length + 1];
    private int sides;

    Octagon(double[] x, double[] y) {
      int last = -1;
      for (int k = 0; k <= EAST.length && x.length > 0; k++) {
        int corner = outermost(x, y, EAST[k % EAST.length], NORTH[k % EAST.length]);
        if (corner != last) {
          sides += last < 0 ? 0 : 1;
          cornerX[sides] = x[corner];
          cornerY[sides] = y[corner];
          last = corner;
        }
      }
    }

    boolean holds(double x, double y) {
      for (int k = 0; k < sides; k++) {
        double left = (cornerX[k + 1] - cornerX[k]) * (y - cornerY[k]);
        double right = (cornerY[k + 1] - cornerY[k]) * (x - cornerX[k]);
        if (!(left - right > 1e-9 * (Math.abs(left) + Math.abs(right)))) {
          return false;
        }
      }
      return sides > 0;
    }

    private static int outermost(double[] x, double[] y, double east, double north) {
      int best = 0;
      double most = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < x.length; i++) {
        double reach = east * x[i] + north * y[i];
        if (reach > most) {
          most = reach;
          best = i;
        }
      }
      return best;
    }
  }
}
