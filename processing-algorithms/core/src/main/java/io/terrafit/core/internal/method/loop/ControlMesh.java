package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.BadInputException;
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

  /** Takes over arrays that are known to describe a manifold. */
  ControlMesh(int vertexCount, int[] corners, int[] twins) {
    this.corners = corners;
    this.twins = twins;
    leaving = new int[vertexCount];
    Arrays.fill(leaving, NONE);
    for (int edge = 0; edge < corners.length; edge++) {
      if (leaving[corners[edge]] == NONE || twins[edge] == NONE) {
        leaving[corners[edge]] = edge;
      }
    }
  }

  /**
   * Connects triangles, given as three vertices each.
   *
   * @throws BadInputException naming the element at which the mesh is not an oriented manifold
   */
  public static ControlMesh of(int vertexCount, int[] corners) {
    int[] start = firstEdges(vertexCount, corners);
    ControlMesh mesh = new ControlMesh(vertexCount, corners.clone(), twins(corners, start));
    Star star = new Star();
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      int triangles = start[vertex + 1] - start[vertex];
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

  /** Returns where each vertex's half-edges begin in a list that is sorted by vertex. */
  private static int[] firstEdges(int vertexCount, int[] corners) {
    if (corners.length % 3 != 0) {
      throw new BadInputException("A mesh needs three vertices for each triangle.");
    }
    int[] start = new int[vertexCount + 1];
    for (int edge = 0; edge < corners.length; edge++) {
      int vertex = corners[edge];
      if (vertex < 0 || vertex >= vertexCount || vertex == corners[next(edge)]) {
        throw new BadInputException(
            "Triangle %d needs three different vertices from 0 to %d.", edge / 3, vertexCount - 1);
      }
      start[vertex + 1]++;
    }
    Arrays.setAll(start, vertex -> vertex == 0 ? 0 : start[vertex - 1] + start[vertex]);
    return start;
  }

  private static int[] twins(int[] corners, int[] start) {
    int[] free = start.clone();
    int[] sorted = new int[corners.length];
    for (int edge = 0; edge < corners.length; edge++) {
      sorted[free[corners[edge]]++] = edge;
    }
    int[] twins = new int[corners.length];
    Arrays.fill(twins, NONE);
    for (int edge = 0; edge < corners.length; edge++) {
      int from = corners[edge];
      int to = corners[next(edge)];
      for (int k = start[from]; k < start[from + 1]; k++) {
        if (sorted[k] != edge && corners[next(sorted[k])] == to) {
          throw new BadInputException(
              "Triangles %d and %d both run from vertex %d to vertex %d. Turn one over, or remove"
                  + " it if more than two share that edge.",
              edge / 3, sorted[k] / 3, from, to);
        }
        if (corners[previous(sorted[k])] == to) {
          twins[edge] = previous(sorted[k]);
        }
      }
    }
    return twins;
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
    return new ControlMesh(count, fine, twins(fine, firstEdges(count, fine)));
  }

  /** Returns the half-edge of the {@link #split} mesh that is the first half of this one. */
  static int firstHalf(int edge) {
    return 12 * (edge / 3) + 4 * (edge % 3);
  }
}
