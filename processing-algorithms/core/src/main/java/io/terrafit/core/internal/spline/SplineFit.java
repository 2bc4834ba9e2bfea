package io.terrafit.core.internal.spline;

import static io.terrafit.core.internal.spline.Lattice.falling;
import static io.terrafit.core.internal.spline.Lattice.middle;
import static io.terrafit.core.internal.spline.Lattice.rising;
import static io.terrafit.core.internal.spline.Stencils.WIDTH;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.internal.method.Plane;
import io.terrafit.core.internal.solver.ConjugateGradients;
import io.terrafit.core.internal.solver.Convergence;
import java.util.LinkedHashMap;
import java.util.Map;

/** The normal equations of samples on a lattice, to be solved with any stiffness. One thread. */
public final class SplineFit {
  /** What the matrices and vectors of all levels take together. */
  public static final int BYTES_PER_NODE = 340;

  /** The relative residual of a final solve, and of one that only has to show held-out error. */
  private static final double FINAL = 1e-6;

  static final double TRIAL = 1e-4;

  /** With less stiffness than this, nodes between the samples are hardly held at all. */
  private static final double LEAST_STIFFNESS = 1e-4;

  /** Below this stiffness the residual in the gaps shrinks with it, and so must the tolerance. */
  private static final double BALANCED = 0.01;

  private static final int MOST_ITERATIONS = 600;

  private final Lattice lattice;
  private final Plane plane;
  private final Stencils data;
  private final double[] right;
  private double[] values;

  SplineFit(Samples samples, Lattice lattice) {
    this.lattice = lattice;
    plane = Plane.through(samples);
    data = new Stencils(lattice.nodesAcross(), lattice.nodesUp());
    right = lattice.newVector();
    values = lattice.newVector();
    for (int i = 0; i < samples.size(); i++) {
      add(samples.x(i), samples.y(i), samples.z(i), samples.weight(i));
    }
  }

  /** Fits at least one sample. */
  public static Spline of(Samples samples, Lattice lattice, Stiffness stiffness, Job job) {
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
          new ConjugateGradients(values.length, matrix::multiply, Cycle.of(matrix))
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

  private void add(double x, double y, double z, double weight) {
    double column = lattice.column(x);
    double row = lattice.row(y);
    int left = Math.min((int) column, lattice.columns() - 1);
    int bottom = Math.min((int) row, lattice.rows() - 1);
    double u = column - left;
    double v = row - bottom;
    double a = falling(u);
    double b = middle(u);
    double c = rising(u);
    double low = falling(v);
    double mid = middle(v);
    double high = rising(v);
    int at = WIDTH * left;
    double[][] first = data.bands[bottom];
    double[][] second = data.bands[bottom + 1];
    addProducts(first[0], at, weight * low * low, a, b, c);
    addProducts(first[1], at, weight * low * mid, a, b, c);
    addProducts(first[2], at, weight * low * high, a, b, c);
    addProducts(second[0], at, weight * mid * mid, a, b, c);
    addProducts(second[1], at, weight * mid * high, a, b, c);
    addProducts(data.bands[bottom + 2][0], at, weight * high * high, a, b, c);
    double pull = weight * (z - plane.heightAt(x, y));
    int node = lattice.index(left, bottom);
    addRight(node, pull * low, a, b, c);
    addRight(node + data.across, pull * mid, a, b, c);
    addRight(node + 2 * data.across, pull * high, a, b, c);
  }

  private static void addProducts(
      double[] band, int at, double weight, double a, double b, double c) {
    double ab = weight * a * b;
    double ac = weight * a * c;
    double bc = weight * b * c;
    band[at + 2] += weight * a * a;
    band[at + 3] += ab;
    band[at + 4] += ac;
    band[at + 6] += ab;
    band[at + 7] += weight * b * b;
    band[at + 8] += bc;
    band[at + 10] += ac;
    band[at + 11] += bc;
    band[at + 12] += weight * c * c;
  }

  private void addRight(int node, double pull, double a, double b, double c) {
    right[node] += pull * a;
    right[node + 1] += pull * b;
    right[node + 2] += pull * c;
  }
}
