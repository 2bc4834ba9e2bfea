package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.ConjugateGradients;
import io.terrafit.core.internal.numeric.ConjugateGradients.Operator;
import io.terrafit.core.internal.numeric.SparseCholesky;
import io.terrafit.core.internal.numeric.SparseMatrix;
import java.util.Arrays;

/**
 * An approximate inverse of a plate's matrix, in linear time. Each coarser level is solved by two
 * steps of conjugate gradients (Notay's K-cycle): a plain V-cycle loses a factor on every level of
 * a fourth-order problem. Holds its scratch space: for one thread.
 */
public final class PlateMultigrid implements Operator {
  /** Up to this size a level is factored. */
  private static final int DIRECT = 1000;

  private final SymmetricMatrix matrix;
  private final SparseMatrix interpolation;
  private final Operator coarseSolver;
  private final double[] scratch;
  private final double[] coarseRight;
  private final double[] coarseSolution;

  private PlateMultigrid(SymmetricMatrix matrix, VertexCoarsening.Result coarser, Job job) {
    this.matrix = matrix;
    interpolation = coarser.interpolation();
    SymmetricMatrix coarse = galerkin(job);
    Operator inverse = of(coarse, coarser.level(), job);
    // Two visits to a level that is not much smaller would make the cycle's cost explode.
    boolean twice = inverse instanceof PlateMultigrid && 5L * coarse.size() < 2L * matrix.size();
    coarseSolver = twice ? twoSteps(coarse, inverse, job) : inverse;
    scratch = new double[matrix.size()];
    coarseRight = new double[coarse.size()];
    coarseSolution = new double[coarse.size()];
  }

  /** Returns an approximate inverse of a positive definite matrix on a level's vertices. */
  public static Operator of(SymmetricMatrix matrix, VertexCoarsening.Level level, Job job) {
    if (matrix.size() > DIRECT) {
      VertexCoarsening.Result coarser =
          new VertexCoarsening(level, matrix.diagonal(), job).result();
      if (coarser.interpolation().columnCount() < matrix.size()) {
        return new PlateMultigrid(matrix, coarser, job);
      }
    }
    return new SparseCholesky(matrix.full(job), level.axes())::solve;
  }

  private static Operator twoSteps(SymmetricMatrix matrix, Operator inverse, Job job) {
    ConjugateGradients solver = new ConjugateGradients(matrix.size(), matrix::multiply, inverse);
    return (right, solution) -> {
      Arrays.fill(solution, 0);
      solver.solve(right, solution, 0, 2, job);
    };
  }

  /** Returns PᵀAP, as M + Mᵀ with M made of the stored half of A. */
  private SymmetricMatrix galerkin(Job job) {
    SparseMatrix restriction = interpolation.transpose();
    SparseMatrix below = matrix.below();
    SparseMatrix.RowSource rows =
        (row, target) -> {
          for (int k = restriction.rowStart()[row]; k < restriction.rowStart()[row + 1]; k++) {
            int fine = restriction.columns()[k];
            double weight = restriction.values()[k];
            interpolation.addRowTo(target, fine, weight * matrix.diagonal()[fine] / 2);
            for (int m = below.rowStart()[fine]; m < below.rowStart()[fine + 1]; m++) {
              interpolation.addRowTo(target, below.columns()[m], weight * below.values()[m]);
            }
          }
        };
    int size = restriction.rowCount();
    return SymmetricMatrix.plusTranspose(SparseMatrix.build(size, size, rows, job), job);
  }

  @Override
  public void apply(double[] right, double[] solution) {
    matrix.sweepForward(right, solution, scratch);
    Arrays.fill(coarseRight, 0);
    Constraints.addTransposed(interpolation, scratch, coarseRight);
    coarseSolver.apply(coarseRight, coarseSolution);
    for (int row = 0; row < solution.length; row++) {
      solution[row] += interpolation.dotRow(row, coarseSolution);
    }
    matrix.sweepBackward(right, solution, scratch);
  }
}
