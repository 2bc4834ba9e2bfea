package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.ConjugateGradients;
import io.terrafit.core.internal.numeric.SparseMatrix;
import io.terrafit.core.internal.numeric.SymmetricMatrix;
import java.util.Arrays;

/**
 * The paper's system (3.2): control values whose limit takes given values at the vertices. Its
 * condition is bounded, so conjugate gradients need a number of steps that does not grow with the
 * mesh.
 */
public final class VertexInterpolation {
  private static final double TOLERANCE = 1e-13;
  private static final int MOST_STEPS = 1000;

  private final ControlMesh mesh;

  /** Each vertex's 1 / l. Multiplied by it, the rows of the system are ones and a diagonal. */
  private final double[] scales;

  /** The scaled rows without what inner vertices take from the boundary, and thus symmetric. */
  private final SymmetricMatrix symmetric;

  private VertexInterpolation(ControlMesh mesh, Job job) {
    this.mesh = mesh;
    scales = new double[mesh.vertexCount()];
    Star star = new Star();
    Arrays.setAll(scales, vertex -> star.around(mesh, vertex).limitScale());
    symmetric = SymmetricMatrix.build(scales.length, this::fillRow, job);
  }

  private void fillRow(int vertex, SparseMatrix.Row row) {
    Star star = new Star().around(mesh, vertex);
    row.add(vertex, scales[vertex] - (star.isOnBoundary() ? 2 : star.size()));
    for (int j = 0; j < star.size(); j++) {
      if (star.isOnBoundary() ? star.isBoundaryEdge(j) : !mesh.isOnBoundary(star.neighbour(j))) {
        row.add(star.neighbour(j), 1);
      }
    }
  }

  /** Returns the surface through points given as {@code width} numbers for each vertex in turn. */
  public static LoopSurface through(ControlMesh mesh, double[] points, int width, Job job) {
    LoopSurface data = new LoopSurface(mesh, points, width);
    VertexInterpolation system = new VertexInterpolation(mesh, job);
    double[] control = new double[points.length];
    job.forEach(
        width,
        k -> {
          // About the mean, so that the tolerance refers to the spread of map coordinates.
          double[] values = data.column(k);
          double mean = Arrays.stream(values).average().orElse(0);
          Arrays.setAll(values, vertex -> values[vertex] - mean);
          double[] solved = system.solve(values, job);
          for (int vertex = 0; vertex < solved.length; vertex++) {
            control[vertex * width + k] = mean + solved[vertex];
          }
        });
    return new LoopSurface(mesh, control, width);
  }

  /**
   * Returns the control values, by conjugate gradients: the boundary curves first, then the rest.
   */
  private double[] solve(double[] values, Job job) {
    double[] diagonal = symmetric.diagonal();
    ConjugateGradients solver =
        new ConjugateGradients(
            symmetric,
            (vector, result) -> Arrays.setAll(result, i -> vector[i] / diagonal[i]),
            job);
    double[] control = new double[values.length];
    for (boolean boundary : new boolean[] {true, false}) {
      double[] right = new LoopSurface(mesh, control, 1).limits();
      Arrays.setAll(
          right, v -> mesh.isOnBoundary(v) == boundary ? scales[v] * (values[v] - right[v]) : 0);
      double[] part = new double[values.length];
      solver.solve(right, part, TOLERANCE, MOST_STEPS, job).require();
      ConjugateGradients.addMultiple(control, 1, part);
    }
    return control;
  }
}
