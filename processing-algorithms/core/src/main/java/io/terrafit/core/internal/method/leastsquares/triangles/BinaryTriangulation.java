package io.terrafit.core.internal.method.leastsquares.triangles;

import java.util.Arrays;

/**
 * Right triangles refined by longest-edge bisection, always without hanging vertices. Vertices are
 * numbered as they appear, so the first n of them, for any n, are a coarser triangulation.
 *
 * <pre>
 *            apex                 A triangle is (apex, left, right), counter-clockwise.
 *            /|\                  Its children are (middle, apex, left)
 *           /0|1\                 and (middle, right, apex).
 *      left --+-- right
 *           middle
 * </pre>
 */
final class BinaryTriangulation {
  /** Stands for no triangle or no vertex. */
  static final int NONE = -1;

  private final RootGrid roots;

  /** Column and row of each vertex, in root cells. */
  private double[] places = new double[256];

  /** The ends of the edge that each vertex halved. */
  private int[] ends = new int[256];

  private int[] corners = new int[768];

  /** For a leaf, the leaves across the edges opposite its three corners. */
  private int[] neighbours = new int[768];

  /** The first of a triangle's two children; the second follows it. */
  private int[] firstChild = new int[256];

  private int vertexCount;
  private int triangleCount;

  BinaryTriangulation(RootGrid roots) {
    this.roots = roots;
    int across = roots.columns() + 1;
    for (int v = 0; v < across * (roots.rows() + 1); v++) {
      addVertex(v % across, Math.floorDiv(v, across), NONE, NONE);
    }
    for (int row = 0; row < roots.rows(); row++) {
      for (int column = 0; column < roots.columns(); column++) {
        int southWest = row * across + column;
        int northWest = southWest + across;
        int lower = addTriangle(southWest, southWest + 1, northWest);
        int upper = addTriangle(northWest + 1, northWest, southWest + 1);
        link(lower, 0, upper, 0);
        link(lower, 1, column > 0 ? lower - 1 : NONE, 1);
        link(lower, 2, row > 0 ? upper - 2 * roots.columns() : NONE, 2);
      }
    }
  }

  RootGrid roots() {
    return roots;
  }

  int vertexCount() {
    return vertexCount;
  }

  /** Returns the number of triangles of all generations; children come after their parents. */
  int triangleCount() {
    return triangleCount;
  }

  int rootCount() {
    return 2 * roots.columns() * roots.rows();
  }

  double column(int vertex) {
    return places[2 * vertex];
  }

  double row(int vertex) {
    return places[2 * vertex + 1];
  }

  /** Returns end 0 or 1 of the edge that a vertex halved, or NONE for a root cell's corner. */
  int end(int vertex, int which) {
    return ends[2 * vertex + which];
  }

  int corner(int triangle, int corner) {
    return corners[3 * triangle + corner];
  }

  /** Returns a triangle's first child among the first {@code vertices} vertices, or NONE. */
  int firstChild(int triangle, int vertices) {
    int child = firstChild[triangle];
    return child != NONE && (vertices == vertexCount || corners[3 * child] < vertices)
        ? child
        : NONE;
  }

  /**
   * Finds the triangle of the first {@code vertices} vertices that holds a place, or is nearest.
   *
   * @param weights receives the place's barycentric coordinates
   */
  int locate(double column, double row, int vertices, double... weights) {
    int triangle = root(column, row, weights);
    for (int child = firstChild(triangle, vertices);
        child != NONE;
        child = firstChild(triangle, vertices)) {
      triangle = child + descend(weights);
    }
    return triangle;
  }

  /** Adds the vertex in the middle of a cell of the grid at this level, and all its ancestors. */
  void activate(int level, int column, int row) {
    double[] weights = new double[3];
    double size = 1.0 / (1 << level);
    // Off the cell's diagonals, so that the descent never has to choose on an edge.
    int triangle = root((column + 0.5) * size, (row + 0.25) * size, weights);
    for (int depth = 0; depth <= 2 * level; depth++) {
      if (firstChild[triangle] == NONE) {
        split(triangle);
      }
      triangle = firstChild[triangle] + descend(weights);
    }
  }

  private int root(double column, double row, double... weights) {
    double across = Math.max(0, Math.min(roots.columns(), column));
    double up = Math.max(0, Math.min(roots.rows(), row));
    int cellColumn = Math.min(roots.columns() - 1, (int) across);
    int cellRow = Math.min(roots.rows() - 1, (int) up);
    double u = across - cellColumn;
    double v = up - cellRow;
    boolean upper = u + v > 1;
    weights[1] = upper ? 1 - u : u;
    weights[2] = upper ? 1 - v : v;
    weights[0] = 1 - weights[1] - weights[2];
    return 2 * (cellRow * roots.columns() + cellColumn) + (upper ? 1 : 0);
  }

  /** Turns barycentric coordinates into those of the child that holds them; returns 0 or 1. */
  private static int descend(double... weights) {
    double apex = weights[0];
    double excess = weights[1] - weights[2];
    boolean left = excess >= 0;
    weights[0] = 2 * (left ? weights[2] : weights[1]);
    weights[1] = left ? apex : -excess;
    weights[2] = left ? excess : apex;
    return left ? 0 : 1;
  }

  private void split(int triangle) {
    int opposite = neighbours[3 * triangle];
    if (opposite != NONE && neighbours[3 * opposite] != triangle) {
      split(opposite);
      opposite = neighbours[3 * triangle];
    }
    int left = corner(triangle, 1);
    int right = corner(triangle, 2);
    int middle =
        addVertex((column(left) + column(right)) / 2, (row(left) + row(right)) / 2, left, right);
    int near = halve(triangle, middle);
    if (opposite != NONE) {
      int far = halve(opposite, middle);
      link(near, 1, far + 1, 2);
      link(near + 1, 2, far, 1);
    }
  }

  private int halve(int triangle, int middle) {
    int apex = corner(triangle, 0);
    int first = addTriangle(middle, apex, corner(triangle, 1));
    int second = addTriangle(middle, corner(triangle, 2), apex);
    firstChild[triangle] = first;
    link(first, 2, second, 1);
    inherit(first, neighbours[3 * triangle + 2], triangle);
    inherit(second, neighbours[3 * triangle + 1], triangle);
    return first;
  }

  /** Makes a child's longest edge face the neighbour that its parent had there. */
  private void inherit(int child, int neighbour, int parent) {
    for (int edge = 0; edge < 3 && neighbour != NONE; edge++) {
      if (neighbours[3 * neighbour + edge] == parent) {
        link(child, 0, neighbour, edge);
      }
    }
  }

  private void link(int triangle, int edge, int other, int otherEdge) {
    neighbours[3 * triangle + edge] = other;
    if (other != NONE) {
      neighbours[3 * other + otherEdge] = triangle;
    }
  }

  private int addVertex(double column, double row, int endA, int endB) {
    if (2 * vertexCount == places.length) {
      places = Arrays.copyOf(places, 2 * places.length);
      ends = Arrays.copyOf(ends, places.length);
    }
    places[2 * vertexCount] = column;
    places[2 * vertexCount + 1] = row;
    ends[2 * vertexCount] = endA;
    ends[2 * vertexCount + 1] = endB;
    vertexCount++;
    return vertexCount - 1;
  }

  private int addTriangle(int apex, int left, int right) {
    if (triangleCount == firstChild.length) {
      firstChild = Arrays.copyOf(firstChild, triangleCount + triangleCount / 2);
      corners = Arrays.copyOf(corners, 3 * firstChild.length);
      neighbours = Arrays.copyOf(neighbours, corners.length);
    }
    int at = 3 * triangleCount;
    corners[at] = apex;
    corners[at + 1] = left;
    corners[at + 2] = right;
    Arrays.fill(neighbours, at, at + 3, NONE);
    firstChild[triangleCount] = NONE;
    triangleCount++;
    return triangleCount - 1;
  }
}
