package io.terrafit.core;

import io.terrafit.core.internal.numeric.DisjointSets;
import io.terrafit.core.internal.spatial.Globe;
import io.terrafit.core.internal.spatial.LocalOrigin;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spatial.ZOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Orders measurements along a space-filling curve and merges those in the same or touching cells of
 * a lattice 16 million cells wide. Exact repeats count once; the rest are averaged by weight, and
 * their weights add up. Weights are scaled so that a typical measurement has 1.
 */
final class CoincidentMerger {
  private static final int CELLS = (1 << 24) - 3;
  private static final int[][] LATER_NEIGHBOURS = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};

  /** In radians, 3.4 m on the Earth: the diagonal of a cell where the lattice spans the globe. */
  private static final double SAME_ON_GLOBE = 5.3e-7;

  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final double[] weights;
  private final double[] gradients;
  private final int count;
  private int disagreements;

  CoincidentMerger(
      double[] x, double[] y, double[] z, double[] weights, double[] gradients, int count) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.weights = weights;
    this.gradients = gradients;
    this.count = count;
  }

  /** Returns how many merged places had different values. */
  int disagreements() {
    return disagreements;
  }

  Samples merge(Job job) {
    long[] cells = cells();
    int[] order = ZOrder.sort(cells);
    job.checkCancelled();
    return merge(order, joinTouching(cells, job));
  }

  /** Merges degrees by their distance, since cells do not touch across 180 degrees or a pole. */
  Samples mergeOnGlobe(Job job) {
    int[] order = ZOrder.sort(cells());
    double[][] axes =
        Globe.directions(
            Arrays.stream(order).mapToDouble(row -> x[row]).toArray(),
            Arrays.stream(order).mapToDouble(row -> y[row]).toArray());
    PointIndex index = new PointIndex(axes);
    DisjointSets places = new DisjointSets(count);
    for (int i = 0; i < count; i++) {
      job.checkCancelled();
      int place = i;
      if (i == 0 || x[order[i]] != x[order[i - 1]] || y[order[i]] != y[order[i - 1]]) {
        index.forEachWithin(SAME_ON_GLOBE, Globe.vector(axes, i), k -> places.join(place, k));
      }
    }
    return merge(order, places);
  }

  private Samples merge(int[] order, DisjointSets places) {
    int[] next = new int[count];
    Arrays.fill(next, -1);
    int size = count;
    for (int i = 0; i < count; i++) {
      int first = places.find(i);
      if (first != i) {
        next[i] = next[first];
        next[first] = i;
        size--;
      }
    }
    Merged merged = new Merged(size);
    for (int i = 0; i < count; i++) {
      if (next[i] < 0 && places.find(i) == i) {
        merged.add(order[i]);
      } else if (places.find(i) == i) {
        merged.add(IntStream.iterate(i, k -> k >= 0, k -> next[k]).map(k -> order[k]).toArray());
      }
    }
    return merged.toSamples();
  }

  private long[] cells() {
    LocalOrigin origin = LocalOrigin.of(x, y, count);
    double side = Double.MIN_NORMAL * CELLS;
    for (int i = 0; i < count; i++) {
      side = Math.max(side, Math.max(origin.localX(x[i]), origin.localY(y[i])));
    }
    long[] cells = new long[count];
    for (int i = 0; i < count; i++) {
      cells[i] =
          ZOrder.key(
              1 + (int) Math.rint(origin.localX(x[i]) / side * CELLS),
              1 + (int) Math.rint(origin.localY(y[i]) / side * CELLS));
    }
    return cells;
  }

  private DisjointSets joinTouching(long[] sortedCells, Job job) {
    DisjointSets places = new DisjointSets(count);
    for (int i = 0; i < count; i++) {
      if (i % 65_536 == 0) {
        job.checkCancelled();
      }
      if (i > 0 && sortedCells[i] == sortedCells[i - 1]) {
        places.join(i - 1, i);
        continue;
      }
      int column = ZOrder.column(sortedCells[i]);
      int row = ZOrder.row(sortedCells[i]);
      for (int[] step : LATER_NEIGHBOURS) {
        int found = search(sortedCells, i, ZOrder.key(column + step[0], row + step[1]));
        if (found >= 0) {
          places.join(i, found);
        }
      }
    }
    return places;
  }

  /** Searches outwards from an index, since a neighbouring cell is rarely far along the curve. */
  private static int search(long[] sorted, int near, long key) {
    int from = near;
    int to = near;
    for (int step = 1; from > 0 && sorted[from] > key; step *= 2) {
      from = Math.max(0, from - step);
    }
    for (int step = 1; to < sorted.length - 1 && sorted[to] < key; step *= 2) {
      to = Math.min(sorted.length - 1, to + step);
    }
    return Arrays.binarySearch(sorted, from, to + 1, key);
  }

  private double gradient(int row, int axis) {
    return gradients == null ? Double.NaN : gradients[2 * row + axis];
  }

  /** The columns of the result, filled place by place. */
  private final class Merged {
    private final double[][] columns;
    private final double[] mergedGradients;
    private int size;
    private int rowsUsed;
    private double weightUsed;

    Merged(int capacity) {
      columns = new double[4][capacity];
      mergedGradients = gradients == null ? null : new double[2 * capacity];
    }

    void add(int row) {
      rowsUsed++;
      weightUsed += weights[row];
      put(row, z[row], weights[row], gradient(row, 0), gradient(row, 1));
    }

    void add(int[] rows) {
      Comparator<Integer> byContent =
          Comparator.<Integer>comparingDouble(row -> x[row])
              .thenComparingDouble(row -> y[row])
              .thenComparingDouble(row -> z[row])
              .thenComparingDouble(row -> weights[row])
              .thenComparingDouble(row -> gradient(row, 0))
              .thenComparingDouble(row -> gradient(row, 1));
      Integer[] sorted = Arrays.stream(rows).boxed().sorted(byContent).toArray(Integer[]::new);
      int first = sorted[0];
      double weight = 0;
      double offset = 0;
      double[] slope = new double[3];
      for (int k = 0; k < sorted.length; k++) {
        int row = sorted[k];
        if (k == 0 || byContent.compare(sorted[k - 1], row) != 0) {
          rowsUsed++;
          weight += weights[row];
          offset += weights[row] * (z[row] - z[first]);
          if (!Double.isNaN(gradient(row, 0))) {
            slope[0] += weights[row] * gradient(row, 0);
            slope[1] += weights[row] * gradient(row, 1);
            slope[2] += weights[row];
          }
        }
      }
      if (Arrays.stream(rows).anyMatch(row -> z[row] != z[first])) {
        disagreements++;
      }
      weightUsed += weight;
      put(first, z[first] + offset / weight, weight, slope[0] / slope[2], slope[1] / slope[2]);
    }

    private void put(int row, double value, double weight, double dzdx, double dzdy) {
      columns[0][size] = x[row];
      columns[1][size] = y[row];
      columns[2][size] = value;
      columns[3][size] = weight;
      if (mergedGradients != null) {
        mergedGradients[2 * size] = dzdx;
        mergedGradients[2 * size + 1] = dzdy;
      }
      size++;
    }

    Samples toSamples() {
      double mean = weightUsed / rowsUsed;
      Arrays.setAll(columns[3], i -> columns[3][i] / mean);
      return new Samples(
          columns[0], columns[1], columns[2], columns[3], mergedGradients, Lines.NONE, null);
    }
  }
}
