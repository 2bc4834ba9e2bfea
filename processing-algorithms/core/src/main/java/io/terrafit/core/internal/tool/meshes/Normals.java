package io.terrafit.core.internal.tool.meshes;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.method.loop.ControlMesh;
import io.terrafit.core.internal.method.loop.LoopSurface;
import io.terrafit.core.meshes.Mesh;

/** Unit normals at vertices, as x, y and z of each in turn. */
final class Normals {
  /** For a vertex whose triangles have no area. */
  private static final Vector UP = new Vector(0, 0, 1);

  /** The cosine of 30 degrees. */
  private static final double STRAYED = Math.sqrt(0.75);

  private static final int BATCH = 4096;

  private Normals() {}

  /** Returns a triangle's normal, twice as long as its area is large. */
  static Vector ofTriangle(TriangleMesh mesh, int triangle) {
    Vector first = Vector.at(mesh, mesh.vertex(triangle, 0));
    return Vector.at(mesh, mesh.vertex(triangle, 1))
        .minus(first)
        .cross(Vector.at(mesh, mesh.vertex(triangle, 2)).minus(first));
  }

  /**
   * Weighs each triangle by the squared lengths of its edges at the vertex, inversely. That is
   * exact for an inner vertex on a sphere, however its neighbours are spaced (N. Max, 1999). But
   * noise tilts short edges most, so where that strays from the mean by area, this mean is taken.
   */
  static double[] estimated(TriangleMesh mesh) {
    double[] normals = new double[3 * mesh.vertexCount()];
    double[] byArea = new double[normals.length];
    for (int t = 0; t < mesh.triangleCount(); t++) {
      for (int corner = 0; corner < 3; corner++) {
        int vertex = mesh.vertex(t, corner);
        Vector place = Vector.at(mesh, vertex);
        Vector a = Vector.at(mesh, mesh.vertex(t, (corner + 1) % 3)).minus(place);
        Vector b = Vector.at(mesh, mesh.vertex(t, (corner + 2) % 3)).minus(place);
        Vector.at(byArea, vertex).plus(a.cross(b)).store(byArea, vertex);
        double scale = a.dot(a) * b.dot(b);
        if (scale > 0) {
          Vector.at(normals, vertex).plus(1 / scale, a.cross(b)).store(normals, vertex);
        }
      }
    }
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      Vector exact = Vector.at(normals, vertex).unitOr(UP);
      Vector steady = Vector.at(byArea, vertex).unitOr(exact);
      (exact.dot(steady) < STRAYED ? steady : exact).store(normals, vertex);
    }
    return normals;
  }

  /** Returns the mesh with its normals on the faces' side, and with estimates where it had none. */
  static ValueMesh completed(ValueMesh mesh) {
    double[] given = mesh.normals();
    double[] normals = estimated(mesh.triangles());
    int missing = 0;
    int reversed = 0;
    for (int vertex = 0; vertex < normals.length / 3; vertex++) {
      Vector own = Vector.at(given, vertex).unitOr(Vector.ZERO);
      if (own.length() == 0) {
        missing++;
      } else {
        boolean against = own.dot(Vector.at(normals, vertex)) < 0;
        reversed += against ? 1 : 0;
        own.times(against ? -1 : 1).store(normals, vertex);
      }
    }
    return mesh.withNormals(normals)
        .noting(
            mesh.has(Mesh.NORMAL) ? missing : 0,
            "Normals estimated where a vertex has none, or several: %,d.")
        .noting(reversed, "Normals reversed that pointed against their faces: %,d.");
  }

  /** Points out the triangles that face away from the normal at one of their corners. */
  static ValueMesh notingFolds(ValueMesh mesh) {
    TriangleMesh shape = mesh.triangles();
    double[] normals = mesh.normals();
    int folded = 0;
    for (int t = 0; t < shape.triangleCount(); t++) {
      Vector own = ofTriangle(shape, t);
      boolean against = false;
      for (int corner = 0; corner < 3; corner++) {
        against |= own.dot(Vector.at(normals, shape.vertex(t, corner))) < 0;
      }
      folded += against ? 1 : 0;
    }
    return mesh.noting(
        folded,
        "Triangles at which the surface folds over: %,d. Thin triangles, sharp corners and noise"
            + " cause that; an evener mesh avoids it.");
  }

  /** Returns the exact normals of a surface whose first three numbers are its place. */
  static double[] ofLimit(LoopSurface surface, Job job) {
    ControlMesh mesh = surface.mesh();
    double[] normals = new double[3 * mesh.vertexCount()];
    job.forRanges(
        mesh.vertexCount(),
        BATCH,
        (from, to) -> {
          for (int vertex = from; vertex < to; vertex++) {
            ofLimit(surface, mesh.leaving(vertex)).unitOr(UP).store(normals, vertex);
          }
        });
    return normals;
  }

  private static Vector ofLimit(LoopSurface surface, int edge) {
    ControlMesh mesh = surface.mesh();
    int following = mesh.twin(previous(edge));
    if (following != ControlMesh.NONE) {
      return Vector.at(surface.tangent(edge), 0).cross(Vector.at(surface.tangent(following), 0));
    }
    // The boundary runs smoothly through a lone triangle's tip, which thus has only one tangent.
    LoopSurface.Evaluator inside = surface.evaluator().at(edge / 3, 1.0 / 3, 1.0 / 3, 1.0 / 3);
    return derivative(inside, 1).cross(derivative(inside, 2));
  }

  static Vector derivative(LoopSurface.Evaluator at, int corner) {
    return new Vector(at.derivative(0, corner), at.derivative(1, corner), at.derivative(2, corner));
  }
}
