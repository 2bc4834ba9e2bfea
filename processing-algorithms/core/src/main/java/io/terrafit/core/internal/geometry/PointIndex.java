package io.terrafit.core.internal.geometry;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * An immutable k-d tree on flat arrays, in any number of dimensions. Of equally distant points the
 * one with the lower index is the nearer, so answers do not depend on the shape of the tree.
 */
public final class PointIndex {
  private static final int LEAF_SIZE = 12;

  private final int dimensions;

  /** The points' indices, arranged so that each node owns a range and its children the halves. */
  private final int[] order;

  /** The coordinates of each point in turn, arranged as {@link #order} is. */
  private final double[] points;

  /** Each node's least and greatest coordinate on each axis; node n has children 2n and 2n + 1. */
  private final double[] boxes;

  /** Indexes points given as one array an axis. */
  public PointIndex(double[]... axes) {
    dimensions = axes.length;
    int count = axes[0].length;
    order = new int[count];
    Arrays.setAll(order, i -> i);
    points = new double[Math.multiplyExact(count, dimensions)];
    Arrays.setAll(points, i -> axes[i % dimensions][i / dimensions]);
    int nodes = 2;
    for (int size = count; size > LEAF_SIZE; size = (size + 1) / 2) {
      nodes *= 2;
    }
    boxes = new double[nodes * 2 * dimensions];
    build(1, 0, count);
  }

  public int size() {
    return order.length;
  }

  /** Returns a reusable search for up to k nearest points, for one thread. */
  public Search search(int k) {
    return new Search(Math.min(k, size()));
  }

  /** Visits the index of every point no farther than the radius from a place. */
  public void forEachWithin(double radius, double[] place, IntConsumer visitor) {
    visitWithin(1, 0, size(), radius * radius, place, visitor);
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

  /** Finds nearest points and holds the last answer, nearest first. */
  public final class Search {
    private final int[] indices;
    private final double[] squared;
    private final double[] planar = new double[2];
    private int found;

    private Search(int k) {
      indices = new int[k];
      squared = new double[k];
    }

    /** Searches around a place in a plane and returns how many points were found. */
    public int around(double x, double y) {
      planar[0] = x;
      planar[1] = y;
      return around(planar);
    }

    /** Searches around a place and returns how many points were found. */
    public int around(double[] place) {
      found = 0;
      if (indices.length > 0) {
        descend(1, 0, size(), place);
      }
      return found;
    }

    /** Returns the index of the point of this rank; the nearest has rank 0. */
    public int index(int rank) {
      return indices[rank];
    }

    public double squaredDistance(int rank) {
      return squared[rank];
    }

    public double distance(int rank) {
      return Math.sqrt(squared[rank]);
    }

    private void descend(int node, int from, int to, double[] place) {
      if (to - from <= LEAF_SIZE) {
        for (int i = from; i < to; i++) {
          offer(order[i], squaredToPoint(i, place));
        }
        return;
      }
      int middle = (from + to) >>> 1;
      double toLow = squaredToBox(2 * node, place);
      double toHigh = squaredToBox(2 * node + 1, place);
      if (toLow <= toHigh && mayImprove(toLow)) {
        descend(2 * node, from, middle, place);
      }
      if (mayImprove(toHigh)) {
        descend(2 * node + 1, middle, to, place);
      }
      if (toLow > toHigh && mayImprove(toLow)) {
        descend(2 * node, from, middle, place);
      }
    }

    private boolean mayImprove(double squaredDistance) {
      return found < indices.length || squaredDistance <= squared[found - 1];
    }

    private void offer(int index, double squaredDistance) {
      if (found < indices.length) {
        found++;
      } else if (!precedes(index, squaredDistance, found - 1)) {
        return;
      }
      int rank = found - 1;
      while (rank > 0 && precedes(index, squaredDistance, rank - 1)) {
        indices[rank] = indices[rank - 1];
        squared[rank] = squared[rank - 1];
        rank--;
      }
      indices[rank] = index;
      squared[rank] = squaredDistance;
    }

    private boolean precedes(int index, double squaredDistance, int rank) {
      return squaredDistance < squared[rank]
          || squaredDistance == squared[rank] && index < indices[rank];
    }
  }
}
