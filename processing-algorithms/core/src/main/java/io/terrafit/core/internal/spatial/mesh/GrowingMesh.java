package io.terrafit.core.internal.spatial.mesh;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.internal.numeric.IntList;
import io.terrafit.core.internal.numeric.Predicates;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A planar Delaunay mesh that takes in any number of points, inside it or on its boundary, by
 * Bowyer and Watson's rule. A vertex at infinity, whose coordinates are NaN, may close it.
 */
public class GrowingMesh {
  private double[] x;
  private double[] y;
  private int vertexCount;
  private int[] corners;
  private int[] twins;
  private int edgeCount;

  /** The triangles whose circles hold the new point. */
  private final IntList cavity = new IntList();

  /** The origin and the twin of each edge around the cavity, counter-clockwise. */
  private final IntList rim = new IntList();

  /** The edge of the rim that is part of the boundary and holds the new point, or NONE. */
  private int split;

  /** Takes over the coordinates of a Delaunay mesh, whose triangles are three vertices each. */
  public GrowingMesh(double[] x, double[] y, int[] corners) {
    this.x = x;
    this.y = y;
    this.corners = corners;
    vertexCount = x.length;
    edgeCount = corners.length;
    twins = Triangulation.twins(corners, edgeCount, vertexCount);
  }

  public int vertexCount() {
    return vertexCount;
  }

  public int triangleCount() {
    return edgeCount / 3;
  }

  public int origin(int edge) {
    return corners[edge];
  }

  public double x(int vertex) {
    return x[vertex];
  }

  public double y(int vertex) {
    return y[vertex];
  }

  /** Cuts a triangle off from its neighbours, whose edges there become a boundary that stays. */
  public void detach(int triangle) {
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (twins[edge] != NONE) {
        twins[twins[edge]] = NONE;
      }
    }
  }

  /**
   * Adds a point of the meshed area and reports the new triangles. Does nothing unless the point
   * lies within the circumcircle of the given triangle.
   */
  public void insert(double newX, double newY, int triangle, IntConsumer created) {
    reserve();
    x[vertexCount] = newX;
    y[vertexCount] = newY;
    if (!encirclesNewPoint(triangle)) {
      return;
    }
    cavity.clear();
    rim.clear();
    split = NONE;
    cavity.add(triangle);
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      dig(edge);
    }
    // Each edge of the rim gets a triangle, but for one that is split.
    while (cavity.size() < rim.size() / 2 - (split == NONE ? 0 : 1)) {
      cavity.add(triangleCount());
      edgeCount += 3;
    }
    fillCavity();
    vertexCount++;
    for (int i = 0; i < cavity.size(); i++) {
      created.accept(cavity.get(i));
    }
  }

  /** The cavity holds no vertex, so its triangles form a tree and none is met twice. */
  private void dig(int edge) {
    int twin = twins[edge];
    if (twin != NONE && encirclesNewPoint(twin / 3)) {
      cavity.add(twin / 3);
      dig(next(twin));
      dig(previous(twin));
      return;
    }
    if (twin == NONE
        && Predicates.orientation(x, y, corners[edge], corners[next(edge)], vertexCount) == 0) {
      split = rim.size() / 2;
    }
    rim.add(corners[edge]);
    rim.add(twin);
  }

  /**
   * Lays a fan about the new point. It is closed, or runs from one half of a split edge to the
   * other.
   */
  private void fillCavity() {
    int count = rim.size() / 2;
    int last = split == NONE ? 3 * cavity.get(count - 1) + 1 : NONE;
    for (int i = 0; i < cavity.size(); i++) {
      int side = (split + 1 + i) % count;
      int edge = 3 * cavity.get(i);
      corners[edge] = rim.get(2 * side);
      corners[edge + 1] = rim.get(2 * ((side + 1) % count));
      corners[edge + 2] = vertexCount;
      link(edge, rim.get(2 * side + 1));
      link(edge + 2, last);
      last = edge + 1;
    }
    if (split != NONE) {
      twins[last] = NONE;
    }
  }

  private void link(int edge, int twin) {
    twins[edge] = twin;
    if (twin != NONE) {
      twins[twin] = edge;
    }
  }

  private boolean encirclesNewPoint(int triangle) {
    int edge = 3 * triangle;
    for (int corner = edge; corner < edge + 3; corner++) {
      if (Double.isNaN(x[corners[corner]])) {
        return facesNewPoint(corners[next(corner)], corners[previous(corner)]);
      }
    }
    return Predicates.inCircle(
            x, y, corners[edge], corners[edge + 1], corners[edge + 2], vertexCount)
        > 0;
  }

  /** A circle through infinity is a line; it holds what lies to its left or between a and b. */
  private boolean facesNewPoint(int a, int b) {
    int point = vertexCount;
    int side = Predicates.orientation(x, y, a, b, point);
    double along = (x[a] - x[point]) * (x[b] - x[point]) + (y[a] - y[point]) * (y[b] - y[point]);
    return side > 0 || side == 0 && along < 0;
  }

  private void reserve() {
    if (vertexCount == x.length) {
      x = Arrays.copyOf(x, vertexCount + vertexCount / 2);
      y = Arrays.copyOf(y, x.length);
      corners = Arrays.copyOf(corners, Math.multiplyExact(6, x.length));
      twins = Arrays.copyOf(twins, corners.length);
    }
  }
}
