package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.internal.numeric.Predicates;
import io.terrafit.core.internal.spatial.ZOrder;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A planar Delaunay mesh that takes in any number of inner points, by Bowyer and Watson's rule. A
 * vertex at infinity, whose coordinates are NaN, may close it.
 */
sealed class GrowingMesh permits GrowingGlobe {
  private static final int LAST_CELL = (1 << 20) - 1;

  private double[] x;
  private double[] y;
  private int vertexCount;
  private int[] corners;
  private int[] twins;
  private int edgeCount;

  /** The triangles whose circles hold the new point. */
  private int[] cavity = new int[16];

  private int cavitySize;

  /** The origin and the twin of each edge around the cavity, counter-clockwise. */
  private int[] rim = new int[64];

  private int rimSize;

  GrowingMesh(Triangulation start) {
    vertexCount = start.vertexCount();
    x = new double[vertexCount];
    y = new double[vertexCount];
    Arrays.setAll(x, start::x);
    Arrays.setAll(y, start::y);
    corners = start.triangles();
    twins = start.halfedges();
    edgeCount = corners.length;
  }

  /** Takes over the coordinates of a closed mesh. */
  GrowingMesh(double[] x, double[] y, ControlMesh start) {
    this.x = x;
    this.y = y;
    vertexCount = x.length;
    edgeCount = 3 * start.triangleCount();
    corners = IntStream.range(0, edgeCount).map(start::origin).toArray();
    twins = IntStream.range(0, edgeCount).map(start::twin).toArray();
  }

  int vertexCount() {
    return vertexCount;
  }

  int triangleCount() {
    return edgeCount / 3;
  }

  int origin(int edge) {
    return corners[edge];
  }

  double squaredLength(int edge) {
    int end = corners[next(edge)];
    double dx = x[end] - x[corners[edge]];
    double dy = y[end] - y[corners[edge]];
    return dx * dx + dy * dy;
  }

  double doubleArea(int triangle) {
    int a = corners[3 * triangle];
    int b = corners[3 * triangle + 1];
    int c = corners[3 * triangle + 2];
    return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  }

  /** Tells whether a triangle must be split whatever its angles. */
  boolean isTooLarge(int triangle) {
    return false;
  }

  /** Adds the circumcentre of a triangle, given by its shortest edge, if that is within reach. */
  void insertCircumcentre(int edge, double reach, IntConsumer created) {
    int a = corners[edge];
    int b = corners[next(edge)];
    int c = corners[previous(edge)];
    double ux = x[b] - x[a];
    double uy = y[b] - y[a];
    double vx = x[c] - x[a];
    double vy = y[c] - y[a];
    // The circumcentre lies this many edge lengths to the left of the edge's middle.
    double left = (vx * (vx - ux) + vy * (vy - uy)) / (2 * (ux * vy - uy * vx));
    double centreX = x[a] + (ux / 2 - left * uy);
    double centreY = y[a] + (uy / 2 + left * ux);
    if (centreX * centreX + centreY * centreY <= reach * reach) {
      insert(centreX, centreY, edge / 3, created);
    }
  }

  /**
   * Adds a point inside the mesh and reports the new triangles. Does nothing unless the point lies
   * within the circumcircle of the given triangle.
   */
  void insert(double newX, double newY, int triangle, IntConsumer created) {
    reserve();
    x[vertexCount] = newX;
    y[vertexCount] = newY;
    if (!encirclesNewPoint(triangle)) {
      return;
    }
    cavitySize = 0;
    rimSize = 0;
    addToCavity(triangle);
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      dig(edge);
    }
    addToCavity(edgeCount / 3);
    addToCavity(edgeCount / 3 + 1);
    edgeCount += 6;
    fillCavity();
    vertexCount++;
    for (int i = 0; i < cavitySize; i++) {
      created.accept(cavity[i]);
    }
  }

  /** The cavity holds no vertex, so its triangles form a tree and none is met twice. */
  private void dig(int edge) {
    int twin = twins[edge];
    if (twin != ControlMesh.NONE && encirclesNewPoint(twin / 3)) {
      addToCavity(twin / 3);
      dig(next(twin));
      dig(previous(twin));
      return;
    }
    if (rimSize == rim.length) {
      rim = Arrays.copyOf(rim, 2 * rimSize);
    }
    rim[rimSize] = corners[edge];
    rim[rimSize + 1] = twin;
    rimSize += 2;
  }

  private void fillCavity() {
    for (int i = 0; i < cavitySize; i++) {
      int following = (i + 1) % cavitySize;
      int edge = 3 * cavity[i];
      corners[edge] = rim[2 * i];
      corners[edge + 1] = rim[2 * following];
      corners[edge + 2] = vertexCount;
      twins[edge] = rim[2 * i + 1];
      if (twins[edge] != ControlMesh.NONE) {
        twins[twins[edge]] = edge;
      }
      twins[edge + 1] = 3 * cavity[following] + 2;
      twins[twins[edge + 1]] = edge + 1;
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

  private void addToCavity(int triangle) {
    if (cavitySize == cavity.length) {
      cavity = Arrays.copyOf(cavity, 2 * cavitySize);
    }
    cavity[cavitySize] = triangle;
    cavitySize++;
  }

  private void reserve() {
    if (vertexCount == x.length) {
      x = Arrays.copyOf(x, vertexCount + vertexCount / 2);
      y = Arrays.copyOf(y, x.length);
      corners = Arrays.copyOf(corners, Math.multiplyExact(6, x.length));
      twins = Arrays.copyOf(twins, corners.length);
    }
  }

  /**
   * Returns the surface that has these vertices as control points. Vertices and triangles are
   * numbered along a curve, so that neighbours lie together in memory.
   */
  Net toNet(double radius) {
    long[] keys = new long[vertexCount];
    Arrays.setAll(keys, v -> ZOrder.key(cell(x[v] / radius), cell(y[v] / radius)));
    return toNet(keys, 2, (vertex, axis) -> axis == 0 ? x[vertex] : y[vertex]);
  }

  /** Returns the surface with the vertices in the order of their keys. */
  final Net toNet(long[] keys, int dimension, Coordinates places) {
    int[] vertices = ZOrder.sort(keys);
    int[] vertexIndex = inverse(vertices);
    double[] control = new double[dimension * vertexCount];
    Arrays.setAll(control, i -> places.of(vertices[i / dimension], i % dimension));
    long[] firstCorners = new long[triangleCount()];
    Arrays.setAll(firstCorners, t -> vertexIndex[corners[3 * t]]);
    int[] triangles = ZOrder.sort(firstCorners);
    int[] triangleIndex = inverse(triangles);
    int[] newCorners = new int[edgeCount];
    int[] newTwins = new int[edgeCount];
    for (int edge = 0; edge < edgeCount; edge++) {
      int old = 3 * triangles[edge / 3] + edge % 3;
      int twin = twins[old];
      newCorners[edge] = vertexIndex[corners[old]];
      newTwins[edge] = twin == ControlMesh.NONE ? twin : 3 * triangleIndex[twin / 3] + twin % 3;
    }
    ControlMesh mesh = new ControlMesh(vertexCount, newCorners, newTwins);
    return new Net(new LoopSurface(mesh, control, dimension), vertexIndex, triangles);
  }

  /** Returns the cell of a coordinate from -1 to 1. */
  static int cell(double coordinate) {
    return (int) Math.max(0, (coordinate + 1) / 2 * LAST_CELL);
  }

  private static int[] inverse(int[] order) {
    int[] inverse = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      inverse[order[i]] = i;
    }
    return inverse;
  }

  /** Where the vertices lie. */
  @FunctionalInterface
  interface Coordinates {
    double of(int vertex, int axis);
  }

  /**
   * A renumbered copy of the mesh.
   *
   * @param newVertices the number in the surface of each of the mesh's vertices
   * @param oldTriangles the number in the mesh of each of the surface's triangles
   */
  record Net(LoopSurface surface, int[] newVertices, int[] oldTriangles) {}
}
