package io.terrafit.core.internal.spatial.lines;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.numeric.DisjointSets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A mesh opened along some edges: a vertex on them becomes one node for each fan of triangles that
 * still hang together. The first keeps the vertex's number, and the others are appended.
 *
 * @param corners the node at which each half-edge starts
 * @param vertices the vertex of each node
 */
public record Fans(int[] corners, int[] vertices) {
  /**
   * Opens a mesh in which triangle t has the half-edges 3t to 3t + 2.
   *
   * @param corners the vertex at which each half-edge starts
   * @param twin gives the same edge in the neighbouring triangle, or NONE
   * @param cut the half-edges to open, with their twins
   */
  public static Fans open(int[] corners, int vertexCount, IntUnaryOperator twin, BitSet cut) {
    BitSet touched = new BitSet();
    cut.stream().forEach(edge -> touched.set(corners[edge]));
    int[] leaving =
        IntStream.range(0, corners.length).filter(edge -> touched.get(corners[edge])).toArray();
    DisjointSets fans = new DisjointSets(leaving.length);
    for (int i = 0; i < leaving.length; i++) {
      int across = cut.get(leaving[i]) ? NONE : twin.applyAsInt(leaving[i]);
      if (across != NONE) {
        fans.join(i, Arrays.binarySearch(leaving, next(across)));
      }
    }
    int[] nodes = corners.clone();
    int[] vertices = IntStream.range(0, vertexCount + leaving.length).toArray();
    int count = vertexCount;
    for (int i = 0; i < leaving.length; i++) {
      int vertex = corners[leaving[i]];
      if (fans.find(i) != i) {
        nodes[leaving[i]] = nodes[leaving[fans.find(i)]];
      } else if (touched.get(vertex)) {
        touched.clear(vertex);
      } else {
        nodes[leaving[i]] = count;
        vertices[count] = vertex;
        count++;
      }
    }
    return new Fans(nodes, Arrays.copyOf(vertices, count));
  }

  /**
   * Returns the triangles that have heights, without unused nodes.
   *
   * @param corner gives x, y and z at the start of a half-edge; z is NaN where there is no surface
   */
  public TriangleMesh toMesh(IntFunction<double[]> corner) {
    int[] numbers = new int[vertices.length];
    Arrays.fill(numbers, NONE);
    double[] xyz = new double[3 * vertices.length];
    IntStream.Builder kept = IntStream.builder();
    int count = 0;
    for (int first = 0; first < corners.length; first += 3) {
      double[][] places = {corner.apply(first), corner.apply(first + 1), corner.apply(first + 2)};
      for (int k = 0; k < 3 && !Double.isNaN(places[0][2] + places[1][2] + places[2][2]); k++) {
        int node = corners[first + k];
        if (numbers[node] == NONE) {
          numbers[node] = count;
          System.arraycopy(places[k], 0, xyz, 3 * count, 3);
          count++;
        }
        kept.add(numbers[node]);
      }
    }
    return new TriangleMesh(Arrays.copyOf(xyz, 3 * count), kept.build().toArray());
  }
}
