package io.terrafit.core.internal.spatial;

import java.util.function.IntConsumer;

/** An immutable k-d tree on flat arrays, in any number of dimensions. */
final class KdTree {
  private static final int LEAF_SIZE = 12;

  private final int dimensions;

  /** The points' indices, arranged so that each node owns a range and its children the halves. */
  private final int[] order;

  /** The coordinates of each point in turn, arranged as {@link #order} is. */
  private final double[] points;

  /** Each node's least and greatest coordinate on each axis; node n has children 2n and 2n + 1. */
  private final double[] boxes;

  /** Takes over the points' indices and the coordinates of each in turn, and rearranges both. */
  @SuppressWarnings("PMD.ArrayIsStoredDirectly")
  KdTree(int dimensions, int[] order, double... points) {
    this.dimensions = dimensions;
    this.order = order;
    this.points = points;
    int count = order.length;
    int nodes = 2;
    for (int size = count; size > LEAF_SIZE; size = (size + 1) / 2) {
      nodes *= 2;
    }
    boxes = new double[nodes * 2 * dimensions];
    build(1, 0, count);
  }

  /** Offers a ranking every point that may be among the nearest to a place. */
  void rank(double[] place, NearestRanking nearest) {
    descend(1, 0, order.length, place, nearest);
  }

  /** Visits the index of every point within a squared distance of a place. */
  void forEachWithin(double limit, double[] place, IntConsumer visitor) {
    visitWithin(1, 0, order.length, limit, place, visitor);
  }

  private void descend(int node, int from, int to, double[] place, NearestRanking nearest) {
    if (to - from <= LEAF_SIZE) {
      for (int i = from; i < to; i++) {
        nearest.offer(order[i], squaredToPoint(i, place));
      }
      return;
    }
    int middle = (from + to) >>> 1;
    double toLow = squaredToBox(2 * node, place);
    double toHigh = squaredToBox(2 * node + 1, place);
    if (toLow <= toHigh && nearest.admits(toLow)) {
      descend(2 * node, from, middle, place, nearest);
    }
    if (nearest.admits(toHigh)) {
      descend(2 * node + 1, middle, to, place, nearest);
    }
    if (toLow > toHigh && nearest.admits(toLow)) {
      descend(2 * node, from, middle, place, nearest);
    }
  }

  private void visitWithin(
      int node, int from, int to, double limit, double[] place, IntConsumer visitor) {
    if (squaredToBox(node, place) > limit) {
      return;
    }
    if (to - from > LEAF_SIZE) {
      int middle = (from + to) >>> 1;
      visitWithin(2 * node, from, middle, limit, place, visitor);
      visitWithin(2 * node + 1, middle, to, limit, place, visitor);
      return;
    }
    for (int i = from; i < to; i++) {
      if (squaredToPoint(i, place) <= limit) {
        visitor.accept(order[i]);
      }
    }
  }

  private void build(int node, int from, int to) {
    int widest = 0;
    double widestSpan = -1;
    for (int axis = 0; axis < dimensions; axis++) {
      double min = Double.POSITIVE_INFINITY;
      double max = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        double value = points[i * dimensions + axis];
        min = value < min ? value : min;
        max = value > max ? value : max;
      }
      boxes[2 * (node * dimensions + axis)] = min;
      boxes[2 * (node * dimensions + axis) + 1] = max;
      if (max - min > widestSpan) {
        widestSpan = max - min;
        widest = axis;
      }
    }
    if (to - from > LEAF_SIZE) {
      int middle = (from + to) >>> 1;
      partition(from, to - 1, middle, widest);
      build(2 * node, from, middle);
      build(2 * node + 1, middle, to);
    }
  }

  /** Hoare's selection: afterwards nothing before {@code middle} exceeds anything from it on. */
  private void partition(int first, int last, int middle, int axis) {
    int low = first;
    int high = last;
    while (low < high) {
      double pivot = points[middle * dimensions + axis];
      int left = low;
      int right = high;
      while (left <= right) {
        while (points[left * dimensions + axis] < pivot) {
          left++;
        }
        while (points[right * dimensions + axis] > pivot) {
          right--;
        }
        if (left <= right) {
          swap(left, right);
          left++;
          right--;
        }
      }
      low = right < middle ? left : low;
      high = middle < left ? right : high;
    }
  }

  private void swap(int a, int b) {
    int index = order[a];
    order[a] = order[b];
    order[b] = index;
    for (int axis = 0; axis < dimensions; axis++) {
      double value = points[a * dimensions + axis];
      points[a * dimensions + axis] = points[b * dimensions + axis];
      points[b * dimensions + axis] = value;
    }
  }

  private double squaredToPoint(int position, double[] place) {
    double sum = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double step = points[position * dimensions + axis] - place[axis];
      sum += step * step;
    }
    return sum;
  }

  private double squaredToBox(int node, double[] place) {
    double sum = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double below = boxes[2 * (node * dimensions + axis)] - place[axis];
      double above = place[axis] - boxes[2 * (node * dimensions + axis) + 1];
      double step = below > above ? below : above;
      sum += step > 0 ? step * step : 0;
    }
    return sum;
  }
}
