package io.terrafit.core.internal.data;

import io.terrafit.core.internal.numeric.Ranks;
import io.terrafit.core.internal.spatial.Hull;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spatial.SphericalHull;
import java.util.Arrays;
import java.util.function.IntFunction;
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
    return samples.isOnGlobe() ? onGlobe(samples) : inPlane(samples);
  }

  /** Along a single line, that is the mean step. */
  private static double inPlane(SampleSet samples) {
    Geometry hull = Hull.of(samples.xs(), samples.ys());
    if (hull.getArea() == 0) {
      return samples.size() < 2 ? 1 : hull.getLength() / (samples.size() - 1);
    }
    return of(samples, hull.getArea(), count -> Hull.scatter(hull, count));
  }

  /** Measures in the unit of the globe's radius. */
  private static double onGlobe(SampleSet samples) {
    if (samples.size() < 2) {
      return samples.radius();
    }
    SphericalHull hull = SphericalHull.of(samples.xs(), samples.ys());
    return of(samples, hull.area() * samples.radius() * samples.radius(), hull::scatter);
  }

  private static double of(SampleSet samples, double area, IntFunction<double[][]> scatter) {
    SampleSpace space = new SampleSpace(samples);
    PointIndex points = space.index();
    double[] gaps = gaps(space, scatter, points);
    // Where most of the hull is empty, the gaps say nothing about the surveyed part.
    double evenSpacing = Math.sqrt(area / points.size());
    double crowd = medianDistance(space::place, points, Math.min(CROWD, points.size() - 1));
    return Math.min(gaps[gaps.length / 2] / MEDIAN_GAP, 4 * Math.min(evenSpacing, crowd));
  }

  /** Returns the median distance from a point to its neighbour of this rank; the nearest has 1. */
  public static double medianDistance(IntFunction<double[]> places, PointIndex points, int rank) {
    int count = Math.min(points.size(), PROBES / 4);
    IntFunction<double[]> probes = k -> places.apply((int) ((long) k * points.size() / count));
    return Ranks.median(points.distances(rank + 1, count, probes));
  }

  /** Returns, in rising order, the distance to the nearest sample from scattered places. */
  public static double[] gaps(
      SampleSpace space, IntFunction<double[][]> scatter, PointIndex points) {
    double[][] probes = scatter.apply(PROBES);
    double[] gaps =
        points.distances(1, probes[0].length, i -> space.place(probes[0][i], probes[1][i]));
    Arrays.sort(gaps);
    return gaps;
  }
}
