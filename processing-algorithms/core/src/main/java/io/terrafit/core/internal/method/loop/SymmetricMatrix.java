package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.SparseMatrix;
import java.util.Arrays;

/**
 * A symmetric matrix of which half is stored. Each operation reads that half once, and memory is
 * what limits its speed.
 *
 * @param below the entries left of the diagonal
 */
public record SymmetricMatrix(SparseMatrix below, double[] diagonal) {
  /** Returns M + Mᵀ. */
  static SymmetricMatrix plusTranspose(SparseMatrix half, Job job) {
    SparseMatrix transposed = half.transpose();
    double[] diagonal = half.diagonal();
    Arrays.setAll(diagonal, i -> 2 * diagonal[i]);
    SparseMatrix.RowSource rows =
        (row, target) -> {
          addBelow(half, row, target);
          addBelow(transposed, row, target);
        };
    return new SymmetricMatrix(
        SparseMatrix.build(diagonal.length, diagonal.length, rows, job), diagonal);
  }

  private static void addBelow(SparseMatrix matrix, int row, SparseMatrix.Row target) {
    for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
      if (matrix.columns()[k] < row) {
        target.add(matrix.columns()[k], matrix.values()[k]);
      }
    }
  }

  int size() {
    return diagonal.length;
  }

  /** Returns the matrix with both halves stored. */
  SparseMatrix full(Job job) {
    SparseMatrix above = below.transpose();
    SparseMatrix.RowSource rows =
        (row, target) -> {
          below.addRowTo(target, row, 1);
          target.add(row, diagonal[row]);
          above.addRowTo(target, row, 1);
        };
    return SparseMatrix.build(size(), size(), rows, job);
  }

  public void multiply(double[] vector, double[] product) {
    int[] start = below.rowStart();
    int[] columns = below.columns();
    double[] values = below.values();
    for (int row = 0; row < diagonal.length; row++) {
      double own = vector[row];
      double sum = diagonal[row] * own;
      for (int k = start[row]; k < start[row + 1]; k++) {
        sum += values[k] * vector[columns[k]];
        product[columns[k]] += values[k] * own;
      }
      product[row] = sum;
    }
  }

  /** Sets x by a forward Gauss-Seidel sweep from zero, and {@code residual} to b - Ax. */
  void sweepForward(double[] b, double[] x, double[] residual) {
    int[] start = below.rowStart();
    int[] columns = below.columns();
    double[] values = below.values();
    for (int row = 0; row < diagonal.length; row++) {
      double own = (b[row] - below.dotRow(row, x)) / diagonal[row];
      x[row] = own;
      residual[row] = 0;
      for (int k = start[row]; k < start[row + 1]; k++) {
        residual[columns[k]] -= values[k] * own;
      }
    }
  }

  /** Improves x by a backward Gauss-Seidel sweep. */
  void sweepBackward(double[] b, double[] x, double[] scratch) {
    int[] start = below.rowStart();
    int[] columns = below.columns();
    double[] values = below.values();
    System.arraycopy(b, 0, scratch, 0, diagonal.length);
    for (int row = diagonal.length - 1; row >= 0; row--) {
      double own = (scratch[row] - below.dotRow(row, x)) / diagonal[row];
      x[row] = own;
      for (int k = start[row]; k < start[row + 1]; k++) {
        scratch[columns[k]] -= values[k] * own;
      }
    }
  }
}
