package io.terrafit.core.internal.tool.simplify;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * A growing Delaunay mesh of whole-numbered points. Half-edge {@code 3t + k} leaves corner k of
 * triangle t, and triangles turn from the x axis towards the y axis.
 */
final class LatticeMesh {
  private static final int NONE = -1;

  private int[] xy = new int[64];
  private int[] corners = new int[192];
  private int[] twins = new int[192];
  private int vertexCount;
  private int triangleCount;
  private final BitSet dropped = new BitSet();

  /** The triangles around the vertex being inserted, each with that vertex as its last corner. */
  private int[] star = new int[16];

  private int starSize;

  /** The start, end and twin of each edge of the hollow that a new vertex opens. */
  private final int[] hollow = new int[12];

  /** Starts with two triangles whose corners lie just outside a raster. */
  LatticeMesh(int columns, int rows) {
    addVertex(-1, -1);
    addVertex(columns, -1);
    addVertex(columns, rows);
    addVertex(-1, rows);
    set(addTriangle(), 2, 0, 1, NONE);
    set(addTriangle(), 0, 2, 3, 0);
  }

  int vertexCount() {
    return vertexCount;
  }

  /** Counts the triangles, the dropped ones too. */
  int triangleCount() {
    return triangleCount;
  }

  boolean isDropped(int triangle) {
    return dropped.get(triangle);
  }

  int vertex(int edge) {
    return corners[edge];
  }

  /** Returns the column at which a half-edge starts. */
  int x(int edge) {
    return xy[2 * corners[edge]];
  }

  /** Returns the row at which a half-edge starts. */
  int y(int edge) {
    return xy[2 * corners[edge] + 1];
  }

  /** Takes triangles out. The edges that this lays bare are never flipped again. */
  void drop(IntPredicate unwanted) {
    for (int edge = 0; edge < 3 * triangleCount; edge++) {
      if (edge % 3 == 0 && unwanted.test(edge / 3)) {
        dropped.set(edge / 3);
      }
      if (dropped.get(edge / 3) && twins[edge] != NONE) {
        twins[twins[edge]] = NONE;
      }
    }
  }

  /** Adds a point in or on a triangle, and names each triangle that is new or has changed. */
  void insert(int triangle, int x, int y, IntConsumer changed) {
    int split = NONE;
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      split = side(edge, x, y) == 0 ? edge : split;
    }
    starSize = 0;
    int vertex = addVertex(x, y);
    if (split == NONE) {
      open(3 * triangle, 3);
      fan(vertex, true);
    } else {
      open(next(split), 2);
      if (twins[split] != NONE) {
        open(next(twins[split]), 2);
      }
      fan(vertex, twins[split] != NONE);
    }
    for (int i = 0; i < starSize; i++) {
      while (mustFlip(3 * star[i])) {
        flip(star[i]);
      }
    }
    for (int i = 0; i < starSize; i++) {
      changed.accept(star[i]);
    }
  }

  /** Returns twice the area between a half-edge and a point, positive on its triangle's side. */
  long side(int edge, long x, long y) {
    int end = next(edge);
    return ((long) x(end) - x(edge)) * (y - y(edge)) - ((long) y(end) - y(edge)) * (x - x(edge));
  }

  static int next(int edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
  }

  /** Adds successive edges of one triangle to the hollow; the first of them reuses its place. */
  private void open(int first, int count) {
    int edge = first;
    for (int k = 0; k < count; k++) {
      hollow[3 * starSize] = corners[edge];
      hollow[3 * starSize + 1] = corners[next(edge)];
      hollow[3 * starSize + 2] = twins[edge];
      addToStar(k == 0 ? first / 3 : addTriangle());
      edge = next(edge);
    }
  }

  private void fan(int vertex, boolean closed) {
    for (int i = 0; i < starSize; i++) {
      set(star[i], hollow[3 * i], hollow[3 * i + 1], vertex, hollow[3 * i + 2]);
    }
    for (int i = closed ? 0 : 1; i < starSize; i++) {
      link(3 * star[i] + 2, 3 * star[(i + starSize - 1) % starSize] + 1);
    }
  }

  /** Turns triangle abv and its neighbour bad into adv and dbv. */
  private void flip(int triangle) {
    int edge = 3 * triangle;
    int ad = next(twins[edge]);
    int db = next(ad);
    int other = ad / 3;
    int d = corners[db];
    int beyondAd = twins[ad];
    set(other, d, corners[edge + 1], corners[edge + 2], twins[db]);
    link(3 * other + 1, twins[edge + 1]);
    link(3 * other + 2, edge + 1);
    corners[edge + 1] = d;
    link(edge, beyondAd);
    addToStar(other);
  }

  /** The two angles that face an edge exceed a half turn if their cotangents sum below zero. */
  private boolean mustFlip(int edge) {
    int twin = twins[edge];
    if (twin == NONE) {
      return false;
    }
    int near = edge + 2;
    int far = next(next(twin));
    long nearCosine = dot(near, edge, twin);
    long farCosine = -dot(far, edge, twin);
    long nearSine = side(edge, x(near), y(near));
    long farSine = side(twin, x(far), y(far));
    long high = Math.multiplyHigh(nearCosine, farSine);
    long otherHigh = Math.multiplyHigh(farCosine, nearSine);
    return high == otherHigh
        ? Long.compareUnsigned(nearCosine * farSine, farCosine * nearSine) < 0
        : high < otherHigh;
  }

  private long dot(int apex, int a, int b) {
    return ((long) x(a) - x(apex)) * (x(b) - x(apex)) + ((long) y(a) - y(apex)) * (y(b) - y(apex));
  }

  private void set(int triangle, int a, int b, int c, int beyondAb) {
    corners[3 * triangle] = a;
    corners[3 * triangle + 1] = b;
    corners[3 * triangle + 2] = c;
    link(3 * triangle, beyondAb);
    twins[3 * triangle + 1] = NONE;
    twins[3 * triangle + 2] = NONE;
  }

  private void link(int edge, int twin) {
    twins[edge] = twin;
    if (twin != NONE) {
      twins[twin] = edge;
    }
  }

  private int addVertex(int x, int y) {
    if (2 * vertexCount == xy.length) {
      xy = Arrays.copyOf(xy, 4 * vertexCount);
    }
    xy[2 * vertexCount] = x;
    xy[2 * vertexCount + 1] = y;
    vertexCount++;
    return vertexCount - 1;
  }

  private int addTriangle() {
    if (3 * triangleCount == corners.length) {
      corners = Arrays.copyOf(corners, 3 * (triangleCount + triangleCount / 2));
      twins = Arrays.copyOf(twins, corners.length);
    }
    triangleCount++;
    return triangleCount - 1;
  }

  private void addToStar(int triangle) {
    if (starSize == star.length) {
      star = Arrays.copyOf(star, 2 * starSize);
    }
    star[starSize] = triangle;
    starSize++;
  }
}
