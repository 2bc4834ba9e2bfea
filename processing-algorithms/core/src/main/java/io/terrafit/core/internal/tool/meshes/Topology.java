package io.terrafit.core.internal.tool.meshes;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.internal.method.loop.ControlMesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** What the schemes ask of a manifold's triangles. */
final class Topology {
  /** Beyond this, the half-edges and numbers of a mesh would not fit arrays. */
  private static final double MOST_NUMBERS = 2e9;

  /** For each triangle of the finest level: its tables, while they are built, and normals. */
  private static final int BYTES_A_TRIANGLE = 160;

  /** The same for each number at the vertices, which is held in several forms. */
  private static final int BYTES_A_NUMBER = 20;

  private Topology() {}

  /** Connects a mesh that has been repaired. */
  static ControlMesh of(ValueMesh mesh) {
    return ControlMesh.of(mesh.triangles().vertexCount(), mesh.corners());
  }

  static int[] corners(ControlMesh mesh) {
    int[] corners = new int[3 * mesh.triangleCount()];
    Arrays.setAll(corners, mesh::origin);
    return corners;
  }

  /** Returns the vertex of a split mesh that halves a half-edge of the mesh before. */
  static int middle(ControlMesh fine, int edge) {
    return fine.origin(3 * (4 * (edge / 3) + 3) + edge % 3);
  }

  /** Returns the vertices of each boundary, in order. */
  static List<int[]> boundaries(ControlMesh mesh) {
    List<int[]> loops = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int start = 0; start < mesh.vertexCount(); start++) {
      if (mesh.isOnBoundary(start) && !seen.get(start)) {
        IntStream.Builder loop = IntStream.builder();
        for (int v = start; !seen.get(v); v = mesh.origin(next(mesh.leaving(v)))) {
          seen.set(v);
          loop.add(v);
        }
        loops.add(loop.build().toArray());
      }
    }
    return loops;
  }

  /** Returns how many triangles fit in memory with this many numbers at each vertex. */
  static double room(int width, Job job) {
    double bytesEach = BYTES_A_TRIANGLE + (double) BYTES_A_NUMBER * width;
    return Math.min(MOST_NUMBERS / Math.max(6, width), job.memory() / bytesEach);
  }

  /** Refuses more levels than fit, where each has four times the triangles of the one before. */
  static void requireRoom(double triangles, int levels, int width, Job job) {
    if (levels < 0) {
      throw new BadInputException("levels must be at least 0, not %d.", levels);
    }
    int most = (int) Math.floor(Math.log(room(width, job) / triangles) / Math.log(4));
    if (levels > Math.max(0, most)) {
      throw new BadInputException(
          "%d levels need %,.0f triangles, but memory holds %,.0f. Give --levels %d or less.",
          levels, triangles * Math.pow(4, levels), room(width, job), Math.max(0, most));
    }
  }
}
