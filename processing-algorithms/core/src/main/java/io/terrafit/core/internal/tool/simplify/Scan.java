package io.terrafit.core.internal.tool.simplify;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import io.terrafit.core.internal.spatial.mesh.GrowingMesh;

/** The cells in and on one triangle, row by row. It is reused from triangle to triangle. */
final class Scan {
  private final GrowingMesh mesh;
  private final int[] x = new int[3];
  private final int[] y = new int[3];
  private int first;
  private int last;

  Scan(GrowingMesh mesh) {
    this.mesh = mesh;
  }

  void start(int triangle) {
    for (int corner = 0; corner < 3; corner++) {
      x[corner] = (int) mesh.x(mesh.origin(3 * triangle + corner));
      y[corner] = (int) mesh.y(mesh.origin(3 * triangle + corner));
    }
  }

  int x(int corner) {
    return x[corner];
  }

  int y(int corner) {
    return y[corner];
  }

  int top() {
    return Math.min(y[0], Math.min(y[1], y[2]));
  }

  int bottom() {
    return Math.max(y[0], Math.max(y[1], y[2]));
  }

  /** Returns twice the area, which is 1 if the corners are the only cells. */
  long doubleArea() {
    return weight(0, x[0], y[0]);
  }

  /** Returns a corner's barycentric weight at a cell, times {@link #doubleArea}. */
  long weight(int corner, long column, long row) {
    int a = next(corner);
    int b = next(a);
    return (x[b] - x[a]) * (row - y[a]) - (y[b] - y[a]) * (column - x[a]);
  }

  /** Returns by how much {@link #weight} grows from one column to the next. */
  int weightStep(int corner) {
    int a = next(corner);
    return y[a] - y[next(a)];
  }

  /** Returns the squared distance of a cell from the centroid; a central split halves the work. */
  double offCentre(int column, int row) {
    double dx = column - ((double) x[0] + x[1] + x[2]) / 3;
    double dy = row - ((double) y[0] + y[1] + y[2]) / 3;
    return dx * dx + dy * dy;
  }

  /** Finds the first and last column of a row; a quotient of such small integers rounds safely. */
  void enter(int row) {
    first = Integer.MIN_VALUE;
    last = Integer.MAX_VALUE;
    for (int corner = 0; corner < 3; corner++) {
      int step = weightStep(corner);
      double crossing = -weight(corner, 0, row) / (double) step;
      if (step > 0) {
        first = Math.max(first, (int) Math.ceil(crossing));
      } else if (step < 0) {
        last = Math.min(last, (int) Math.floor(crossing));
      }
    }
  }

  int first() {
    return first;
  }

  int last() {
    return last;
  }
}
