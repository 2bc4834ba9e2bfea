package io.terrafit.core.internal.method.hermite;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.lines.LineIndex;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The triangles that carry patches: all but the slivers along the hull. A long hull edge knows
 * nothing of the sites just inside it, so its patches would swing far from them. Behind each hull
 * edge the slivers leave a shore: a chain of edges that never turns back along it.
 */
final class PatchDomain {
  private final Triangulation mesh;

  /** The mesh before it was opened along these lines. */
  private final Triangulation closed;

  private final LineIndex lines;

  /** For each triangle that is left out, its hull edge; else NONE. */
  private final int[] covers;

  /** The hull's edges in rising order, and the shore of each from its origin on. */
  private final int[] hull;

  private final int[][] shores;
  private final double spacing;

  private PatchDomain(
      Triangulation closed, Triangulation mesh, LineIndex lines, Optional<HullSlivers> slivers) {
    this.closed = closed;
    this.mesh = mesh;
    this.lines = lines;
    covers = new int[mesh.triangleCount()];
    Arrays.fill(covers, NONE);
    hull = Arrays.stream(closed.hull()).sorted().toArray();
    BitSet exposed = new BitSet();
    Arrays.stream(hull).map(mesh::origin).forEach(exposed::set);
    shores =
        Arrays.stream(hull).mapToObj(edge -> peel(edge, exposed, slivers)).toArray(int[][]::new);
    double area = IntStream.range(0, mesh.triangleCount()).mapToDouble(mesh::area).sum();
    spacing = Math.sqrt(area / mesh.vertexCount());
  }

  static PatchDomain withoutSlivers(Triangulation mesh, SampleSet samples) {
    return new PatchDomain(
        mesh, mesh, new LineIndex(List.of()), Optional.of(new HullSlivers(mesh, samples)));
  }

  /** Keeps every triangle of a mesh that was opened along lines. */
  static PatchDomain opened(Triangulation closed, Triangulation mesh, LineIndex lines) {
    return new PatchDomain(closed, mesh, lines, Optional.empty());
  }

  Triangulation mesh() {
    return mesh;
  }

  /** Returns about the distance between sites. */
  double spacing() {
    return spacing;
  }

  /** Returns the same triangles as a mesh in which places can be located. */
  Triangulation closed() {
    return closed;
  }

  /** Tells whether a line passes within a distance of a vertex. */
  boolean hasLineWithin(double distance, int vertex) {
    return lines.isWithin(distance, mesh.x(vertex), mesh.y(vertex));
  }

  /** Returns the hull edge behind which a triangle was left out, or NONE if it is kept. */
  int cover(int triangle) {
    return covers[triangle];
  }

  /** Returns a half-edge's twin if both triangles are kept, else NONE. */
  int twin(int edge) {
    int twin = mesh.twin(edge);
    return twin == NONE || covers[edge / 3] != NONE || covers[twin / 3] != NONE ? NONE : twin;
  }

  /** Returns the shore's edge behind a position along a hull edge. */
  int shoreAt(int hullEdge, double along) {
    int[] shore = shores[Arrays.binarySearch(hull, hullEdge)];
    int low = 0;
    int high = shore.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (mesh.along(hullEdge, mesh.origin(shore[middle])) <= along) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return shore[low];
  }

  private int[] peel(int hullEdge, BitSet exposed, Optional<HullSlivers> slivers) {
    IntStream.Builder shore = IntStream.builder();
    Deque<Integer> open = new ArrayDeque<>();
    open.push(hullEdge);
    while (!open.isEmpty()) {
      int edge = open.pop();
      int apex = mesh.origin(previous(edge));
      // An apex that is on the boundary already could lose its last triangle.
      if (exposed.get(apex) || slivers.isEmpty() || !slivers.get().include(edge, hullEdge)) {
        shore.add(edge);
      } else {
        exposed.set(apex);
        covers[edge / 3] = hullEdge;
        open.push(mesh.twin(next(edge)));
        open.push(mesh.twin(previous(edge)));
      }
    }
    return shore.build().toArray();
  }
}
