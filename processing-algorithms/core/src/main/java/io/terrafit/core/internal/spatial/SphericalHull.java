package io.terrafit.core.internal.spatial;

import static io.terrafit.core.internal.spatial.Globe.cross;
import static io.terrafit.core.internal.spatial.Globe.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The convex hull of places on the unit sphere: a polygon of great circles, or the whole sphere if
 * the places surround its centre. Immutable.
 */
public final class SphericalHull {
  /** Places lean this far towards their mean, so that a closed hemisphere is still a polygon. */
  private static final double LEAN = 1e-7;

  /** A place this far outside an edge, in radians, lies on it. */
  private static final double ON_EDGE = 3e-7;

  private static final int MOST_TRIED = 2_000_000;

  /** A prime stride visits the places in a scattered order, in which few of them are corners. */
  private static final long STRIDE = 1_000_000_007;

  /** Counter-clockwise from outside; none for the whole sphere. */
  private final List<double[]> corners = new ArrayList<>();

  /** The inward unit normal of the edge that leaves each corner. */
  private final List<double[]> normals = new ArrayList<>();

  private SphericalHull(double[][] axes) {
    int count = axes[0].length;
    double[] mean = new double[3];
    Arrays.setAll(mean, axis -> Arrays.stream(axes[axis]).sum() / count);
    for (double[] corner : firstTriangle(axes)) {
      corners.add(Globe.unit(Globe.sum(1, corner, LEAN, mean)));
    }
    if (dot(cross(corners.get(0), corners.get(1)), corners.get(2)) < 0) {
      Collections.reverse(corners);
    }
    IntStream.range(0, 3).forEach(edge -> normals.add(normal(edge)));
    for (long k = 0; k < count && !isWhole(); k++) {
      add(Globe.unit(Globe.sum(1, Globe.vector(axes, (int) (k * STRIDE % count)), LEAN, mean)));
    }
  }

  /** Returns the hull of places in degrees. */
  public static SphericalHull of(double[] longitudes, double[] latitudes) {
    double[][] axes = Globe.directions(longitudes, latitudes);
    return isFlat(axes) ? new SphericalHull() : new SphericalHull(axes);
  }

  private SphericalHull() {}

  /** Tells whether unit vectors lie on one great circle, to a millionth of their reach. */
  public static boolean isFlat(double[][] axes) {
    if (axes[0].length < 3) {
      return true;
    }
    List<double[]> triangle = firstTriangle(axes);
    double[] normal = cross(triangle.get(0), triangle.get(1));
    return Math.abs(dot(normal, triangle.get(2))) <= 1e-6 * dot(normal, normal);
  }

  public boolean isWhole() {
    return corners.isEmpty();
  }

  /** Tells whether a unit vector lies in the hull or on its edge. */
  public boolean contains(double[] place) {
    for (double[] normal : normals) {
      if (dot(normal, place) < -ON_EDGE) {
        return false;
      }
    }
    return true;
  }

  /** Returns the area, which is a full turn less the turns at the corners. */
  public double area() {
    double area = isWhole() ? 4 * Math.PI : 2 * Math.PI;
    for (int edge = 0; edge < normals.size(); edge++) {
      area -= Globe.arc(normals.get(edge), normals.get((edge + 1) % normals.size()));
    }
    return area;
  }

  /** Returns places along the edges, at most an arc in radians apart. */
  public List<double[]> outline(double step) {
    List<double[]> places = new ArrayList<>();
    for (int edge = 0; edge < corners.size(); edge++) {
      double[] from = corners.get(edge);
      double[] to = corners.get((edge + 1) % corners.size());
      double steps = Math.ceil(Globe.arc(from, to) / step);
      for (int k = 0; k < steps; k++) {
        places.add(Globe.between(from, to, k / steps));
      }
    }
    return places;
  }

  /** Returns the degrees of about so many places spread over the hull, or along a sliver. */
  public double[][] scatter(int count) {
    int tried = (int) Math.min(MOST_TRIED, count * 4 * Math.PI / Math.max(area(), 1e-9));
    List<double[]> inside =
        IntStream.range(0, tried)
            .mapToObj(i -> Globe.fibonacci(i, tried))
            .filter(this::contains)
            .toList();
    List<double[]> places = inside.size() < count / 100 ? outline(Math.PI / count) : inside;
    return new double[][] {
      places.stream().mapToDouble(Globe::longitude).toArray(),
      places.stream().mapToDouble(Globe::latitude).toArray()
    };
  }

  /** Replaces the edges that a place lies outside of; if that is all, the centre is surrounded. */
  private void add(double[] place) {
    int size = corners.size();
    int first = 0;
    while (first < size && dot(normals.get(first), place) > -LEAN / 100) {
      first++;
    }
    if (first == size) {
      return;
    }
    int seen = 1;
    while (seen < size && dot(normals.get((first + seen) % size), place) < 0) {
      seen++;
    }
    while (seen < size && dot(normals.get((first + size - 1) % size), place) < 0) {
      first = (first + size - 1) % size;
      seen++;
    }
    if (seen == size) {
      corners.clear();
      normals.clear();
      return;
    }
    for (List<double[]> ring : List.of(corners, normals)) {
      Collections.rotate(ring, -first);
      ring.subList(1, seen).clear();
      ring.add(1, place);
    }
    normals.set(0, normal(0));
    normals.set(1, normal(1));
  }

  private double[] normal(int edge) {
    return Globe.unit(cross(corners.get(edge), corners.get((edge + 1) % corners.size())));
  }

  private static List<double[]> firstTriangle(double[][] axes) {
    double[] a = Globe.vector(axes, 0);
    double[] b = greatest(axes, place -> dot(cross(a, place), cross(a, place)));
    double[] normal = cross(a, b);
    return List.of(a, b, greatest(axes, place -> Math.abs(dot(normal, place))));
  }

  private static double[] greatest(double[][] axes, ToDoubleFunction<double[]> measure) {
    int best = 0;
    double most = -1;
    for (int i = 0; i < axes[0].length; i++) {
      double found = measure.applyAsDouble(Globe.vector(axes, i));
      if (found > most) {
        most = found;
        best = i;
      }
    }
    return Globe.vector(axes, best);
  }
}
