package io.terrafit.core.internal.tool.meshes;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import io.terrafit.core.internal.spatial.ZOrder;
import java.util.Arrays;
import java.util.function.Consumer;

/** Finds the half-edges that lie on one edge, among triangles that need not form a manifold. */
final class Edges {
  private Edges() {}

  /** Visits each edge as its half-edges, whichever way they run. */
  static void forEach(int[] corners, Consumer<int[]> visitor) {
    long[] keys = new long[corners.length];
    Arrays.setAll(keys, edge -> key(corners[edge], corners[next(edge)]));
    int[] order = ZOrder.sort(keys);
    int first = 0;
    for (int k = 1; k <= keys.length; k++) {
      if (k == keys.length || keys[k] != keys[first]) {
        int[] halves = Arrays.copyOfRange(order, first, k);
        Arrays.sort(halves);
        visitor.accept(halves);
        first = k;
      }
    }
  }

  /** Returns the one number of the edge between two vertices. */
  static long key(int a, int b) {
    // Triangular numbers, unlike two packed halves, also hash well.
    long high = Math.max(a, b);
    return high * (high + 1) / 2 + Math.min(a, b);
  }
}
