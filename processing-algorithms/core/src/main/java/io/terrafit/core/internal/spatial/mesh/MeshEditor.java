package io.terrafit.core.internal.spatial.mesh;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.IntList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Changes a mesh of distinct points by flips and splits, deciding everything exactly. */
final class MeshEditor {
  private final HalfEdges mesh;
  private final int[] triangles;
  private final int[] halfedges;
  private int edgeCount;

  /** Half-edges that may have stopped being Delaunay's. */
  private final IntList suspects = new IntList();

  /** Starts from counter-clockwise triangles, with room for all the points to be inserted. */
  MeshEditor(double[] x, double[] y, int[] corners) {
    edgeCount = corners.length;
    triangles = Arrays.copyOf(corners, Math.max(edgeCount, Math.multiplyExact(6, x.length)));
    halfedges = Triangulation.twins(triangles, edgeCount, x.length);
    mesh = new HalfEdges(x, y, triangles, halfedges);
  }

  /** Returns a copy of the mesh as it is now. */
  HalfEdges snapshot() {
    return new HalfEdges(
        mesh.x(),
        mesh.y(),
        Arrays.copyOf(triangles, edgeCount),
        Arrays.copyOf(halfedges, edgeCount));
  }

  /** Returns the arrays that are being edited, with room to spare at their ends. */
  HalfEdges live() {
    return mesh;
  }

  /** Flips edges until all but the fixed ones are Delaunay's. */
  void legalizeAll(IntPredicate fixed, Job job) {
    for (int edge = 0; edge < edgeCount; edge++) {
      if (edge % 4096 == 0) {
        job.checkCancelled();
      }
      if (halfedges[edge] > edge) {
        suspects.add(edge);
        legalize(fixed);
      }
    }
  }

  /** Bridges the dents in the boundary. A deep dent may be bridged wrongly, so validate after. */
  void fillDents() {
    for (int edge = 0; edge < edgeCount && edgeCount < triangles.length; edge++) {
      if (halfedges[edge] == NONE) {
        bridgeAround(edge);
      }
    }
    suspects.clear();
  }

  /** Adds a point to a convex Delaunay mesh, which stays one. */
  void insert(int vertex) {
    int found = mesh.walk(edgeCount / 3 - 1, mesh.x()[vertex], mesh.y()[vertex], Integer.MAX_VALUE);
    if (found < 0) {
      int added = addTriangle(triangles[next(~found)], triangles[~found], vertex);
      link(added, ~found);
      bridgeAround(added + 1);
      if (halfedges[added + 2] == NONE) {
        bridgeAround(added + 2);
      }
    } else {
      splitAt(found, vertex);
    }
    legalize(edge -> false);
  }

  /**
   * Replaces an inner edge by the other diagonal of its two triangles, which must form a convex
   * quadrilateral. The new diagonal is {@code previous(edge)}.
   *
   * <pre>
   *     c            c
   *    / \          /|\
   *   a---b   to   a | b
   *    \ /          \|/
   *     d            d
   * </pre>
   */
  void flip(int edge) {
    int twin = halfedges[edge];
    int beyondCa = halfedges[previous(edge)];
    int beyondDb = halfedges[previous(twin)];
    triangles[edge] = triangles[previous(twin)];
    triangles[twin] = triangles[previous(edge)];
    link(edge, beyondDb);
    link(twin, beyondCa);
    link(previous(edge), previous(twin));
  }

  private void legalize(IntPredicate fixed) {
    while (suspects.size() > 0) {
      int edge = suspects.removeLast();
      if (mesh.mustFlip(edge) && !fixed.test(edge)) {
        int twin = halfedges[edge];
        flip(edge);
        suspects.add(edge);
        suspects.add(next(edge));
        suspects.add(twin);
        suspects.add(next(twin));
      }
    }
  }

  /** Lays triangles over the right turns at both ends of a boundary edge, and at their ends. */
  private void bridgeAround(int edge) {
    int at = edge;
    while (edgeCount < triangles.length) {
      int before = mesh.previousOnHull(at);
      int after = mesh.nextOnHull(at);
      if (mesh.side(at, triangles[next(after)]) < 0) {
        at = bridge(at, after);
      } else if (mesh.side(at, triangles[before]) < 0) {
        at = bridge(before, at);
      } else {
        return;
      }
    }
  }

  /** Covers two successive boundary edges with a triangle and returns its free edge. */
  private int bridge(int first, int second) {
    int added = addTriangle(triangles[first], triangles[next(second)], triangles[second]);
    link(added + 1, second);
    link(added + 2, first);
    return added;
  }

  private void splitAt(int triangle, int vertex) {
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (mesh.side(edge, vertex) == 0) {
        int twin = halfedges[edge];
        int rest = shorten(edge, vertex);
        if (twin != NONE) {
          link(edge, shorten(twin, vertex));
          link(twin, rest);
        }
        return;
      }
    }
    // Split as if the vertex lay on the first edge, then fill the gap that this leaves.
    int edge = 3 * triangle;
    int beyond = halfedges[edge];
    int rest = shorten(edge, vertex);
    int gap = addTriangle(triangles[edge], triangles[next(rest)], vertex);
    link(gap, beyond);
    link(gap + 1, rest);
    link(gap + 2, edge);
  }

  /** Ends a half-edge at a vertex and returns the rest of it, the first edge of a new triangle. */
  private int shorten(int edge, int vertex) {
    int rest = addTriangle(vertex, triangles[next(edge)], triangles[previous(edge)]);
    triangles[next(edge)] = vertex;
    link(rest + 1, halfedges[next(edge)]);
    link(rest + 2, next(edge));
    suspects.add(previous(edge));
    return rest;
  }

  private int addTriangle(int a, int b, int c) {
    int first = edgeCount;
    edgeCount += 3;
    triangles[first] = a;
    triangles[first + 1] = b;
    triangles[first + 2] = c;
    for (int edge = first; edge < edgeCount; edge++) {
      suspects.add(edge);
    }
    return first;
  }

  private void link(int edge, int twin) {
    halfedges[edge] = twin;
    if (twin != NONE) {
      halfedges[twin] = edge;
    }
  }
}
