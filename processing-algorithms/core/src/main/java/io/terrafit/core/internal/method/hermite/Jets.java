package io.terrafit.core.internal.method.hermite;

/**
 * The value and derivatives at each vertex.
 *
 * @param gradients dz/dx and dz/dy of each vertex in turn
 * @param hessians the xx, xy and yy derivatives of each vertex in turn; empty for a cubic scheme
 */
record Jets(double[] values, double[] gradients, double[] hessians) {
  double value(int vertex) {
    return values[vertex];
  }

  /** Returns the derivative along a vector. */
  public double slope(int vertex, double dx, double dy) {
    return gradients[2 * vertex] * dx + gradients[2 * vertex + 1] * dy;
  }

  /** Returns the mixed second derivative along two vectors. */
  double bend(int vertex, double ux, double uy, double vx, double vy) {
    return hessians[3 * vertex] * ux * vx
        + hessians[3 * vertex + 1] * (ux * vy + uy * vx)
        + hessians[3 * vertex + 2] * uy * vy;
  }
}
