package io.terrafit.core.internal.method.leastsquares.splines;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.ConjugateGradients;
import io.terrafit.core.internal.numeric.Convergence;
import java.util.LinkedHashMap;
import java.util.Map;

/** The normal equations of samples on a lattice, to be solved with any stiffness. One thread. */
public final class SplineFit {

  /** The relative residual of a final solve, and of one that only has to show held-out error. */
  private static final double FINAL = 1e-5;

  static final double TRIAL = 1e-3;

  /** With less stiffness than this, nodes between the samples are hardly held at all. */
  private static final double LEAST_STIFFNESS = 1e-4;

  /** Below this stiffness the residual in the gaps shrinks with it, and so must the tolerance. */
  private static final double BALANCED = 0.1;

  private static final int MOST_ITERATIONS = 600;

  private final Lattice lattice;
  private final Plane plane;
  private final Stencils data;
  private final double[] right;
  private double[] values;

  /** Assembles the equations. */
  public SplineFit(SampleSet samples, Lattice lattice) {
    this.lattice = lattice;
    plane = Plane.through(samples);
    SplineAssembly assembly = new SplineAssembly(lattice, samples, plane);
    data = assembly.matrix();
    right = assembly.right();
    values = lattice.newVector();
  }

  /** Fits at least one sample. */
  public static Spline of(SampleSet samples, Lattice lattice, Stiffness stiffness, Job job) {
    SplineFit fit = new SplineFit(samples, lattice);
    return fit.solve(fit.data, stiffness, FINAL, job);
  }

  /** Solves roughly, starting from the last solution. */
  Spline trial(Stiffness stiffness, Job job) {
    Stencils matrix = new Stencils(data.across, data.up);
    matrix.add(data);
    return solve(matrix, stiffness, TRIAL, job);
  }

  private Spline solve(Stencils matrix, Stiffness asked, double tolerance, Job job) {
    Stiffness stiffness = asked.atLeast(LEAST_STIFFNESS, lattice.step());
    stiffness.addTo(matrix, lattice.step());
    double scaled = tolerance * Math.min(1, stiffness.against(lattice.step()) / BALANCED);
    values = values.clone();
    try {
      Convergence end =
          new ConjugateGradients(values.length, matrix::multiply, SplineMultigrid.of(matrix))
              .solve(right, values, scaled, MOST_ITERATIONS, job)
              .require();
      Map<String, Object> details = new LinkedHashMap<>();
      details.put("nodes", data.across * data.up);
      details.put("iterations", end.iterations());
      return new Spline(lattice, values, plane, details);
    } catch (ArithmeticException e) {
      throw new BadInputException(
          e, "Least squares failed. %s Try another smoothing or some tension.", e.getMessage());
    }
  }
}
