package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.IntList;
import java.util.Arrays;

/**
 * Adds the circumcentres of thin triangles to a Delaunay mesh about the origin, shortest edge
 * first, until its angles are wide enough.
 */
final class DelaunayRefinement {
  private static final int BUCKETS = 2048;

  private final SiteMesh mesh;
  private final double squaredSine;
  private final double reach;

  /** Thin triangles by the exponent of their shortest edge's square. Some no longer exist. */
  private final IntList[] buckets = new IntList[BUCKETS];

  private int lowest = BUCKETS;

  /** Refines to an angle in degrees, adding no vertex farther from the origin than the reach. */
  DelaunayRefinement(SiteMesh mesh, double angle, double reach) {
    this.mesh = mesh;
    squaredSine = Math.pow(StrictMath.sin(Math.toRadians(angle)), 2);
    this.reach = reach;
    Arrays.setAll(buckets, bucket -> new IntList());
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      enqueue(triangle);
    }
  }

  /** Splits thin triangles until none is left, and returns the mesh. */
  SiteMesh finish(Job job) {
    while (lowest < BUCKETS) {
      if (buckets[lowest].size() == 0) {
        lowest++;
        continue;
      }
      job.checkCancelled();
      int triangle = buckets[lowest].removeLast();
      if (bucket(triangle) == lowest) {
        split(triangle);
      }
    }
    return mesh;
  }

  /** Splits a triangle, whatever its angles. */
  void split(int triangle) {
    mesh.insertCircumcentre(shortestEdge(triangle), reach, this::enqueue);
  }

  private void enqueue(int triangle) {
    int bucket = bucket(triangle);
    if (bucket < BUCKETS) {
      buckets[bucket].add(triangle);
      lowest = Math.min(lowest, bucket);
    }
  }

  /** Returns the bucket of a thin or too large triangle, and {@link #BUCKETS} for any other. */
  private int bucket(int triangle) {
    int edge = shortestEdge(triangle);
    double doubleArea = mesh.doubleArea(triangle);
    double longSides = mesh.squaredLength(next(edge)) * mesh.squaredLength(previous(edge));
    return doubleArea * doubleArea < squaredSine * longSides || mesh.isTooLarge(triangle)
        ? Math.getExponent(mesh.squaredLength(edge)) + Double.MAX_EXPONENT
        : BUCKETS;
  }

  private int shortestEdge(int triangle) {
    int first = 3 * triangle;
    double a = mesh.squaredLength(first);
    double b = mesh.squaredLength(first + 1);
    double c = mesh.squaredLength(first + 2);
    return a <= b && a <= c ? first : b <= c ? first + 1 : first + 2;
  }
}
