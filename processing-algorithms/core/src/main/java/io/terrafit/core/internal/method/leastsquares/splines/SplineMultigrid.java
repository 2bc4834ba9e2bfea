package io.terrafit.core.internal.method.leastsquares.splines;

import io.terrafit.core.internal.numeric.ConjugateGradients;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * One multigrid V-cycle, as a preconditioner: a sweep up the rows, a correction from the coarser
 * lattices, and a sweep down. For one thread.
 */
final class SplineMultigrid implements ConjugateGradients.Operator {
  /** Settles the tilt that samples in a row leave open. */
  private static final double RIDGE = 1e-11;

  private final Stencils matrix;
  private final RowSolver rows;
  private final LatticeCoarsening halving;
  private final ConjugateGradients.Operator coarser;
  private final double[] work;
  private final double[] coarseRight;
  private final double[] correction;

  private SplineMultigrid(Stencils matrix) {
    this.matrix = matrix;
    rows = new RowSolver(matrix);
    halving = new LatticeCoarsening(matrix);
    coarser = of(halving.coarse());
    work = new double[matrix.vectorLength()];
    coarseRight = new double[halving.coarse().vectorLength()];
    correction = new double[coarseRight.length];
  }

  static ConjugateGradients.Operator of(Stencils matrix) {
    return LatticeCoarsening.shrinks(matrix) ? new SplineMultigrid(matrix) : exact(matrix);
  }

  @Override
  public void apply(double[] right, double[] solution) {
    System.arraycopy(right, 0, work, 0, work.length);
    for (int row = 0; row < matrix.up; row++) {
      rows.solve(row, work, solution);
      matrix.scatterUpwards(row, -1, solution, work);
    }
    // That sweep has met every equation but for the rows above it.
    Arrays.fill(work, 0);
    for (int row = 0; row < matrix.up; row++) {
      matrix.gatherFromAbove(row, -1, solution, work);
    }
    halving.restrict(work, coarseRight);
    coarser.apply(coarseRight, correction);
    halving.addProlonged(correction, solution);
    System.arraycopy(right, 0, work, 0, work.length);
    for (int row = 0; row < matrix.up; row++) {
      matrix.scatterUpwards(row, -1, solution, work);
    }
    for (int row = matrix.up - 1; row >= 0; row--) {
      matrix.gatherFromAbove(row, -1, solution, work);
      rows.solve(row, work, solution);
    }
  }

  private static ConjugateGradients.Operator exact(Stencils matrix) {
    int size = matrix.across * matrix.up;
    DMatrixRMaj factor = new DMatrixRMaj(size, size);
    for (int a = 0; a < size; a++) {
      for (int b = a; b < size; b++) {
        int rise = b / matrix.across - a / matrix.across;
        int shift = b % matrix.across - a % matrix.across;
        if (rise < Stencils.BANDS && Math.abs(shift) <= 2) {
          double[] band = matrix.bands[a / matrix.across][rise];
          double entry = band[Stencils.WIDTH * (a % matrix.across) + 2 + shift];
          factor.set(a, b, a == b ? entry * (1 + RIDGE) : entry);
        }
      }
    }
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
      throw new ArithmeticException("The coarsest equations have no solution.");
    }
    double[] values = new double[size];
    return (right, solution) -> {
      System.arraycopy(right, Lattice.GUARD, values, 0, size);
      TriangularSolver_DDRM.solveL(factor.data, values, size);
      TriangularSolver_DDRM.solveTranL(factor.data, values, size);
      System.arraycopy(values, 0, solution, Lattice.GUARD, size);
    };
  }
}
