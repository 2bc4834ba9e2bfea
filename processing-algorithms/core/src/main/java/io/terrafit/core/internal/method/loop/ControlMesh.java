package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.BadInputException;
import io.terrafit.core.internal.spatial.ZOrder;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import java.util.Arrays;

/**
 * The immutable topology of an oriented manifold mesh, closed or with a boundary. Triangle t owns
 * the half-edges 3t, 3t + 1 and 3t + 2, each of which leaves the corner of the same number.
 */
public final class ControlMesh {
  /** The twin of a half-edge on the boundary. */
  public static final int NONE = Triangulation.NONE;

  private final int[] corners;
  private final int[] twins;

  /** A half-edge that leaves each vertex: the one along the boundary, if there is one. */
  private final int[] leaving;

  /** Takes over triangles that are known to form a manifold. */
  ControlMesh(int vertexCount, int[] corners) {
    this.corners = corners;
    twins = Triangulation.twins(corners, corners.length, vertexCount);
    leaving = Triangulation.outgoing(corners, twins, vertexCount);
  }

  /**
   * Connects triangles, given as three vertices each.
   *
   * @throws BadInputException naming the element at which the mesh is not an oriented manifold
   */
  public static ControlMesh of(int vertexCount, int[] corners) {
    int[] valences = valences(vertexCount, corners);
    requireDistinctHalfEdges(vertexCount, corners);
    ControlMesh mesh = new ControlMesh(vertexCount, corners.clone());
    Star star = new Star();
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      int triangles = valences[vertex];
      if (triangles == 0) {
        throw new BadInputException("Vertex %d belongs to no triangle. Remove it.", vertex);
      }
      star.around(mesh, vertex);
      if (star.triangleCount() != triangles) {
        throw new BadInputException(
            "Separate sheets of the mesh meet at vertex %d. Give each its own vertex.", vertex);
      }
      if (!star.isOnBoundary() && triangles < 3) {
        throw new BadInputException(
            "The two triangles at vertex %d lie back to back. Remove one.", vertex);
      }
    }
    return mesh;
  }

  /** Returns how many triangles meet at each vertex. */
  private static int[] valences(int vertexCount, int[] corners) {
    if (corners.length % 3 != 0) {
      throw new BadInputException("A mesh needs three vertices for each triangle.");
    }
    int[] valences = new int[vertexCount];
    for (int edge = 0; edge < corners.length; edge++) {
      int vertex = corners[edge];
      if (vertex < 0 || vertex >= vertexCount || vertex == corners[next(edge)]) {
        throw new BadInputException(
            "Triangle %d needs three different vertices from 0 to %d.", edge / 3, vertexCount - 1);
      }
      valences[vertex]++;
    }
    return valences;
  }

  private static void requireDistinctHalfEdges(int vertexCount, int[] corners) {
    long[] ends = new long[corners.length];
    Arrays.setAll(ends, edge -> (long) corners[edge] * vertexCount + corners[next(edge)]);
    int[] edges = ZOrder.sort(ends);
    for (int k = 1; k < ends.length; k++) {
      if (ends[k] == ends[k - 1]) {
        throw new BadInputException(
            "Triangles %d and %d both run from vertex %d to vertex %d. Turn one over, or remove"
                + " it if more than two share that edge.",
            edges[k - 1] / 3, edges[k] / 3, corners[edges[k]], corners[next(edges[k])]);
      }
    }
  }

  public int vertexCount() {
    return leaving.length;
  }

  public int triangleCount() {
    return corners.length / 3;
  }

  /** Returns the vertex that a half-edge leaves. */
  public int origin(int edge) {
    return corners[edge];
  }

  /** Returns the half-edge that runs the other way, or {@link #NONE}. */
  public int twin(int edge) {
    return twins[edge];
  }

  /** Returns a half-edge that leaves the vertex: the one along the boundary, if there is one. */
  public int leaving(int vertex) {
    return leaving[vertex];
  }

  public boolean isOnBoundary(int vertex) {
    return twins[leaving[vertex]] == NONE;
  }

  /**
   * Splits each triangle in four. Vertices keep their numbers and those on the edges follow.
   * Triangle 4t + c lies at corner c of t and has that vertex as its own corner c; 4t + 3 is the
   * middle one, whose corner c halves half-edge 3t + c.
   */
  public ControlMesh split() {
    int[] middles = new int[corners.length];
    int count = vertexCount();
    for (int edge = 0; edge < corners.length; edge++) {
      if (twins[edge] == NONE || twins[edge] > edge) {
        middles[edge] = count;
        count++;
      } else {
        middles[edge] = middles[twins[edge]];
      }
    }
    int[] fine = new int[Math.multiplyExact(4, corners.length)];
    for (int edge = 0; edge < corners.length; edge++) {
      int first = firstHalf(edge);
      fine[first] = corners[edge];
      fine[next(first)] = middles[edge];
      fine[previous(first)] = middles[previous(edge)];
      fine[12 * (edge / 3) + 9 + edge % 3] = middles[edge];
    }
    return new ControlMesh(count, fine);
  }

  /** Returns the half-edge of the {@link #split} mesh that is the first half of this one. */
  static int firstHalf(int edge) {
    return 12 * (edge / 3) + 4 * (edge % 3);
  }
}
