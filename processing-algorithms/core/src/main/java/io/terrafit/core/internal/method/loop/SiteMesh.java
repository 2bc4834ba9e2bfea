package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.internal.spatial.ZOrder;
import io.terrafit.core.internal.spatial.mesh.GrowingMesh;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/** The planar mesh that becomes a control net, with the measures by which it is refined. */
sealed class SiteMesh extends GrowingMesh permits GlobeMesh {
  private static final int LAST_CELL = (1 << 20) - 1;

  SiteMesh(double[] x, double[] y, int[] corners) {
    super(x, y, corners);
  }

  double squaredLength(int edge) {
    int end = origin(next(edge));
    double dx = x(end) - x(origin(edge));
    double dy = y(end) - y(origin(edge));
    return dx * dx + dy * dy;
  }

  double doubleArea(int triangle) {
    int a = origin(3 * triangle);
    int b = origin(3 * triangle + 1);
    int c = origin(3 * triangle + 2);
    return (x(b) - x(a)) * (y(c) - y(a)) - (y(b) - y(a)) * (x(c) - x(a));
  }

  /** Tells whether a triangle must be split whatever its angles. */
  boolean isTooLarge(int triangle) {
    return false;
  }

  /** Adds the circumcentre of a triangle, given by its shortest edge, if that is within reach. */
  void insertCircumcentre(int edge, double reach, IntConsumer created) {
    int a = origin(edge);
    int b = origin(next(edge));
    int c = origin(previous(edge));
    double ux = x(b) - x(a);
    double uy = y(b) - y(a);
    double vx = x(c) - x(a);
    double vy = y(c) - y(a);
    // The circumcentre lies this many edge lengths to the left of the edge's middle.
    double left = (vx * (vx - ux) + vy * (vy - uy)) / (2 * (ux * vy - uy * vx));
    double centreX = x(a) + (ux / 2 - left * uy);
    double centreY = y(a) + (uy / 2 + left * ux);
    if (centreX * centreX + centreY * centreY <= reach * reach) {
      insert(centreX, centreY, edge / 3, created);
    }
  }

  /**
   * Returns the surface that has these vertices as control points. Vertices and triangles are
   * numbered along a curve, so that neighbours lie together in memory.
   */
  Net toNet(double radius) {
    long[] keys = new long[vertexCount()];
    Arrays.setAll(keys, v -> ZOrder.key(cell(x(v) / radius), cell(y(v) / radius)));
    return toNet(keys, 2, i -> i % 2 == 0 ? x(i / 2) : y(i / 2));
  }

  /**
   * Returns the surface with the vertices in the order of their keys, given the coordinates of each
   * in turn.
   */
  final Net toNet(long[] keys, int dimension, IntToDoubleFunction places) {
    int[] vertices = ZOrder.sort(keys);
    int[] vertexIndex = new int[vertices.length];
    for (int i = 0; i < vertices.length; i++) {
      vertexIndex[vertices[i]] = i;
    }
    double[] control = new double[dimension * vertexCount()];
    Arrays.setAll(
        control, i -> places.applyAsDouble(dimension * vertices[i / dimension] + i % dimension));
    long[] firstCorners = new long[triangleCount()];
    Arrays.setAll(firstCorners, t -> vertexIndex[origin(3 * t)]);
    int[] triangles = ZOrder.sort(firstCorners);

    int[] newCorners = new int[3 * triangles.length];
    Arrays.setAll(newCorners, edge -> vertexIndex[origin(3 * triangles[edge / 3] + edge % 3)]);
    ControlMesh mesh = new ControlMesh(vertexCount(), newCorners);
    return new Net(new LoopSurface(mesh, control, dimension), vertexIndex, triangles);
  }

  /** Returns the cell of a coordinate from -1 to 1. */
  static int cell(double coordinate) {
    return (int) Math.max(0, (coordinate + 1) / 2 * LAST_CELL);
  }

  /**
   * A renumbered copy of the mesh.
   *
   * @param newVertices the number in the surface of each of the mesh's vertices
   * @param oldTriangles the number in the mesh of each of the surface's triangles
   */
  record Net(LoopSurface surface, int[] newVertices, int[] oldTriangles) {}
}
