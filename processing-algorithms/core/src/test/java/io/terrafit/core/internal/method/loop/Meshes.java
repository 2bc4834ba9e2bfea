package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import io.terrafit.core.Job;
import io.terrafit.core.internal.spatial.mesh.Delaunay;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Meshes for tests, with their vertices as control points. */
final class Meshes {
  static final Job JOB = Job.unattended();

  private Meshes() {}

  static ControlMesh tetrahedron() {
    return ControlMesh.of(4, new int[] {0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2});
  }

  /** Returns the octahedron in the unit cube, split so many times at the middles of its edges. */
  static LoopSurface octahedron(int splits) {
    ControlMesh mesh =
        ControlMesh.of(
            6, new int[] {0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5});
    double[] points = {1, .5, .5, 0, .5, .5, .5, 1, .5, .5, 0, .5, .5, .5, 1, .5, .5, 0};
    for (int split = 0; split < splits; split++) {
      ControlMesh fine = mesh.split();
      points = Arrays.copyOf(points, 3 * fine.vertexCount());
      for (int edge = 0; edge < 3 * mesh.triangleCount(); edge++) {
        int middle = fine.origin(next(ControlMesh.firstHalf(edge)));
        int end = mesh.origin(next(edge));
        for (int k = 0; k < 3; k++) {
          points[3 * middle + k] = (points[3 * mesh.origin(edge) + k] + points[3 * end + k]) / 2;
        }
      }
      mesh = fine;
    }
    return new LoopSurface(mesh, points, 3);
  }

  /** Returns a torus on which every vertex has six neighbours. */
  static ControlMesh torus(int side) {
    IntStream.Builder corners = IntStream.builder();
    for (int v = 0; v < side * side; v++) {
      int right = v / side * side + (v + 1) % side;
      int above = (v + side) % (side * side);
      corners.add(v).add(right).add(above);
      corners.add(right).add((right + side) % (side * side)).add(above);
    }
    return ControlMesh.of(side * side, corners.build().toArray());
  }

  /** Returns the Delaunay mesh of random places, with random heights: all sorts of valences. */
  static LoopSurface randomDisc(int count, long seed) {
    Random random = new Random(seed);
    double[][] columns = new double[3][];
    Arrays.setAll(columns, k -> random.doubles(count).toArray());
    Triangulation triangles = Delaunay.of(columns[0], columns[1], JOB);
    return of(ControlMesh.of(count, triangles.triangles()), columns);
  }

  /** Returns N points of the Fibonacci spiral on the unit sphere, one array an axis. */
  static double[][] fibonacci(int count) {
    double[][] axes = new double[3][count];
    for (int i = 0; i < count; i++) {
      axes[2][i] = 1 - (2.0 * i + 1) / count;
      double radius = Math.sqrt(1 - axes[2][i] * axes[2][i]);
      axes[0][i] = radius * Math.cos(i * Math.PI * (3 - Math.sqrt(5)));
      axes[1][i] = radius * Math.sin(i * Math.PI * (3 - Math.sqrt(5)));
    }
    return axes;
  }

  /** Returns the convex hull of unit vectors: Delaunay's mesh as projected from the last one. */
  static LoopSurface globe(double[][] axes) {
    int last = axes[0].length - 1;
    double[] pole = {axes[0][last], axes[1][last], axes[2][last]};
    double[] tangents = new double[6];
    SiteDomain.SPHERE.axesAt(pole, tangents);
    double[] x = new double[last];
    double[] y = new double[last];
    for (int i = 0; i < last; i++) {
      double depth = 1 - dot(axes, i, pole, 0);
      x[i] = dot(axes, i, tangents, 3) / depth;
      y[i] = dot(axes, i, tangents, 0) / depth;
    }
    Triangulation flat = Delaunay.of(x, y, JOB);
    IntStream cap =
        Arrays.stream(flat.hull()).flatMap(e -> IntStream.of(flat.target(e), flat.origin(e), last));
    int[] corners = IntStream.concat(Arrays.stream(flat.triangles()), cap).toArray();
    return of(ControlMesh.of(last + 1, corners), axes);
  }

  private static double dot(double[][] axes, int i, double[] vector, int at) {
    return axes[0][i] * vector[at] + axes[1][i] * vector[at + 1] + axes[2][i] * vector[at + 2];
  }

  private static LoopSurface of(ControlMesh mesh, double[][] columns) {
    double[] points = new double[3 * mesh.vertexCount()];
    Arrays.setAll(points, i -> columns[i % 3][i / 3]);
    return new LoopSurface(mesh, points, 3);
  }
}
