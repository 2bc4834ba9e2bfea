package io.terrafit.core.internal.spatial.mesh;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.internal.numeric.Predicates;

/**
 * The arrays of a mesh and the walks over them, shared by the editor and the finished mesh.
 *
 * @param triangles the vertex at which each half-edge starts
 * @param halfedges each half-edge's twin in the neighbouring triangle, or NONE on the hull
 */
record HalfEdges(double[] x, double[] y, int[] triangles, int[] halfedges) {
  /** What {@link #walk} returns when it runs out of steps. */
  static final int LOST = Integer.MIN_VALUE;

  /** Returns 1, 0 or -1 as a place lies left of, on or right of a half-edge. */
  int side(int edge, double atX, double atY) {
    int a = triangles[edge];
    int b = triangles[next(edge)];
    return Predicates.orientation(x[a], y[a], x[b], y[b], atX, atY);
  }

  /** Returns 1, 0 or -1 as a vertex lies left of, on or right of a half-edge. */
  int side(int edge, int vertex) {
    return side(edge, x[vertex], y[vertex]);
  }

  /** Tells whether flipping an inner edge would bring the mesh nearer to Delaunay's. */
  boolean mustFlip(int edge) {
    int twin = halfedges[edge];
    return twin != NONE
        && Predicates.mustFlip(
            x,
            y,
            triangles[edge],
            triangles[twin],
            triangles[previous(edge)],
            triangles[previous(twin)]);
  }

  int nextOnHull(int edge) {
    int at = next(edge);
    while (halfedges[at] != NONE) {
      at = next(halfedges[at]);
    }
    return at;
  }

  int previousOnHull(int edge) {
    int at = previous(edge);
    while (halfedges[at] != NONE) {
      at = previous(halfedges[at]);
    }
    return at;
  }

  /** Returns a triangle that holds a place, or the complement of a hull edge that faces it. */
  int walk(int start, double atX, double atY, int steps) {
    int edge = 3 * start;
    int untested = 3;
    int dice = 1;
    for (int step = 0; step < steps; step++) {
      // A fixed order of tests could circle for ever in a mesh that is not Delaunay's.
      dice = dice * 1_664_525 + 1_013_904_223;
      do {
        if (untested == 0) {
          return edge / 3;
        }
        untested--;
        edge = dice < 0 ? previous(edge) : next(edge);
      } while (side(edge, atX, atY) >= 0);
      if (halfedges[edge] == NONE) {
        return ~edge;
      }
      edge = halfedges[edge];
      untested = 2;
    }
    return LOST;
  }
}
