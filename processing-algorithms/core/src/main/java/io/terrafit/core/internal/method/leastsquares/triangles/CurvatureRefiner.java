package io.terrafit.core.internal.method.leastsquares.triangles;

import io.terrafit.core.Job;
import java.util.stream.LongStream;

/**
 * Refines beside edges where the fit bends so much that a curve would leave it by the tolerance.
 */
record CurvatureRefiner(double tolerance) implements MeshRefiner {
  /** A fit on fewer cells than these levels have can be flat where the data are not. */
  private static final int UNCONDITIONAL_LEVELS = 2;

  /** A parabola that turns by J over a length h stands Jh/8 off its chord. */
  private static final double SAG = 1.0 / 8;

  @Override
  public long[] cellsToRefine(int level, LevelFit coarser, Job job) {
    RootGrid roots = coarser.tree().roots();
    LevelMesh mesh = coarser.layOut();
    double[] values = mesh.byNode(coarser.values());
    SlopeJump bend = new SlopeJump(mesh);
    LongStream.Builder cells = LongStream.builder();
    for (int slot = 0; slot < 3 * mesh.faceCount(); slot++) {
      if (bend.across(slot)
          && (level < UNCONDITIONAL_LEVELS
              || SAG * Math.abs(bend.jump(values)) * bend.length() > tolerance)) {
        int[] nodes = bend.nodes;
        // One cell towards each end of the edge, on this face's side of it.
        for (int end = 2; end < 4; end++) {
          double column = mesh.column(nodes[0]) + mesh.column(nodes[2]) + mesh.column(nodes[3]);
          double row = mesh.row(nodes[0]) + mesh.row(nodes[2]) + mesh.row(nodes[3]);
          cells.add(
              roots.cell(
                  level,
                  (column + 2 * mesh.column(nodes[end])) / 5,
                  (row + 2 * mesh.row(nodes[end])) / 5));
        }
      }
    }
    job.checkCancelled();
    return cells.build().sorted().distinct().toArray();
  }
}
