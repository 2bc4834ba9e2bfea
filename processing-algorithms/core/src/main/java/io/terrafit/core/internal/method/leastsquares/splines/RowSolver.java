package io.terrafit.core.internal.method.leastsquares.splines;

import static io.terrafit.core.internal.method.leastsquares.splines.Stencils.WIDTH;

/** Solves the equations within each row of nodes exactly, by the factors L D Lᵀ of its band. */
final class RowSolver {
  /** A pivot keeps this share of its diagonal, where rounding would leave it nothing. */
  private static final double LEAST_PIVOT = 1e-12;

  private final Stencils matrix;

  /** By node: L towards the node before it and the one before that, and 1 / D. */
  private final double[] near;

  private final double[] far;
  private final double[] inverse;

  RowSolver(Stencils matrix) {
    this.matrix = matrix;
    near = new double[matrix.vectorLength()];
    far = new double[near.length];
    inverse = new double[near.length];
    for (int row = 0; row < matrix.up; row++) {
      factorize(matrix.bands[row][0], matrix.start(row));
    }
  }

  /** Overwrites one row of the solution. */
  void solve(int row, double[] right, double[] solution) {
    int start = matrix.start(row);
    int end = start + matrix.across;
    double last = 0;
    double before = 0;
    for (int i = start; i < end; i++) {
      double value = right[i] - far[i] * before - near[i] * last;
      solution[i] = value;
      before = last;
      last = value;
    }
    last = 0;
    before = 0;
    for (int i = end - 1; i >= start; i--) {
      double value = solution[i] * inverse[i] - far[i + 2] * before - near[i + 1] * last;
      solution[i] = value;
      before = last;
      last = value;
    }
  }

  private void factorize(double[] band, int start) {
    for (int column = 0; column < matrix.across; column++) {
      int i = start + column;
      int k = WIDTH * column;
      double rest = band[k + 1] - band[k] * near[i - 1];
      far[i] = band[k] * inverse[i - 2];
      near[i] = rest * inverse[i - 1];
      double pivot = band[k + 2] - far[i] * band[k] - near[i] * rest;
      inverse[i] = 1 / Math.max(pivot, LEAST_PIVOT * band[k + 2]);
    }
  }
}
