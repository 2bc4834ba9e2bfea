package io.terrafit.core.internal.tool.meshes;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Meshes for tests. */
final class Shapes {
  static final Job JOB = Job.unattended();

  private Shapes() {}

  static ValueMesh octahedron() {
    return of(
        new double[] {1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1},
        new int[] {0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5});
  }

  static ValueMesh of(double[] xyz, int... corners) {
    return new ValueMesh(new TriangleMesh(xyz, corners));
  }

  /** Returns a lattice over the unit square, mapped into space and perhaps closed both ways. */
  static ValueMesh lattice(int side, boolean closed, BiFunction<Double, Double, Vector> map) {
    int cells = closed ? side : side - 1;
    double[] xyz = new double[3 * side * side];
    IntStream.Builder corners = IntStream.builder();
    for (int v = 0; v < side * side; v++) {
      int row = v / side;
      map.apply((double) (v % side) / cells, (double) row / cells).store(xyz, v);
      if (v % side < cells && row < cells) {
        int east = row * side + (v + 1) % side;
        int north = (v + side) % (side * side);
        int both = (east + side) % (side * side);
        corners.add(v).add(east).add(both).add(v).add(both).add(north);
      }
    }
    return of(xyz, corners.build().toArray());
  }

  static ValueMesh torus(int side) {
    return lattice(
        side,
        true,
        (u, v) -> {
          double radius = 3 + Math.cos(2 * Math.PI * v);
          return new Vector(
              radius * Math.cos(2 * Math.PI * u),
              radius * Math.sin(2 * Math.PI * u),
              Math.sin(2 * Math.PI * v));
        });
  }

  static ValueMesh saddle(int side) {
    return lattice(side, false, (u, v) -> new Vector(u, v, u * u / 2 - v * v / 3));
  }

  static double[] sample(ValueMesh mesh, ToDoubleFunction<Vector> function) {
    return IntStream.range(0, mesh.triangles().vertexCount())
        .mapToDouble(v -> function.applyAsDouble(mesh.place(v)))
        .toArray();
  }

  static double largest(ValueMesh mesh, ToDoubleFunction<Vector> function) {
    return Arrays.stream(sample(mesh, function)).max().orElseThrow();
  }
}
