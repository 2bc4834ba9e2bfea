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

  private static final double TRIAL = 1e-3;

  /** Steering itself comes from a rough solve, so more digits would be idle. */
  private static final double FINAL_STEERED = 2e-4;

  /** With less stiffness than this, nodes between the samples are hardly held at all. */
  private static final double LEAST_STIFFNESS = 1e-4;

  /** Below this stiffness the residual in the gaps shrinks with it, and so must the tolerance. */
  private static final double BALANCED = 0.1;

  private static final int MOST_ITERATIONS = 600;

  private final Lattice lattice;
  private final Plane plane;
  private final Stencils data;
  private final double[] right;
  private final double spacing;
  private double[] values;

  /** The stiffness of the last fit without steering, and its values. */
  private Stiffness plain;

  private double[] plainValues;

  /** Assembles the equations. */
  public SplineFit(SampleSet samples, Lattice lattice) {
    this.lattice = lattice;
    spacing = samples.spacing();
    plane = Plane.through(samples);
    SplineAssembly assembly = new SplineAssembly(lattice, samples, plane);
    data = assembly.matrix();
    right = assembly.right();
    values = lattice.newVector();
  }

  /** Fits at least one sample. */
  public static Spline of(SampleSet samples, Lattice lattice, Stiffness stiffness, Job job) {
    SplineFit fit = new SplineFit(samples, lattice);
    return fit.solve(stiffness, true, job);
  }

  /** Solves roughly, starting from the last solution. */
  Spline trial(Stiffness stiffness, Job job) {
    return solve(stiffness, false, job);
  }

  /** A last solve may use up the equations of the samples. */
  private Spline solve(Stiffness asked, boolean last, Job job) {
    Stiffness stiffness = asked.atLeast(LEAST_STIFFNESS, lattice.step());
    boolean steered = stiffness.steering() > 0;
    if (steered && !stiffness.unsteered().equals(plain)) {
      trial(stiffness.unsteered(), job);
    }
    Stencils matrix = last ? data : data.copy();
    if (steered) {
      double window = Math.max(Math.max(spacing, lattice.step()), stiffness.length(spacing));
      new Steering(lattice, plainValues, window).addTo(matrix, stiffness);
    } else {
      stiffness.addTo(matrix, lattice.step());
    }
    Spline spline = iterate(matrix, stiffness, last ? steered ? FINAL_STEERED : FINAL : TRIAL, job);
    if (!steered) {
      plain = stiffness;
      plainValues = spline.values();
    }
    return spline;
  }

  private Spline iterate(Stencils matrix, Stiffness stiffness, double tolerance, Job job) {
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
