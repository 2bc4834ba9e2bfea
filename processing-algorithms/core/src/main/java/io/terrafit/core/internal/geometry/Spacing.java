package io.terrafit.core.internal.geometry;

import java.util.Arrays;
import org.locationtech.jts.geom.Geometry;

/** Measures the typical distance between scattered places. */
public final class Spacing {
  private static final int PROBES = 2000;

  /** The surveyed part reaches at least as far as this many neighbours of a typical point. */
  private static final int CROWD = 64;

  /** The median distance to the nearest of randomly scattered points, over their spacing. */
  private static final double MEDIAN_GAP = Math.sqrt(Math.log(2) / Math.PI);

  private Spacing() {}

  /** Returns the spacing of the random scatter that would leave gaps as wide as these places do. */
  public static double of(double[] x, double[] y) {
    Geometry hull = Hull.of(x, y);
    if (hull.getArea() == 0) {
      return x.length < 2 ? 1 : hull.getLength() / (x.length - 1);
    }
    PointIndex points = new PointIndex(x, y);
    double[] gaps = gaps(hull, points);
    // Where most of the hull is empty, the gaps say nothing about the surveyed part.
    double evenSpacing = Math.sqrt(hull.getArea() / x.length);
    double crowd = medianDistance(x, y, points, Math.min(CROWD, x.length - 1));
    return Math.min(gaps[gaps.length / 2] / MEDIAN_GAP, 4 * Math.min(evenSpacing, crowd));
  }

  /** Returns the median distance from a point to its neighbour of this rank; the nearest has 1. */
  public static double medianDistance(double[] x, double[] y, PointIndex points, int rank) {
    PointIndex.Search search = points.search(rank + 1);
    double[] distances = new double[Math.min(x.length, PROBES / 4)];
    for (int k = 0; k < distances.length; k++) {
      int i = (int) ((long) k * x.length / distances.length);
      distances[k] = search.distance(search.around(x[i], y[i]) - 1);
    }
    Arrays.sort(distances);
    return distances[distances.length / 2];
  }

  /** Returns, in rising order, the distance to the nearest point from places all over the hull. */
  public static double[] gaps(Geometry hull, PointIndex points) {
    double[][] probes = Hull.scatter(hull, PROBES);
    PointIndex.Search nearest = points.search(1);
    double[] gaps = new double[PROBES];
    for (int i = 0; i < PROBES; i++) {
      nearest.around(probes[0][i], probes[1][i]);
      gaps[i] = nearest.distance(0);
    }
    Arrays.sort(gaps);
    return gaps;
  }
}
