package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.PAPER_LAMBDA;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.SMOOTHING;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.SOLVER;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.TENSION;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.numeric.Convergence;
import io.terrafit.core.internal.numeric.GaussSeidel;
import io.terrafit.core.internal.numeric.SparseMatrix;
import io.terrafit.core.leastsquares.LeastSquares.Solver;

/** Solves one level's equations, and raises lambda if that is what it takes to solve them. */
final class LevelSolver {
  /** The relative residual of a final solve. */
  static final double FINAL = 1e-6;

  /** That of a solve that only has to show the held-out error. */
  static final double TRIAL = 3e-4;

  /** Without some smoothing, vertices that see no sample have no equation. */
  private static final double LEAST_LAMBDA = 1e-7;

  /** Below this lambda the residual in the gaps shrinks with it, and so must the tolerance. */
  private static final double BALANCED_LAMBDA = 0.01;

  private static final int ATTEMPTS = 4;
  private static final double RAISE = 30;

  /** The paper solves its first levels exactly. */
  private static final int EXACT_NODES = 500;

  private static final double SWEEP_TOLERANCE = 1e-4;
  private static final int MAX_SWEEPS = 20_000;

  private LevelSolver() {}

  /** Solves from a first guess, given by node, which is left as it is. */
  static Solution solve(
      NormalEquations equations, Settings settings, double[] guess, double tolerance, Job job) {
    double tension = settings.find(TENSION).orElse(0.0);
    double asked =
        settings
            .find(SMOOTHING)
            .orElseGet(
                () ->
                    settings.find(PAPER_LAMBDA).orElse(1.0) * equations.paperLambda(tension, job));
    boolean sweeps = settings.get(SOLVER) == Solver.GAUSS_SEIDEL && guess.length > EXACT_NODES;
    double lambda = Math.max(asked, LEAST_LAMBDA);
    for (int attempt = 1; ; attempt++) {

      double[] values = guess.clone();
      try {
        double scaled = tolerance * Math.min(1, lambda / BALANCED_LAMBDA);
        Convergence end =
            sweeps
                ? sweep(
                    equations.matrix(lambda, tension, job),
                    equations.rightSide(lambda),
                    values,
                    job)
                : equations.solve(lambda, tension, values, scaled, job).require();
        return new Solution(values, lambda, lambda > asked, end);
      } catch (ArithmeticException e) {
        if (attempt == ATTEMPTS) {
          throw new BadInputException(
              e, "Least squares failed. %s Try another smoothing or some tension.", e.getMessage());
        }
        lambda *= RAISE;
      }
    }
  }

  private static Convergence sweep(SparseMatrix matrix, double[] b, double[] values, Job job) {
    Convergence end = new GaussSeidel(matrix).solve(b, values, SWEEP_TOLERANCE, MAX_SWEEPS, job);
    if (!end.reached()) {
      throw new BadInputException(
          "Gauss-Seidel had not converged after %d sweeps; use the multigrid solver.", MAX_SWEEPS);
    }
    return end;
  }

  /** The values by node, the lambda they are for, and whether it is more than was asked for. */
  record Solution(double[] values, double lambda, boolean raised, Convergence convergence) {}
}
