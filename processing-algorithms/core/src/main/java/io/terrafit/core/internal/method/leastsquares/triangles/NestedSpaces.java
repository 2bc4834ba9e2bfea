package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.method.leastsquares.triangles.BinaryTriangulation.NONE;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.Multigrid.Hierarchy;
import io.terrafit.core.internal.numeric.Multigrid.Transfer;
import io.terrafit.core.internal.numeric.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The nested spaces for multigrid. Each step undoes the last two bisections everywhere, not only
 * where the mesh is finest, so a graded mesh shrinks about fourfold just as an even one does.
 */
final class NestedSpaces {
  /** So few unknowns are solved directly. */
  private static final int DIRECT = 250;

  private static final int NEVER_REMOVED = 1 << 20;

  /** A level that keeps more than this share consists of cuts, and is solved directly. */
  private static final double LEAST_SHRINK = 0.8;

  /**
   * Where the cuts leave more than this share on the coarsest level, factoring the whole mesh takes
   * less time than the dozens of cycles that would each solve that level.
   */
  private static final double MOST_COARSEST = 0.4;

  /** So small a share of an edge lies within the first triangle along it. */
  private static final double FIRST_STEP = 0x1p-24;

  private NestedSpaces() {}

  /** Takes the vertices along cuts, which every level keeps so that it can break there too. */
  static Hierarchy of(LevelMesh mesh, int[] seams, Job job) {
    int[] ranks = ranks(mesh, seams);
    List<Transfer> transfers = new ArrayList<>();
    int[] fine = IntStream.range(0, mesh.nodeCount()).toArray();
    for (int least = 2; fine.length > DIRECT; least += 2) {
      int keep = least;
      int[] coarse = Arrays.stream(fine).filter(n -> ranks[mesh.vertexOf(n)] >= keep).toArray();
      if (coarse.length >= (seams.length == 0 ? 1 : LEAST_SHRINK) * fine.length) {
        break;
      }
      transfers.add(new Transfer(prolongation(mesh, fine, coarse, job)));
      fine = coarse;
    }
    if (seams.length > 0 && fine.length > MOST_COARSEST * mesh.nodeCount()) {
      transfers.clear();
      fine = IntStream.range(0, mesh.nodeCount()).toArray();
    }
    return new Hierarchy(
        transfers,
        Arrays.stream(fine).mapToDouble(mesh::column).toArray(),
        Arrays.stream(fine).mapToDouble(mesh::row).toArray());
  }

  /** Returns for each vertex the length of the longest chain of vertices that depend on it. */
  private static int[] ranks(LevelMesh mesh, int... seams) {
    BinaryTriangulation tree = mesh.tree();
    int[] ranks = new int[mesh.vertexCount()];
    Arrays.setAll(ranks, vertex -> tree.end(vertex, 0) == NONE ? NEVER_REMOVED : 0);
    Arrays.stream(seams).forEach(vertex -> ranks[vertex] = NEVER_REMOVED);
    // The first of each pair of children is (middle, apex, left); later pairs are deeper.
    for (int child = tree.triangleCount() - 2; child >= tree.rootCount(); child -= 2) {
      int middle = tree.corner(child, 0);
      int apex = tree.corner(child, 1);
      if (middle < ranks.length) {
        ranks[apex] = Math.max(ranks[apex], ranks[middle] + 1);
      }
    }
    return ranks;
  }

  private static SparseMatrix prolongation(LevelMesh mesh, int[] fine, int[] coarse, Job job) {
    int[] coarseIndex = new int[mesh.nodeCount()];
    Arrays.fill(coarseIndex, NONE);
    for (int i = 0; i < coarse.length; i++) {
      coarseIndex[mesh.unknown(coarse[i])] = i;
    }
    BitSet copied = new BitSet();
    IntStream.range(mesh.vertexCount(), mesh.nodeCount()).map(mesh::vertexOf).forEach(copied::set);
    Interpolation interpolation = new Interpolation(mesh, coarseIndex, copied);
    return SparseMatrix.build(
        fine.length,
        coarse.length,
        (i, row) -> interpolation.add(mesh.unknown(fine[i]), 1, row),
        job);
  }

  /**
   * Writes an unknown in terms of those of a coarser level.
   *
   * @param index each unknown's place on that level, or NONE
   * @param copied the vertices that have a node on each side of a cut
   */
  private record Interpolation(LevelMesh mesh, int[] index, BitSet copied) {
    void add(int unknown, double weight, SparseMatrix.Row row) {
      if (index[unknown] == NONE) {
        add(facing(mesh.tree().end(unknown, 0), unknown), weight / 2, row);
        add(facing(mesh.tree().end(unknown, 1), unknown), weight / 2, row);
      } else {
        row.add(index[unknown], weight);
      }
    }

    /** Returns the unknown of an edge's end that is on the side of the edge's middle. */
    private int facing(int end, int middle) {
      if (!copied.get(end)) {
        return end;
      }
      BinaryTriangulation tree = mesh.tree();
      double column = tree.column(end) + FIRST_STEP * (tree.column(middle) - tree.column(end));
      double row = tree.row(end) + FIRST_STEP * (tree.row(middle) - tree.row(end));
      int face = mesh.faceOf(tree.locate(column, row, mesh.vertexCount(), new double[3]));
      return IntStream.range(3 * face, 3 * face + 3)
          .map(mesh::node)
          .filter(node -> mesh.vertexOf(node) == end)
          .map(mesh::unknown)
          .findFirst()
          .orElse(end);
    }
  }
}
