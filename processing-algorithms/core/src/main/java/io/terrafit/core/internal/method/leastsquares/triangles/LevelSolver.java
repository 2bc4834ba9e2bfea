package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.PAPER_LAMBDA;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.SMOOTHING;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.SOLVER;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.TENSION;
import static io.terrafit.core.internal.numeric.ConjugateGradients.addMultiple;
import static io.terrafit.core.internal.numeric.ConjugateGradients.dot;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.numeric.Convergence;
import io.terrafit.core.internal.numeric.SymmetricMatrix;
import io.terrafit.core.leastsquares.LeastSquares.Solver;

/** Solves one level's equations, and raises lambda if that is what it takes to solve them. */
final class LevelSolver {
  /**
   * The relative residual of a final solve, which leaves about a thousandth of the standard error.
   */
  static final double FINAL = 1e-5;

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
                ? gaussSeidel(
                    equations.matrix(lambda, tension, job),
                    equations.rightSide(lambda),
                    values,
                    SWEEP_TOLERANCE,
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

  /** Sweeps until both the relative change of x and the relative residual are within tolerance. */
  static Convergence gaussSeidel(
      SymmetricMatrix matrix, double[] b, double[] x, double tolerance, Job job) {
    double[] change = new double[x.length];
    double[] residual = b.clone();
    matrix.multiply(x, change, job);
    addMultiple(residual, -1, change);
    for (int sweeps = 1; sweeps <= MAX_SWEEPS; sweeps++) {
      matrix.sweepForward(residual, change, residual, job);
      addMultiple(x, 1, change);
      double worst = Math.max(relativeLength(change, x), relativeLength(residual, b));
      if (worst <= tolerance) {
        return new Convergence(sweeps, worst, tolerance);
      }
    }
    throw new BadInputException(
        "Gauss-Seidel had not converged after %d sweeps; use the multigrid solver.", MAX_SWEEPS);
  }

  private static double relativeLength(double[] vector, double[] reference) {
    double squares = dot(vector, vector);
    return squares == 0 ? 0 : Math.sqrt(squares / dot(reference, reference));
  }

  /** The values by node, the lambda they are for, and whether it is more than was asked for. */
  record Solution(double[] values, double lambda, boolean raised, Convergence convergence) {}
}
