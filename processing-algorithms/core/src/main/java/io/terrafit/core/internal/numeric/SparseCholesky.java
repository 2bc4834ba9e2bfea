package io.terrafit.core.internal.numeric;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/** EJML's factorization of a mesh's positive definite matrix. Immutable and thread-safe. */
public final class SparseCholesky {
  private final int[] order;
  private final DMatrixSparseCSC lower;

  /**
   * Factors a symmetric matrix whose unknowns lie at the given places, one array an axis.
   *
   * @throws ArithmeticException if the matrix is not positive definite
   */
  public SparseCholesky(SparseMatrix matrix, double[]... axes) {
    order = NestedDissection.order(matrix, axes);
    int size = order.length;
    int[] position = new int[size];
    for (int i = 0; i < size; i++) {
      position[order[i]] = i;
    }
    DMatrixSparseCSC upper = new DMatrixSparseCSC(size, size, matrix.columns().length);
    for (int column = 0; column < size; column++) {
      for (int k = matrix.rowStart()[order[column]];
          k < matrix.rowStart()[order[column] + 1];
          k++) {
        int row = position[matrix.columns()[k]];
        if (row <= column) {
          upper.nz_rows[upper.nz_length] = row;
          upper.nz_values[upper.nz_length] = matrix.values()[k];
          upper.nz_length++;
        }
      }
      upper.col_idx[column + 1] = upper.nz_length;
    }
    CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
    if (!cholesky.decompose(upper)) {
      throw new ArithmeticException("The system of equations is not positive definite.");
    }
    lower = cholesky.getL();
  }

  /** Sets {@code x} to the solution of Ax = b. */
  public void solve(double[] b, double[] x) {
    double[] permuted = new double[order.length];
    Arrays.setAll(permuted, i -> b[order[i]]);
    TriangularSolver_DSCC.solveL(lower, permuted);
    TriangularSolver_DSCC.solveTranL(lower, permuted);
    for (int i = 0; i < order.length; i++) {
      x[order[i]] = permuted[i];
    }
  }
}
