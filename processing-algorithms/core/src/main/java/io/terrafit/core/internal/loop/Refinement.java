package io.terrafit.core.internal.loop;

import static io.terrafit.core.internal.mesh.Triangulation.next;
import static io.terrafit.core.internal.mesh.Triangulation.previous;

import io.terrafit.core.Job;
import io.terrafit.core.internal.mesh.Triangulation;
import java.util.Arrays;

/**
 * Adds the circumcentres of thin triangles to a Delaunay mesh about the origin, shortest edge
 * first, until its angles are wide enough.
 */
final class Refinement {
  private static final int BUCKETS = 2048;

  private final GrowingMesh mesh;
  private final double squaredSine;
  private final double reach;

  /** Thin triangles by the exponent of their shortest edge's square. Some no longer exist. */
  private final int[][] buckets = new int[BUCKETS][0];

  private final int[] counts = new int[BUCKETS];
  private int lowest = BUCKETS;

  /** Refines to an angle in degrees, adding no vertex farther from the origin than the reach. */
  Refinement(Triangulation start, double angle, double reach) {
    mesh = new GrowingMesh(start);
    squaredSine = Math.pow(StrictMath.sin(Math.toRadians(angle)), 2);
    this.reach = reach;
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      enqueue(triangle);
    }
  }

  /** Splits thin triangles until none is left, and returns the mesh. */
  GrowingMesh finish(Job job) {
    while (lowest < BUCKETS) {
      if (counts[lowest] == 0) {
        lowest++;
        continue;
      }
      job.checkCancelled();
      counts[lowest]--;
      int triangle = buckets[lowest][counts[lowest]];
      if (bucket(triangle) == lowest) {
        split(triangle);
      }
    }
    return mesh;
  }

  /** Splits a triangle, whatever its angles. */
  void split(int triangle) {
    int edge = shortestEdge(triangle);
    int a = mesh.origin(edge);
    int b = mesh.origin(next(edge));
    int c = mesh.origin(previous(edge));
    double ux = mesh.x(b) - mesh.x(a);
    double uy = mesh.y(b) - mesh.y(a);
    double vx = mesh.x(c) - mesh.x(a);
    double vy = mesh.y(c) - mesh.y(a);
    // The circumcentre lies this many edge lengths to the left of the edge's middle.
    double left = (vx * (vx - ux) + vy * (vy - uy)) / (2 * (ux * vy - uy * vx));
    double x = mesh.x(a) + (ux / 2 - left * uy);
    double y = mesh.y(a) + (uy / 2 + left * ux);
    if (x * x + y * y <= reach * reach) {
      mesh.insert(x, y, triangle, this::enqueue);
    }
  }

  private void enqueue(int triangle) {
    int bucket = bucket(triangle);
    if (bucket < BUCKETS) {
      if (counts[bucket] == buckets[bucket].length) {
        buckets[bucket] = Arrays.copyOf(buckets[bucket], 16 + 2 * counts[bucket]);
      }
      buckets[bucket][counts[bucket]] = triangle;
      counts[bucket]++;
      lowest = Math.min(lowest, bucket);
    }
  }

  /** Returns the bucket of a thin triangle, and {@link #BUCKETS} for any other. */
  private int bucket(int triangle) {
    int edge = shortestEdge(triangle);
    double doubleArea = mesh.doubleArea(triangle);
    double longSides = mesh.squaredLength(next(edge)) * mesh.squaredLength(previous(edge));
    return doubleArea * doubleArea < squaredSine * longSides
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
