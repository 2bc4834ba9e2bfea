package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.ConjugateGradients;
import io.terrafit.core.internal.numeric.SymmetricMatrix;
import java.util.Arrays;

/**
 * The conditions Φg = f that make a surface pass through its sites, and the least change of the
 * control values g that meets them. Each site is a vertex, so that change is local and its system
 * ΦD⁻¹Φᵀ well conditioned. Holds its scratch space: for one thread.
 */
final class Constraints {
  private static final int MOST_STEPS = 500;

  private final SiteBasis basis;

  /** The inverse of the diagonal D, which says what it costs to move each control value. */
  private final double[] give;

  private final ConjugateGradients solver;
  private final double[] misfit;
  private final double[] multipliers;
  private final double[] moves;
  private final Job job;

  Constraints(SiteBasis basis, double[] costs, Job job) {
    this.basis = basis;
    this.job = job;
    give = Arrays.stream(costs).map(cost -> 1 / cost).toArray();
    moves = new double[costs.length];
    misfit = new double[basis.bySite().rowCount()];
    multipliers = new double[misfit.length];
    // The same sum as that of the springs, with sites and vertices exchanged.
    SiteBasis dual = new SiteBasis(basis.byVertex(), basis.bySite());
    SymmetricMatrix gram =
        SymmetricMatrix.build(misfit.length, (site, row) -> dual.addSprings(site, give, row), job);
    double[] scratch = new double[misfit.length];
    solver =
        new ConjugateGradients(
            gram,
            (vector, result) -> {
              gram.sweepForward(vector, result, scratch, job);
              gram.sweepBackward(vector, result, scratch, job);
            },
            job);
  }

  /**
   * Moves control values towards the values at the sites, until this share of the misfit is left.
   */
  void project(double[] control, double[] values, double share) {
    measure(control, values);
    solve(share);
    basis.byVertex().multiply(multipliers, moves, job);
    for (int vertex = 0; vertex < control.length; vertex++) {
      control[vertex] += give[vertex] * moves[vertex];
    }
  }

  /** Takes from forces on the vertices what the sites bear, until this share of that is left. */
  void relieve(double[] forces, double share) {
    for (int vertex = 0; vertex < forces.length; vertex++) {
      moves[vertex] = give[vertex] * forces[vertex];
    }
    basis.bySite().multiply(moves, misfit, job);
    solve(share);
    basis.byVertex().addProduct(multipliers, -1, forces, job);
  }

  /** Returns the largest difference between the values and the surface at the sites. */
  double measure(double[] control, double[] values) {
    System.arraycopy(values, 0, misfit, 0, misfit.length);
    basis.bySite().addProduct(control, -1, misfit, job);
    return FairInterpolation.largest(misfit);
  }

  private void solve(double share) {
    Arrays.fill(multipliers, 0);
    // Stopping short only slows the caller, who checks the misfit in the end.
    solver.solve(misfit, multipliers, share, MOST_STEPS, job);
  }
}
