package io.terrafit.core.internal.numeric;

import static io.terrafit.core.internal.numeric.ConjugateGradients.addMultiple;
import static io.terrafit.core.internal.numeric.ConjugateGradients.dot;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.ConjugateGradients.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Multigrid over nested spaces: as an operator one cycle, which is an approximate inverse, and as a
 * solver conjugate gradients with that preconditioner. Holds its scratch space: for one thread.
 *
 * <p>Linear interpolation makes a coarse plate twice as stiff as the fine one, so a V-cycle would
 * lose that factor on every level. Each coarse problem therefore gets up to two steps of conjugate
 * gradients (Notay's K-cycle), which keeps the rate of two grids for any number of levels.
 */
public final class Multigrid implements Operator {
  /** A second coarse step is affordable only once the unknowns have fallen by this factor. */
  private static final double SHRINK_FOR_TWO_STEPS = 2.5;

  /** It is left out where the first leaves only this share of the residual. */
  private static final double ONE_STEP_SUFFICES = 0.25;

  /** The steps on each coarse level that make a first guess. */
  private static final int GUESSING_STEPS = 3;

  private final SymmetricMatrix matrix;
  private final int sweeps;
  private final Job job;
  private final ConjugateGradients steps;

  /** The coarsest level has a factor, and every other one a transfer and a coarser level. */
  private final SparseCholesky factor;

  private final Transfer transfer;
  private final Multigrid coarser;
  private final boolean twoSteps;
  private final double[] residual;
  private final double[] change;
  private final double[] coarseRight;
  private final double[] coarseSolution;

  /**
   * Takes a positive definite matrix on every level.
   *
   * @param sweeps the Gauss-Seidel sweeps before, and again after, each coarse correction
   */
  public Multigrid(List<SymmetricMatrix> levels, Hierarchy hierarchy, int sweeps, Job job) {
    this(levels, hierarchy, 0, levels.get(0).size(), sweeps, job);
  }

  private Multigrid(
      List<SymmetricMatrix> levels,
      Hierarchy hierarchy,
      int level,
      int sizeAtLastDoubling,
      int sweeps,
      Job job) {
    this.sweeps = sweeps;
    this.job = job;
    matrix = levels.get(level);
    boolean last = level + 1 == levels.size();
    int coarseSize = last ? 0 : levels.get(level + 1).size();
    twoSteps = level + 2 < levels.size() && coarseSize * SHRINK_FOR_TWO_STEPS < sizeAtLastDoubling;
    factor = last ? new SparseCholesky(matrix.full(job), hierarchy.coarsestPlaces, job) : null;
    transfer = last ? null : hierarchy.transfers.get(level);
    coarser =
        last
            ? null
            : new Multigrid(
                levels,
                hierarchy,
                level + 1,
                twoSteps ? coarseSize : sizeAtLastDoubling,
                sweeps,
                job);
    residual = new double[matrix.size()];
    change = new double[matrix.size()];
    coarseRight = new double[coarseSize];
    coarseSolution = new double[coarseSize];
    steps = new ConjugateGradients(matrix, this, job);
  }

  /**
   * Improves x in place until |b - Ax| / |b| is within the tolerance or the steps run out. If x is
   * zero, the coarser levels first make a guess (full multigrid): a sweep from zero would raise a
   * spike at each sample, which takes many cycles to wear down.
   */
  public Convergence solve(double[] b, double[] x, double tolerance, int maxSteps) {
    if (coarser != null && dot(x, x) == 0) {
      restrict(b);
      coarser.solve(coarseRight, coarseSolution, tolerance, GUESSING_STEPS);
      transfer.prolongation.multiply(coarseSolution, x, job);
    }
    return steps.solve(b, x, tolerance, maxSteps, job);
  }

  @Override
  public void apply(double[] b, double[] x) {
    if (coarser == null) {
      factor.solve(b, x);
      return;
    }
    matrix.sweepForward(b, x, residual, job);
    for (int sweep = 1; sweep < sweeps; sweep++) {
      matrix.sweepForward(residual, change, residual, job);
      addMultiple(x, 1, change);
    }
    restrict(residual);
    if (twoSteps) {
      coarser.steps.solve(coarseRight, coarseSolution, ONE_STEP_SUFFICES, 2, job);
    } else {
      coarser.apply(coarseRight, coarseSolution);
    }
    transfer.prolongation.addProduct(coarseSolution, 1, x, job);
    for (int sweep = 0; sweep < sweeps; sweep++) {
      matrix.sweepBackward(b, x, residual, job);
    }
  }

  /** Poses the coarser level's problem. */
  private void restrict(double[] right) {
    transfer.restriction.multiply(right, coarseRight, job);
    Arrays.fill(coarseSolution, 0);
  }

  /** Interpolation from a coarse space into the next finer one, and its transpose. */
  public record Transfer(SparseMatrix prolongation, SparseMatrix restriction) {
    public Transfer(SparseMatrix prolongation) {
      this(prolongation, prolongation.transpose());
    }
  }

  /** The nested spaces from the finest down, and where the coarsest one's unknowns lie, by axis. */
  public record Hierarchy(List<Transfer> transfers, double[]... coarsestPlaces) {
    /** Returns a matrix of the finest space, followed by its Galerkin form in each coarser one. */
    public List<SymmetricMatrix> coarsen(SymmetricMatrix matrix, Job job) {
      List<SymmetricMatrix> levels = new ArrayList<>(List.of(matrix));
      for (Transfer transfer : transfers) {
        levels.add(levels.get(levels.size() - 1).coarsened(transfer, job));
      }
      return levels;
    }
  }
}
