package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.numeric.ConjugateGradients.dot;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.Convergence;
import io.terrafit.core.internal.numeric.Multigrid;
import io.terrafit.core.internal.numeric.SparseMatrix;
import io.terrafit.core.internal.numeric.SymmetricMatrix;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Finds the control values of least bending energy gᵀQg among those that pass through the sites, Φg
 * = f, on the plane or the sphere. Conjugate gradients search only among such values. Their
 * preconditioner is multigrid on Q + ΦᵀWΦ, a plate that springs hold to the sites; the springs are
 * slack wherever the search goes, so they do not change the answer. For one thread.
 */
public final class FairInterpolation {
  /** The springs over the plate's own stiffness. Harder ones would hinder Gauss-Seidel. */
  private static final double SPRING = 16;

  /** How much of a step may leave the constraints; each round begins by returning to them. */
  private static final double DRIFT = 0.04;

  /** How much of the sites' reaction each step may leave among the forces. */
  private static final double RELIEF = 0.2;

  /** How far one round reduces the steps, which is about as far as the drift allows. */
  private static final double ROUND = 0.01;

  /** The misfit left at the sites, relative to the largest value. */
  private static final double MISFIT = 1e-11;

  private static final int MOST_STEPS = 2000;

  /**
   * The search starts from the plate on springs, whose steps cost less, solved to this residual.
   */
  private static final double FIRST_GUESS = 2e-5;

  private static final int MOST_GUESSING_STEPS = 10;

  private final SiteBasis basis;
  private final double[] springs;
  private final SymmetricMatrix matrix;
  private final Multigrid multigrid;
  private final Constraints constraints;

  /**
   * Prepares for any number of sets of values.
   *
   * @param net a fold-free surface over the domain, with a control point at each site
   * @param sites one array an axis
   * @param stiffness the plate's stiffness about each vertex, 1 for an even plate
   * @param anchor the spring that holds each boundary vertex to zero; 0 leaves the edge free
   */
  public FairInterpolation(
      Inversion net, double[][] sites, IntToDoubleFunction stiffness, double anchor, Job job) {
    LoopSurface surface = net.surface();
    basis = SiteBasis.of(net, sites, job.silent());
    job.progress(0.3);
    int size = surface.mesh().vertexCount();
    SparseMatrix bending =
        SparseMatrix.build(size, size, new BendingEnergy(surface, stiffness), job);
    job.progress(0.6);
    double[] anchors = new double[size];
    Arrays.setAll(anchors, vertex -> surface.mesh().isOnBoundary(vertex) ? anchor : 0);
    double[] costs = new double[size];
    Arrays.setAll(costs, vertex -> bending.values()[bending.rowStart()[vertex]] + anchors[vertex]);
    springs = new double[sites[0].length];
    basis.bySite().addProduct(costs, SPRING, springs, job);
    SparseMatrix.RowSource rows =
        (vertex, row) -> {
          bending.addRowTo(row, vertex, 1);
          row.add(vertex, anchors[vertex]);
          basis.addSprings(vertex, springs, row);
        };
    matrix = SymmetricMatrix.build(size, rows, job);
    multigrid = VertexCoarsening.multigrid(matrix, net, job);
    constraints = new Constraints(basis, costs, job);
    job.progress(1);
  }

  /**
   * Fills {@code control} for the values at the sites.
   *
   * @param tolerance the step at which to stop, relative to the largest value
   * @return the steps taken, and the size of the next one
   * @throws ArithmeticException if the surface cannot be made to pass through the sites
   */
  public Convergence solve(double[] values, double[] control, double tolerance, Job job) {
    double scale = largest(values);
    Arrays.fill(control, 0);
    if (scale == 0) {
      return new Convergence(0, 0, tolerance);
    }
    Search search = new Search(Arrays.stream(values).map(v -> v / scale).toArray(), control, job);
    int steps = 0;
    double size = search.restart();
    double atRestart = size;
    while (size > tolerance && steps < MOST_STEPS) {
      job.progress(Math.max(0, Math.log(size) / Math.log(tolerance)));
      search.step();
      steps++;
      boolean drifted = size < ROUND * atRestart;
      size = drifted ? search.restart() : search.correct();
      atRestart = drifted ? size : atRestart;
    }
    meetSites(control, search.values);
    Arrays.setAll(control, vertex -> scale * control[vertex]);
    return new Convergence(steps, size, tolerance);
  }

  private void meetSites(double[] control, double[] values) {
    double misfit = constraints.measure(control, values);
    int rounds = 0;
    while (misfit > MISFIT && rounds < 10) {
      constraints.project(control, values, MISFIT / misfit);
      misfit = constraints.measure(control, values);
      rounds++;
    }
    new Convergence(rounds, misfit, MISFIT).require();
  }

  static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** The state of projected conjugate gradients, in their flexible form. */
  private final class Search {
    private final double[] values;
    private final double[] control;
    private final double[] zeros = new double[springs.length];

    /** The forces on the vertices that neither the plate nor the sites balance yet. */
    private final double[] forces;

    private final double[] correction = new double[matrix.size()];
    private final double[] direction = new double[matrix.size()];
    private final double[] image = new double[matrix.size()];
    private final Job job;
    private double curvature;

    Search(double[] values, double[] control, Job job) {
      this.job = job;
      this.values = values;
      this.control = control;
      forces = basis.pull(springs, values, job);
      multigrid.solve(forces, direction, FIRST_GUESS, MOST_GUESSING_STEPS);
      matrix.multiply(direction, image, job);
      advance(1);
    }

    /** Returns to the constraints, and gives the size of the next step. */
    double restart() {
      System.arraycopy(control, 0, direction, 0, control.length);
      constraints.project(direction, values, DRIFT * DRIFT);
      Arrays.setAll(direction, i -> direction[i] - control[i]);
      matrix.multiply(direction, image, job);
      advance(1);
      curvature = 0;
      constraints.relieve(forces, DRIFT);
      return correct();
    }

    /** Takes the step that {@link #correct} has prepared. */
    void step() {
      double keep = curvature == 0 ? 0 : -dot(correction, image) / curvature;
      for (int i = 0; i < control.length; i++) {
        direction[i] = correction[i] + keep * direction[i];
      }
      matrix.multiply(direction, image, job);
      curvature = dot(direction, image);
      advance(dot(direction, forces) / curvature);
    }

    private void advance(double length) {
      for (int i = 0; i < control.length; i++) {
        control[i] += length * direction[i];
        forces[i] -= length * image[i];
      }
    }

    /** Prepares the next step, and gives its size. */
    double correct() {
      constraints.relieve(forces, RELIEF);
      multigrid.apply(forces, correction);
      constraints.project(correction, zeros, DRIFT);
      return largest(correction);
    }
  }
}
