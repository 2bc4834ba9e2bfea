package io.terrafit.core;

/** An immutable mesh of triangles in space. Height fields wind counter-clockwise from above. */
public final class TriangleMesh {
  private final double[] xyz;
  private final int[] corners;

  /**
   * Takes over both arrays, which the caller must not change afterwards.
   *
   * @param xyz x, y and z of each vertex in turn
   * @param corners the three vertices of each triangle in turn
   */
  public TriangleMesh(double[] xyz, int[] corners) {
    if (xyz.length % 3 != 0 || corners.length % 3 != 0) {
      throw new BadInputException("A mesh needs three numbers a vertex and three a triangle.");
    }
    for (int i = 0; i < corners.length; i++) {
      if (corners[i] < 0 || corners[i] >= xyz.length / 3) {
        throw new BadInputException(
            "Triangle %d names vertex %d, but there are %d.", i / 3, corners[i], xyz.length / 3);
      }
    }
    this.xyz = xyz;
    this.corners = corners;
  }

  public int vertexCount() {
    return xyz.length / 3;
  }

  public int triangleCount() {
    return corners.length / 3;
  }

  public double x(int vertex) {
    return xyz[3 * vertex];
  }

  public double y(int vertex) {
    return xyz[3 * vertex + 1];
  }

  public double z(int vertex) {
    return xyz[3 * vertex + 2];
  }

  /** Returns the vertex at corner 0, 1 or 2 of a triangle. */
  public int vertex(int triangle, int corner) {
    return corners[3 * triangle + corner];
  }

  /** Returns the same triangles with every vertex moved. */
  public TriangleMesh mapped(VertexMap map) {
    double[] moved = new double[xyz.length];
    for (int v = 0; v < vertexCount(); v++) {
      System.arraycopy(map.apply(x(v), y(v), z(v)), 0, moved, 3 * v, 3);
    }
    return new TriangleMesh(moved, corners);
  }

  /** Gives a vertex its new x, y and z. */
  @FunctionalInterface
  public interface VertexMap {
    double[] apply(double x, double y, double z);
  }
}
