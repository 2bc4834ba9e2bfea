package io.terrafit.core.internal.numeric;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.ConjugateGradients.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A geometric multigrid cycle over nested spaces, as a preconditioner.
 *
 * <p>Linear interpolation makes a coarse plate twice as stiff as the fine one, so a V-cycle would
 * lose that factor on every level. Each coarse problem therefore gets two steps of conjugate
 * gradients (Notay's K-cycle), which keeps the rate of two grids for any number of levels.
 */
public final class Multigrid implements Operator {
  private static final int SWEEPS = 2;

  /** A second coarse step is affordable only once the unknowns have fallen by this factor. */
  private static final double SHRINK_FOR_TWO_STEPS = 2.5;

  private final SparseMatrix matrix;
  private final Transfer transfer;
  private final GaussSeidel smoother;
  private final Operator coarseSolver;
  private final Job job;
  private final double[] residual;
  private final double[] coarseResidual;
  private final double[] coarseCorrection;

  private Multigrid(SparseMatrix matrix, Transfer transfer, Operator coarseSolver, Job job) {
    this.matrix = matrix;
    this.transfer = transfer;
    this.coarseSolver = coarseSolver;
    this.job = job;
    smoother = new GaussSeidel(matrix);
    residual = new double[matrix.rowCount()];
    coarseResidual = new double[transfer.restriction.rowCount()];
    coarseCorrection = new double[coarseResidual.length];
  }

  /** Returns an approximate inverse of a positive definite matrix, for one thread at a time. */
  public static Operator preconditioner(SparseMatrix matrix, Hierarchy hierarchy, Job job) {
    return preconditioner(hierarchy.coarsen(matrix, job), hierarchy, job);
  }

  /** As the other, for a matrix that {@link Hierarchy#coarsen} has already put on every level. */
  public static Operator preconditioner(List<SparseMatrix> levels, Hierarchy hierarchy, Job job) {
    return cycle(levels, hierarchy, 0, levels.get(0).rowCount(), job);
  }

  private static Operator cycle(
      List<SparseMatrix> levels, Hierarchy hierarchy, int level, int sizeAtLastDoubling, Job job) {
    SparseMatrix matrix = levels.get(level);
    if (level == hierarchy.transfers.size()) {
      return new SparseCholesky(matrix, hierarchy.coarsestX, hierarchy.coarsestY)::solve;
    }
    Transfer transfer = hierarchy.transfers.get(level);
    SparseMatrix coarse = levels.get(level + 1);
    int size = coarse.rowCount();
    boolean twice = size * SHRINK_FOR_TWO_STEPS < sizeAtLastDoubling;
    Operator inner = cycle(levels, hierarchy, level + 1, twice ? size : sizeAtLastDoubling, job);
    if (!twice || level + 1 == hierarchy.transfers.size()) {
      return new Multigrid(matrix, transfer, inner, job);
    }
    ConjugateGradients steps =
        new ConjugateGradients(size, (x, image) -> coarse.multiply(x, image, job), inner);
    Operator twoSteps =
        (b, x) -> {
          Arrays.fill(x, 0);
          steps.solve(b, x, 0, 2, job);
        };
    return new Multigrid(matrix, transfer, twoSteps, job);
  }

  @Override
  public void apply(double[] b, double[] x) {
    Arrays.fill(x, 0);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      smoother.forward(b, x, job);
    }
    matrix.multiply(x, residual, job);
    for (int i = 0; i < x.length; i++) {
      residual[i] = b[i] - residual[i];
    }
    transfer.restriction.multiply(residual, coarseResidual, job);
    coarseSolver.apply(coarseResidual, coarseCorrection);
    transfer.prolongation.multiply(coarseCorrection, residual, job);
    for (int i = 0; i < x.length; i++) {
      x[i] += residual[i];
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      smoother.backward(b, x, job);
    }
  }

  /** Interpolation from a coarse space into the next finer one, and its transpose. */
  public record Transfer(SparseMatrix prolongation, SparseMatrix restriction) {
    public Transfer(SparseMatrix prolongation) {
      this(prolongation, prolongation.transpose());
    }
  }

  /** The nested spaces from the finest down, and where the coarsest one's unknowns lie. */
  public record Hierarchy(List<Transfer> transfers, double[] coarsestX, double[] coarsestY) {
    /** Returns a matrix of the finest space, followed by its Galerkin form in each coarser one. */
    public List<SparseMatrix> coarsen(SparseMatrix matrix, Job job) {
      List<SparseMatrix> levels = new ArrayList<>(List.of(matrix));
      for (Transfer transfer : transfers) {
        SparseMatrix finer = levels.get(levels.size() - 1);
        levels.add(transfer.restriction.times(finer.times(transfer.prolongation, job), job));
      }
      return levels;
    }
  }
}
