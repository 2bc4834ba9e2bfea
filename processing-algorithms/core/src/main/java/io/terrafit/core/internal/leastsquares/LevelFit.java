package io.terrafit.core.internal.leastsquares;

import io.terrafit.core.Surface;
import java.util.Arrays;

/**
 * A piecewise linear function on one level; beyond the root cells it keeps its value at their edge.
 *
 * @param values by vertex; their number says which level this is
 */
record LevelFit(BinaryTriangulation tree, double[] values) implements Surface {
  @Override
  public double heightAt(double x, double y) {
    double[] weights = new double[3];
    int triangle = tree.locate(tree.roots().column(x), tree.roots().row(y), values.length, weights);
    return weights[0] * values[tree.corner(triangle, 0)]
        + weights[1] * values[tree.corner(triangle, 1)]
        + weights[2] * values[tree.corner(triangle, 2)];
  }

  LevelMesh layOut() {
    return new LevelMesh(tree, values.length);
  }

  /** Returns the same function on a finer level, which the nesting of the spaces allows. */
  LevelFit refinedTo(int vertices) {
    double[] finer = Arrays.copyOf(values, vertices);
    for (int v = values.length; v < vertices; v++) {
      finer[v] = (finer[tree.end(v, 0)] + finer[tree.end(v, 1)]) / 2;
    }
    return new LevelFit(tree, finer);
  }
}
