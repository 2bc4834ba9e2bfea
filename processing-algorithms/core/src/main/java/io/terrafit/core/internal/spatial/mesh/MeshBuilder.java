package io.terrafit.core.internal.spatial.mesh;

import io.terrafit.core.TriangleMesh;
import java.util.Arrays;

/** Gathers some triangles of a mesh into a new one, whose vertices are numbered as they are met. */
public final class MeshBuilder {
  /** For each old vertex, one more than its new number; 0 until it is met. */
  private final int[] numbers;

  private final double[] xyz;
  private final int[] corners;
  private int filled;
  private int count;

  public MeshBuilder(int oldVertices, int mostTriangles) {
    corners = new int[3 * mostTriangles];
    numbers = new int[oldVertices];
    xyz = new double[3 * oldVertices];
  }

  /** Adds the next corner of a triangle. A vertex stays where it was first put. */
  public void add(int vertex, double x, double y, double z) {
    if (numbers[vertex] == 0) {
      xyz[3 * count] = x;
      xyz[3 * count + 1] = y;
      xyz[3 * count + 2] = z;
      count++;
      numbers[vertex] = count;
    }
    corners[filled] = numbers[vertex] - 1;
    filled++;
  }

  public TriangleMesh build() {
    int[] used = filled == corners.length ? corners : Arrays.copyOf(corners, filled);
    return new TriangleMesh(Arrays.copyOf(xyz, 3 * count), used);
  }
}
