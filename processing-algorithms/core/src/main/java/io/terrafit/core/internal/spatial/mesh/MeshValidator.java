package io.terrafit.core.internal.spatial.mesh;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Proves, in exact arithmetic, that triangles tile a convex polygon: they do if all wind
 * counter-clockwise and their boundary is one convex loop that goes round once.
 */
record MeshValidator(HalfEdges mesh, int[] triangles, int[] halfedges) {
  MeshValidator(HalfEdges mesh) {
    this(mesh, mesh.triangles(), mesh.halfedges());
  }

  /** Describes the first fault, if there is one. */
  Optional<String> fault() {
    for (int edge = 0; edge < triangles.length; edge++) {
      int twin = halfedges[edge];
      if (twin != NONE && (halfedges[twin] != edge || triangles[twin] != triangles[next(edge)])) {
        return Optional.of("Half-edge " + edge + " does not match its twin.");
      }
      if (edge % 3 == 0 && mesh.side(edge, triangles[edge + 2]) <= 0) {
        return Optional.of("Triangle " + edge / 3 + " is flat or winds clockwise.");
      }
    }
    return boundaryFault();
  }

  private Optional<String> boundaryFault() {
    int[] boundary =
        IntStream.range(0, halfedges.length).filter(e -> halfedges[e] == NONE).toArray();
    if (boundary.length == 0) {
      return Optional.of("The mesh has no boundary.");
    }
    int length = 0;
    int rounds = 0;
    int edge = boundary[0];
    do {
      int after = mesh.nextOnHull(edge);
      int turn = mesh.side(edge, triangles[next(after)]);
      if (turn < 0 || turn == 0 && rises(edge) != rises(after)) {
        return Optional.of("The boundary is not convex at vertex " + triangles[after] + ".");
      }
      rounds += rises(after) && !rises(edge) ? 1 : 0;
      length++;
      edge = after;
    } while (edge != boundary[0]);
    return length == boundary.length && rounds == 1
        ? Optional.empty()
        : Optional.of("The boundary is not one simple loop.");
  }

  private boolean rises(int edge) {
    int a = triangles[edge];
    int b = triangles[next(edge)];
    return mesh.y()[b] > mesh.y()[a] || mesh.y()[b] == mesh.y()[a] && mesh.x()[b] > mesh.x()[a];
  }
}
