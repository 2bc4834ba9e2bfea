package io.terrafit.core.internal.tool.meshes;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import io.terrafit.core.Job;
import io.terrafit.core.meshes.Mesh;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Closes the cracks that exporters leave where they repeat a vertex for each face or each side of a
 * texture's seam. Only vertices on open edges are joined, so solids that touch stay apart.
 */
final class Welding {
  private Welding() {}

  static ValueMesh of(ValueMesh mesh, Job job) {
    int[] corners = mesh.corners();
    List<double[]> values =
        mesh.without(Mesh.NORMAL).without(Mesh.UV).names().stream().map(mesh::column).toList();
    int[] twin = IntStream.range(0, mesh.triangles().vertexCount()).toArray();
    Map<Vector, Integer> seen = new HashMap<>();
    int disagreeing = 0;
    for (int vertex : onOpenEdges(corners).stream().toArray()) {
      job.checkCancelled();
      // Adding zero makes -0 equal to 0.
      int first = seen.computeIfAbsent(mesh.place(vertex).plus(Vector.ZERO), place -> vertex);
      if (values.stream().allMatch(column -> same(column[first], column[vertex]))) {
        twin[vertex] = first;
      } else {
        disagreeing++;
      }
    }
    int[] kept = IntStream.range(0, twin.length).filter(v -> twin[v] == v).toArray();
    Arrays.setAll(corners, i -> Arrays.binarySearch(kept, twin[corners[i]]));
    return reconciled(mesh, twin)
        .picked(kept, corners)
        .noting(twin.length - kept.length, "Vertices joined to another at the same place: %,d.")
        .noting(disagreeing, "Vertices at one place kept apart, as their values differ: %,d.");
  }

  private static BitSet onOpenEdges(int[] corners) {
    BitSet open = new BitSet();
    Edges.forEach(
        corners,
        halves -> {
          if (halves.length == 1) {
            open.set(corners[halves[0]]);
            open.set(corners[next(halves[0])]);
          }
        });
    return open;
  }

  /** Forgets the normals and parameters on which joined vertices disagree. */
  private static ValueMesh reconciled(ValueMesh mesh, int[] twin) {
    ValueMesh result = mesh;
    if (mesh.has(Mesh.NORMAL)) {
      double[] normals = mesh.normals();
      differing(mesh, Mesh.NORMAL, twin).forEach(v -> Vector.ZERO.store(normals, twin[v]));
      result = result.withNormals(normals);
    }
    long seam = mesh.has(Mesh.UV) ? differing(mesh, Mesh.UV, twin).count() : 0;
    return seam == 0
        ? result
        : result.without(Mesh.UV).noting(seam, "u and v are left out: they jump at %,d vertices.");
  }

  private static IntStream differing(ValueMesh mesh, List<String> names, int[] twin) {
    List<double[]> columns = names.stream().map(mesh::column).toList();
    return IntStream.range(0, twin.length)
        .filter(v -> twin[v] != v && columns.stream().anyMatch(c -> !same(c[v], c[twin[v]])));
  }

  private static boolean same(double a, double b) {
    return a == b || Double.isNaN(a) && Double.isNaN(b);
  }
}
