package io.terrafit.core.internal.spatial.mesh;

import io.terrafit.core.TriangleMesh;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An immutable half-edge mesh that tiles the convex hull of planar points, safe to share between
 * threads. Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, counter-clockwise.
 */
public final class Triangulation {
  /** Stands for no half-edge: the twin of a hull edge, or the edge of a repeated point. */
  public static final int NONE = -1;

  private final HalfEdges mesh;
  private final Locator locator;

  /** A half-edge that starts at each vertex; on the hull, the hull's. */
  private final int[] outgoing;

  Triangulation(HalfEdges mesh) {
    this.mesh = mesh;
    locator = new Locator(mesh);
    outgoing = outgoing(mesh.triangles(), mesh.halfedges(), mesh.x().length);
  }

  /** Returns a half-edge that leaves each vertex: the one along the boundary, if there is one. */
  public static int[] outgoing(int[] triangles, int[] twins, int vertexCount) {
    int[] outgoing = new int[vertexCount];
    Arrays.fill(outgoing, NONE);
    for (int edge = 0; edge < triangles.length; edge++) {
      if (outgoing[triangles[edge]] == NONE || twins[edge] == NONE) {
        outgoing[triangles[edge]] = edge;
      }
    }
    return outgoing;
  }

  /** Returns the half-edge that follows this one in its triangle. */
  public static int next(int edge) {
    return edge + 1 - 3 * (corner(edge) >> 1);
  }

  /** Returns the half-edge that precedes this one in its triangle. */
  public static int previous(int edge) {
    return edge - 1 + 3 * (corner(edge) - 1 >>> 31);
  }

  /** Pairs the half-edges of the first {@code count} corners, in linear time. */
  public static int[] twins(int[] triangles, int count, int vertexCount) {
    int[] first = new int[vertexCount];
    int[] later = new int[count];
    Arrays.fill(first, NONE);
    for (int e = 0; e < count; e++) {
      int low = Math.min(triangles[e], triangles[next(e)]);
      later[e] = first[low];
      first[low] = e;
    }
    int[] twins = new int[triangles.length];
    int[] waiting = new int[vertexCount];
    Arrays.fill(twins, NONE);
    Arrays.fill(waiting, NONE);
    for (int low = 0; low < vertexCount; low++) {
      for (int e = first[low]; e != NONE; e = later[e]) {
        int high = Math.max(triangles[e], triangles[next(e)]);
        int other = waiting[high];
        waiting[high] = e;
        if (other != NONE
            && triangles[other] == triangles[next(e)]
            && triangles[next(other)] == triangles[e]) {
          twins[e] = other;
          twins[other] = e;
        }
      }
    }
    return twins;
  }

  /** The remainder by 3. Which corner comes next is chance, so a branch on it is mispredicted. */
  private static int corner(int edge) {
    return edge - 3 * (int) (edge * 0xAAAAAAABL >>> 33);
  }

  public int vertexCount() {
    return outgoing.length;
  }

  public int triangleCount() {
    return edgeCount() / 3;
  }

  /** Returns the number of half-edges. */
  public int edgeCount() {
    return mesh.triangles().length;
  }

  public double x(int vertex) {
    return mesh.x()[vertex];
  }

  public double y(int vertex) {
    return mesh.y()[vertex];
  }

  /** Returns the vertex at which a half-edge starts. */
  public int origin(int edge) {
    return mesh.triangles()[edge];
  }

  /** Returns the vertex at which a half-edge ends. */
  public int target(int edge) {
    return origin(next(edge));
  }

  /** Returns how far a half-edge runs in x. */
  public double dx(int edge) {
    return x(target(edge)) - x(origin(edge));
  }

  /** Returns how far a half-edge runs in y. */
  public double dy(int edge) {
    return y(target(edge)) - y(origin(edge));
  }

  public double length(int edge) {
    return Math.sqrt(dx(edge) * dx(edge) + dy(edge) * dy(edge));
  }

  /**
   * Returns where a vertex's foot lies on the line of a half-edge: 0 at its origin, 1 at its end.
   */
  public double along(int edge, int vertex) {
    return locator.along(edge, x(vertex), y(vertex));
  }

  /** Returns the same edge in the neighbouring triangle, or {@link #NONE} on the hull. */
  public int twin(int edge) {
    return mesh.halfedges()[edge];
  }

  /**
   * Returns a half-edge that starts at a vertex, or {@link #NONE} for a repeated point. On the hull
   * it is the hull's edge, so {@link #turn} reaches all the vertex's triangles from it.
   */
  public int edgeFrom(int vertex) {
    return outgoing[vertex];
  }

  /** Returns the next half-edge counter-clockwise about this one's origin, or {@link #NONE}. */
  public int turn(int edge) {
    return twin(previous(edge));
  }

  /** Returns the hull's half-edges, counter-clockwise. */
  public int[] hull() {
    int first = IntStream.range(0, edgeCount()).filter(e -> twin(e) == NONE).min().orElseThrow();
    return IntStream.concat(
            IntStream.of(first),
            IntStream.iterate(mesh.nextOnHull(first), edge -> edge != first, mesh::nextOnHull))
        .toArray();
  }

  /** Returns a copy of the vertices of each triangle in turn. */
  public int[] triangles() {
    return mesh.triangles().clone();
  }

  /** Returns a triangle's area. Rounding can leave a sliver with 0. */
  public double area(int triangle) {
    int a = origin(3 * triangle);
    int b = origin(3 * triangle + 1);
    int c = origin(3 * triangle + 2);
    return Math.abs((x(b) - x(a)) * (y(c) - y(a)) - (y(b) - y(a)) * (x(c) - x(a))) / 2;
  }

  /**
   * Returns the triangle that holds a finite place, the least one if it lies on an edge. Outside
   * the hull the answer is negative: the complement ({@code ~}) of the nearest hull edge.
   */
  public int locate(double x, double y) {
    return locator.locate(x, y);
  }

  /** Gives the same answer sooner, with an earlier answer for a place nearby as the hint. */
  public int locate(double x, double y, int hint) {
    return locator.locate(x, y, hint);
  }

  /** Returns where the point of a half-edge nearest to a place lies, from 0 (origin) to 1. */
  public double nearestAlong(int edge, double x, double y) {
    return Math.max(0, Math.min(1, locator.along(edge, x, y)));
  }

  /**
   * Returns the same triangles with some edges opened into boundaries. It can be walked from
   * triangle to triangle, but places must be located, and the hull found, in this one.
   *
   * @param corners the new vertex at which each half-edge starts
   * @param sources the present vertex of each new one
   */
  public Triangulation opened(int[] corners, int[] sources, IntPredicate cut) {
    return new Triangulation(
        new HalfEdges(
            Arrays.stream(sources).mapToDouble(this::x).toArray(),
            Arrays.stream(sources).mapToDouble(this::y).toArray(),
            corners.clone(),
            IntStream.range(0, edgeCount()).map(e -> cut.test(e) ? NONE : twin(e)).toArray()));
  }

  /** Returns these triangles in space, with a height for each vertex. */
  public TriangleMesh withHeights(IntToDoubleFunction height) {
    double[] xyz = new double[3 * vertexCount()];
    for (int v = 0; v < vertexCount(); v++) {
      xyz[3 * v] = x(v);
      xyz[3 * v + 1] = y(v);
      xyz[3 * v + 2] = height.applyAsDouble(v);
    }
    return new TriangleMesh(xyz, mesh.triangles());
  }
}
