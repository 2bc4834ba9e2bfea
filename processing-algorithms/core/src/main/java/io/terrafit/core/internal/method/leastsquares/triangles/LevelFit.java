package io.terrafit.core.internal.method.leastsquares.triangles;

import io.terrafit.core.Surface;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.data.CompartmentTrend;
import java.util.Arrays;

/**
 * A piecewise linear function on one level; beyond the root cells it keeps its value at their edge.
 *
 * @param values by vertex; their number says which level this is, unless there is a cut
 * @param cut the level's mesh as lines cut it, or null without lines
 */
record LevelFit(BinaryTriangulation tree, double[] values, MeshCut cut) implements Surface {
  @Override
  public double heightAt(double x, double y) {
    if (cut != null) {
      return cut.heightAt(x, y, values);
    }
    double[] weights = new double[3];
    int triangle = tree.locate(tree.roots().column(x), tree.roots().row(y), values.length, weights);
    return weights[0] * values[tree.corner(triangle, 0)]
        + weights[1] * values[tree.corner(triangle, 1)]
        + weights[2] * values[tree.corner(triangle, 2)];
  }

  LevelMesh layOut() {
    return cut == null ? new LevelMesh(tree, values.length) : cut.mesh();
  }

  /** Returns the triangles of this function plus a trend. */
  TriangleMesh toMesh(CompartmentTrend trend) {
    return cut == null
        ? layOut()
            .withHeights(values)
            .mapped((x, y, z) -> new double[] {x, y, z + trend.heightAt(x, y)})
        : cut.toMesh(trend, values);
  }

  /**
   * Returns the same function on a finer level, which the nesting of the spaces allows. Along a cut
   * it is only a first guess.
   */
  LevelFit refinedTo(int vertices) {
    int known = cut == null ? values.length : cut.mesh().vertexCount();
    if (known == vertices) {
      return this;
    }
    double[] finer = Arrays.copyOf(values, vertices);
    for (int v = known; v < vertices; v++) {
      finer[v] = (finer[tree.end(v, 0)] + finer[tree.end(v, 1)]) / 2;
    }
    return new LevelFit(tree, finer, null);
  }
}
