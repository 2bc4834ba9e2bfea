package io.terrafit.core.internal.method.loop;

import java.util.Arrays;

/**
 * The limit of Loop's subdivision of a mesh whose vertices carry {@code width} numbers each:
 * coordinates, values or both. Immutable.
 *
 * @param control the numbers of each vertex in turn, which are taken over
 */
public record LoopSurface(ControlMesh mesh, double[] control, int width) {
  public LoopSurface {
    if (control.length != (long) mesh.vertexCount() * width) {
      throw new IllegalArgumentException(
          control.length + " numbers are not " + width + " for each of " + mesh.vertexCount());
    }
  }

  /** Returns number k of a vertex's control point. */
  public double control(int vertex, int k) {
    return control[vertex * width + k];
  }

  /** Returns all the numbers of a vertex's control point. */
  public double[] point(int vertex) {
    return Arrays.copyOfRange(control, vertex * width, (vertex + 1) * width);
  }

  /** Returns number k of every control point. */
  public double[] column(int k) {
    double[] column = new double[mesh.vertexCount()];
    Arrays.setAll(column, vertex -> control(vertex, k));
    return column;
  }

  /** Returns this surface with one more number, given by its control values. */
  public LoopSurface with(double[] values) {
    double[] wider = new double[Math.addExact(control.length, values.length)];
    for (int vertex = 0; vertex < values.length; vertex++) {
      System.arraycopy(control, vertex * width, wider, vertex * (width + 1), width);
      wider[vertex * (width + 1) + width] = values[vertex];
    }
    return new LoopSurface(mesh, wider, width + 1);
  }

  /** Returns the same surface on the {@linkplain ControlMesh#split split} mesh. */
  public LoopSurface subdivided() {
    ControlMesh fine = mesh.split();
    double[] points = new double[Math.multiplyExact(fine.vertexCount(), width)];
    Star star = new Star();
    Star fineStar = new Star();
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      double[] own = new double[(1 + star.around(mesh, vertex).size()) * width];
      for (int k = 0; k < width; k++) {
        star.subdivide(control, width, k, 0, own, 0);
      }
      System.arraycopy(own, 0, points, vertex * width, width);
      fineStar.along(fine, ControlMesh.firstHalf(mesh.leaving(vertex)));
      for (int j = 0; j < star.size(); j++) {
        System.arraycopy(own, (1 + j) * width, points, fineStar.neighbour(j) * width, width);
      }
    }
    return new LoopSurface(fine, points, width);
  }

  /** Returns the point of the surface that belongs to each vertex, in turn. */
  public double[] limits() {
    double[] limits = new double[control.length];
    Star star = new Star();
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      star.around(mesh, vertex);
      for (int k = 0; k < width; k++) {
        limits[vertex * width + k] = star.limit(control, width, k);
      }
    }
    return limits;
  }

  /**
   * Returns the tangent at the limit of a half-edge's origin, in the half-edge's direction. The
   * cross product of the tangents of two successive edges is the outward normal.
   */
  public double[] tangent(int edge) {
    Star star = new Star().along(mesh, edge);
    double[] tangent = new double[width];
    Arrays.setAll(tangent, k -> star.tangent(0, control, width, k));
    return tangent;
  }

  /** Returns a new evaluator, for one thread. */
  public Evaluator evaluator() {
    return new Evaluator();
  }

  /** Evaluates the surface exactly, and fastest when successive places share a triangle. */
  public final class Evaluator {
    private final ControlPatch patch = new ControlPatch();
    private final double[] result = new double[3 * width];
    private int loaded = ControlMesh.NONE;

    private Evaluator() {}

    /** Moves to the place with these barycentric coordinates, none of them negative. */
    public Evaluator at(int triangle, double w0, double w1, double w2) {
      if (!(w0 >= 0 && w1 >= 0 && w2 >= 0)) {
        throw new IllegalArgumentException("Outside the triangle: " + w0 + ", " + w1 + ", " + w2);
      }
      if (triangle != loaded) {
        patch.load(LoopSurface.this, triangle);
        loaded = triangle;
      }
      patch.evaluate(w0, w1, w2, result);
      return this;
    }

    /** Returns number k of the surface here. */
    public double value(int k) {
      return valueLess(k, 0);
    }

    /** Returns number k less a reference; if that is near, without the rounding of the value. */
    public double valueLess(int k, double reference) {
      return control(mesh.origin(3 * loaded), k) - reference + result[3 * k];
    }

    /**
     * Returns the derivative of number k on the way from corner 0 to corner 1 or 2. At an irregular
     * vertex, where derivatives vanish or diverge, it is made of the limit tangents.
     */
    public double derivative(int k, int corner) {
      return result[3 * k + corner];
    }
  }
}
