package io.terrafit.core.internal.spatial.lines;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.numeric.DisjointSets;
import io.terrafit.core.internal.spatial.mesh.MeshBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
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
    return of(corners, vertexCount, e -> cut.get(e) ? NONE : twin.applyAsInt(e), touched::get);
  }

  /** Gives each fan at the chosen vertices a node of its own. */
  public static Fans of(
      int[] corners, int vertexCount, IntUnaryOperator twin, IntPredicate chosen) {
    int[] leaving =
        IntStream.range(0, corners.length).filter(e -> chosen.test(corners[e])).toArray();
    DisjointSets fans = new DisjointSets(leaving.length);
    for (int i = 0; i < leaving.length; i++) {
      int across = twin.applyAsInt(leaving[i]);
      if (across != NONE) {
        fans.join(i, Arrays.binarySearch(leaving, next(across)));
      }
    }
    int[] nodes = corners.clone();
    int[] vertices = IntStream.range(0, vertexCount + leaving.length).toArray();
    BitSet taken = new BitSet();
    int count = vertexCount;
    for (int i = 0; i < leaving.length; i++) {
      int vertex = corners[leaving[i]];
      if (fans.find(i) != i) {
        nodes[leaving[i]] = nodes[leaving[fans.find(i)]];
      } else if (!taken.get(vertex)) {
        taken.set(vertex);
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
    MeshBuilder kept = new MeshBuilder(vertices.length, corners.length / 3);
    for (int first = 0; first < corners.length; first += 3) {
      double[][] places = {corner.apply(first), corner.apply(first + 1), corner.apply(first + 2)};
      for (int k = 0; k < 3 && !Double.isNaN(places[0][2] + places[1][2] + places[2][2]); k++) {
        kept.add(corners[first + k], places[k][0], places[k][1], places[k][2]);
      }
    }
    return kept.build();
  }
}
