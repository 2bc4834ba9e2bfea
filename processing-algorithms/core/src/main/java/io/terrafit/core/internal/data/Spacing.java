package io.terrafit.core.internal.data;

import io.terrafit.core.internal.spatial.Hull;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spatial.SphericalHull;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
  public static double of(SampleSet samples) {
    return samples.isOnGlobe() ? onGlobe(samples) : of(samples.xs(), samples.ys());
  }

  /** Returns the same for places in a plane. */
  public static double of(double[] x, double[] y) {
    Geometry hull = Hull.of(x, y);
    if (hull.getArea() == 0) {
      return x.length < 2 ? 1 : hull.getLength() / (x.length - 1);
    }
    PointIndex points = new PointIndex(x, y);
    return of(gaps(hull, points), hull.getArea(), i -> new double[] {x[i], y[i]}, points);
  }

  /** Returns the same for samples on the globe, in the unit of its radius. */
  private static double onGlobe(SampleSet samples) {
    if (samples.size() < 2) {
      return samples.radius();
    }
    SampleSpace space = new SampleSpace(samples);
    SphericalHull hull = SphericalHull.of(samples.xs(), samples.ys());
    PointIndex points = space.index();
    double area = hull.area() * samples.radius() * samples.radius();
    return of(gaps(space, hull::scatter, points), area, space::place, points);
  }

  private static double of(
      double[] gaps, double area, IntFunction<double[]> places, PointIndex points) {
    // Where most of the hull is empty, the gaps say nothing about the surveyed part.
    double evenSpacing = Math.sqrt(area / points.size());
    double crowd = medianDistance(places, points, Math.min(CROWD, points.size() - 1));
    return Math.min(gaps[gaps.length / 2] / MEDIAN_GAP, 4 * Math.min(evenSpacing, crowd));
  }

  /** Returns the median distance from a point to its neighbour of this rank; the nearest has 1. */
  public static double medianDistance(IntFunction<double[]> places, PointIndex points, int rank) {
    PointIndex.Search search = points.search(rank + 1);
    double[] distances = new double[Math.min(points.size(), PROBES / 4)];
    for (int k = 0; k < distances.length; k++) {
      int i = (int) ((long) k * points.size() / distances.length);
      distances[k] = search.distance(search.around(places.apply(i)) - 1);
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

  /** Returns the same for samples on any ground, given the places that are spread over it. */
  public static double[] gaps(
      SampleSpace space, IntFunction<double[][]> scatter, PointIndex points) {
    double[][] probes = scatter.apply(PROBES);
    PointIndex.Search nearest = points.search(1);
    return IntStream.range(0, probes[0].length)
        .mapToDouble(i -> nearest.distance(space.around(nearest, probes[0][i], probes[1][i]) - 1))
        .sorted()
        .toArray();
  }
}
