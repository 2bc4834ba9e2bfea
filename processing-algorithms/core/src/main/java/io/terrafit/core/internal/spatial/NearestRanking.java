package io.terrafit.core.internal.spatial;

/** The nearest of the points offered so far, by squared distance and then by index. */
final class NearestRanking {
  private final int[] indices;
  private final double[] squared;
  private int size;

  NearestRanking(int capacity) {
    indices = new int[capacity];
    squared = new double[capacity];
  }

  int capacity() {
    return indices.length;
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  int index(int rank) {
    return indices[rank];
  }

  double squaredDistance(int rank) {
    return squared[rank];
  }

  /** Tells whether a point so far away could still get in. */
  boolean admits(double squaredDistance) {
    return size < indices.length || squaredDistance <= squared[size - 1];
  }

  void offer(int index, double squaredDistance) {
    if (size < indices.length) {
      size++;
    } else if (!precedes(index, squaredDistance, size - 1)) {
      return;
    }
    int rank = size - 1;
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
