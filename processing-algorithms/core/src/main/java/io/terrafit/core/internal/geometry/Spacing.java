package io.terrafit.core.internal.geometry;

import java.util.Arrays;
import org.locationtech.jts.geom.Geometry;

/** Measures the typical distance between scattered places. */
public final class Spacing {
  private static final int PROBES = 2000;

  /** The median distance to the nearest of randomly scattered points, over their spacing. */
  private static final double MEDIAN_GAP = Math.sqrt(Math.log(2) / Math.PI);

  private Spacing() {}

  /** Returns the spacing of the random scatter that would leave gaps as wide as these places do. */
  public static double of(double[] x, double[] y) {
    Geometry hull = Hull.of(x, y);
    if (hull.getArea() == 0) {
      return x.length < 2 ? 1 : hull.getLength() / (x.length - 1);
    }
    double[] gaps = gaps(hull, new PointIndex(x, y));
    // Where most of the hull is empty, the gaps say nothing about the surveyed part.
    double evenSpacing = Math.sqrt(hull.getArea() / x.length);
    return Math.min(gaps[gaps.length / 2] / MEDIAN_GAP, 4 * evenSpacing);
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
