package io.terrafit.core.internal.leastsquares;

import static io.terrafit.core.internal.leastsquares.BinaryTriangulation.NONE;

import io.terrafit.core.Job;
import io.terrafit.core.internal.solver.Multigrid.Hierarchy;
import io.terrafit.core.internal.solver.Multigrid.Transfer;
import io.terrafit.core.internal.solver.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The nested spaces for multigrid. Each step undoes the last two bisections everywhere, not only
 * where the mesh is finest, so a graded mesh shrinks about fourfold just as an even one does.
 */
final class Coarsening {
  /** So few unknowns are solved directly. */
  private static final int DIRECT = 500;

  private static final int NEVER_REMOVED = 1 << 20;

  private Coarsening() {}

  static Hierarchy of(LevelMesh mesh, Job job) {
    int[] ranks = ranks(mesh);
    List<Transfer> transfers = new ArrayList<>();
    int[] fine = IntStream.range(0, mesh.nodeCount()).toArray();
    for (int least = 2; fine.length > DIRECT; least += 2) {
      int keep = least;
      int[] coarse = Arrays.stream(fine).filter(n -> ranks[mesh.vertexOf(n)] >= keep).toArray();
      if (coarse.length == fine.length) {
        break;
      }
      transfers.add(new Transfer(prolongation(mesh, fine, coarse, job)));
      fine = coarse;
    }
    return new Hierarchy(
        transfers,
        Arrays.stream(fine).mapToDouble(mesh::column).toArray(),
        Arrays.stream(fine).mapToDouble(mesh::row).toArray());
  }

  /** Returns for each vertex the length of the longest chain of vertices that depend on it. */
  private static int[] ranks(LevelMesh mesh) {
    BinaryTriangulation tree = mesh.tree();
    int[] ranks = new int[mesh.nodeCount()];
    Arrays.setAll(ranks, vertex -> tree.end(vertex, 0) == NONE ? NEVER_REMOVED : 0);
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
      coarseIndex[mesh.vertexOf(coarse[i])] = i;
    }
    return SparseMatrix.build(
        fine.length,
        coarse.length,
        (i, row) -> interpolate(mesh.tree(), mesh.vertexOf(fine[i]), 1, coarseIndex, row),
        job);
  }

  private static void interpolate(
      BinaryTriangulation tree, int vertex, double weight, int[] index, SparseMatrix.Row row) {
    if (index[vertex] == NONE) {
      interpolate(tree, tree.end(vertex, 0), weight / 2, index, row);
      interpolate(tree, tree.end(vertex, 1), weight / 2, index, row);
    } else {
      row.add(index[vertex], weight);
    }
  }
}
