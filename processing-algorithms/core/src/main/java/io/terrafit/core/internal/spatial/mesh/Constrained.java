package io.terrafit.core.internal.spatial.mesh;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.IntList;
import io.terrafit.core.internal.numeric.Predicates;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A constrained Delaunay triangulation.
 *
 * @param segments for each half-edge, the number of the segment that it lies on, or NONE
 */
public record Constrained(Triangulation mesh, int[] segments) {
  /**
   * Triangulates distinct points so that segments between them, which must not cross, are edges. A
   * segment that passes through a point becomes several.
   *
   * @param ends the two points of each segment in turn
   */
  public static Constrained of(double[] x, double[] y, int[] ends, Job job) {
    Forcer forcer = new Forcer(Delaunay.withFixedNumbers(x, y, job));
    for (int segment = 0; segment < ends.length / 2; segment++) {
      job.checkCancelled();
      forcer.force(ends[2 * segment], ends[2 * segment + 1], segment);
    }
    return forcer.finish(job);
  }

  /** Sloan's method: the edges in a segment's way are flipped until none is left. */
  private static final class Forcer {
    private final MeshEditor editor;
    private final HalfEdges mesh;
    private final int[] corners;
    private final int[] twins;
    private final int[] outgoing;
    private final Map<Long, Integer> forced = new HashMap<>();

    Forcer(Triangulation start) {
      int count = start.vertexCount();
      editor =
          new MeshEditor(
              IntStream.range(0, count).mapToDouble(start::x).toArray(),
              IntStream.range(0, count).mapToDouble(start::y).toArray(),
              start.triangles());
      mesh = editor.live();
      corners = mesh.triangles();
      twins = mesh.halfedges();
      outgoing = IntStream.range(0, count).map(start::edgeFrom).toArray();
    }

    void force(int from, int to, int segment) {
      int at = from;
      while (at != to) {
        Deque<int[]> crossing = new ArrayDeque<>();
        int reached = walk(at, to, crossing);
        clear(at, reached, crossing);
        forced.put(key(at, reached), segment);
        at = reached;
      }
    }

    Constrained finish(Job job) {
      editor.legalizeAll(edge -> segment(edge) != NONE, job);
      Triangulation result = new Triangulation(editor.snapshot());
      return new Constrained(
          result, IntStream.range(0, result.edgeCount()).map(this::segment).toArray());
    }

    /** Lists the edges crossed up to the first point on the way, and returns that point. */
    private int walk(int from, int to, Deque<int[]> crossing) {
      int across = NONE;
      for (int edge : around(from)) {
        int right = corners[next(edge)];
        int left = corners[previous(edge)];
        if (side(from, right, to) >= 0 && side(from, left, to) <= 0) {
          if (side(from, to, right) == 0 || side(from, to, left) == 0) {
            return side(from, to, right) == 0 ? right : left;
          }
          across = next(edge);
        }
      }
      while (true) {
        crossing.add(new int[] {corners[across], corners[next(across)]});
        int twin = twins[across];
        int apex = corners[previous(twin)];
        if (side(from, to, apex) == 0) {
          return apex;
        }
        across = side(from, to, apex) > 0 ? next(twin) : previous(twin);
      }
    }

    private void clear(int from, int to, Deque<int[]> crossing) {
      while (!crossing.isEmpty()) {
        int[] pair = crossing.remove();
        int edge = find(pair[0], pair[1]);
        int c = corners[previous(edge)];
        int d = corners[previous(twins[edge])];
        if (side(c, d, pair[0]) * side(c, d, pair[1]) >= 0) {
          crossing.add(pair);
        } else {
          flip(edge);
          if (side(from, to, c) * side(from, to, d) < 0) {
            crossing.add(new int[] {c, d});
          }
        }
      }
    }

    private void flip(int edge) {
      int twin = twins[edge];
      editor.flip(edge);
      for (int k = 0; k < 3; k++) {
        outgoing[corners[edge / 3 * 3 + k]] = edge / 3 * 3 + k;
        outgoing[corners[twin / 3 * 3 + k]] = twin / 3 * 3 + k;
      }
    }

    private int find(int from, int to) {
      return Arrays.stream(around(from))
          .filter(edge -> corners[next(edge)] == to)
          .findFirst()
          .orElseThrow();
    }

    /** Returns the half-edges that start at a vertex. */
    private int[] around(int vertex) {
      IntList edges = new IntList();
      int start = outgoing[vertex];
      int edge = start;
      do {
        edges.add(edge);
        edge = twins[previous(edge)];
      } while (edge != start && edge != NONE);
      int back = start;
      while (edge == NONE && twins[back] != NONE) {
        back = next(twins[back]);
        edges.add(back);
      }
      return edges.toArray();
    }

    private int segment(int edge) {
      return forced.getOrDefault(key(corners[edge], corners[next(edge)]), NONE);
    }

    private int side(int a, int b, int c) {
      return Predicates.orientation(mesh.x(), mesh.y(), a, b, c);
    }

    private long key(int a, int b) {
      return (long) Math.min(a, b) * outgoing.length + Math.max(a, b);
    }
  }
}
