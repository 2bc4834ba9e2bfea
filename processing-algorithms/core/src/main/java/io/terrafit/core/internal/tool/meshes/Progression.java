package io.terrafit.core.internal.tool.meshes;

import io.terrafit.core.Job;
import io.terrafit.core.internal.method.loop.ControlMesh;
import io.terrafit.core.internal.method.loop.LoopSurface;
import io.terrafit.core.internal.numeric.ConjugateGradients;
import io.terrafit.core.meshes.MeshInterpolant;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * One step of Xu's section 5, for a surface's last number. The subdivided solution is right at the
 * old vertices already, and no two of them are neighbours. So they drop out of the equations for
 * its correction, which leaves the well-conditioned system (5.5) for the new vertices.
 */
public final class Progression {
  private static final double TOLERANCE = 1e-12;
  private static final int MOST_STEPS = 200;
  private static final int BATCH = 4096;

  private final LoopSurface fine;
  private final int oldCount;

  /** The field less the coarse interpolant at each new vertex, or NaN. */
  private final double[] misfits;

  Progression(LoopSurface coarse, MeshInterpolant.Field field, Job job) {
    fine = coarse.subdivided();
    oldCount = coarse.mesh().vertexCount();
    int width = fine.width();
    double[] limits = fine.limits();
    misfits = sample(field, limits, width, oldCount, job);
    Arrays.setAll(misfits, i -> misfits[i] - limits[(oldCount + i + 1) * width - 1]);
  }

  /** Returns the field at the places with which rows begin, from one row on. */
  static double[] sample(
      MeshInterpolant.Field field, double[] rows, int width, int first, Job job) {
    double[] values = new double[rows.length / width - first];
    job.forRanges(
        values.length,
        BATCH,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int at = (first + i) * width;
            values[i] = field.valueAt(rows[at], rows[at + 1], rows[at + 2]);
          }
        });
    return values;
  }

  public double rmsError() {
    return Math.sqrt(known().map(misfit -> misfit * misfit).average().orElse(Double.NaN));
  }

  public double maxError() {
    return known().map(Math::abs).max().orElse(Double.NaN);
  }

  public int unknown() {
    return misfits.length - (int) known().count();
  }

  /** Returns the subdivided surface, changed to meet the field at the new vertices too. */
  LoopSurface corrected(Job job) {
    ControlMesh mesh = fine.mesh();
    double[] ones = new double[mesh.vertexCount()];
    Arrays.fill(ones, 0, oldCount, 1);
    double[] ownWeights = limits(ones);
    double[] change = new double[misfits.length];
    // The boundary does not depend on the inside, so each alone has a symmetric system.
    for (boolean boundary : new boolean[] {true, false}) {
      ConjugateGradients.Operator matrix =
          (vector, result) -> {
            double[] limits = limits(completed(vector, ownWeights));
            Arrays.setAll(result, i -> isOn(boundary, i) ? limits[oldCount + i] : 0);
          };
      double[] right = new double[misfits.length];
      matrix.apply(change, right);
      Arrays.setAll(right, i -> isOn(boundary, i) ? wanted(i) - right[i] : 0);
      double[] part = new double[misfits.length];
      new ConjugateGradients(part.length, matrix, (v, r) -> System.arraycopy(v, 0, r, 0, v.length))
          .solve(right, part, TOLERANCE, MOST_STEPS, job)
          .require();
      Arrays.setAll(change, i -> change[i] + part[i]);
    }
    double[] all = completed(change, ownWeights);
    int width = fine.width();
    double[] control = new double[all.length * width];
    Arrays.setAll(
        control,
        i -> fine.control(i / width, i % width) + (i % width == width - 1 ? all[i / width] : 0));
    return new LoopSurface(mesh, control, width);
  }

  /** Adds to a change at the new vertices the one at the old that keeps their limits. */
  private double[] completed(double[] change, double[] ownWeights) {
    double[] all = new double[oldCount + change.length];
    System.arraycopy(change, 0, all, oldCount, change.length);
    double[] moved = limits(all);
    for (int vertex = 0; vertex < oldCount; vertex++) {
      all[vertex] = -moved[vertex] / ownWeights[vertex];
    }
    return all;
  }

  private double[] limits(double[] control) {
    return new LoopSurface(fine.mesh(), control, 1).limits();
  }

  private boolean isOn(boolean boundary, int i) {
    return fine.mesh().isOnBoundary(oldCount + i) == boundary;
  }

  private double wanted(int i) {
    return Double.isFinite(misfits[i]) ? misfits[i] : 0;
  }

  private DoubleStream known() {
    return Arrays.stream(misfits).filter(Double::isFinite);
  }
}
