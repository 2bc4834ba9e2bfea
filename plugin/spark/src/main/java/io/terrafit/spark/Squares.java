package io.terrafit.spark;

import io.terrafit.core.internal.data.PointCleaner;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.data.SurveyDomain;
import io.terrafit.core.internal.spatial.ZOrder;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/** Squares of the quadtree that do not overlap, along the curve, and how many points each has. */
record Squares(long[] firstKeys, int[] levels, long[] counts) implements Serializable {
  /** Points that crowd into a small part of a square may crowd into a small part of that. */
  private static final int FEWEST_LEVELS = 3;

  /** Covers the points with squares that have at most so many, or cannot be cut finer. */
  static Squares covering(JavaRDD<PointTable> points, SurveyDomain domain, long most) {
    List<Counted> fit = new ArrayList<>();
    List<Counted> open = new ArrayList<>();
    (domain.rawCount() > most ? open : fit).add(new Counted(Square.ROOT, domain.rawCount()));
    while (!open.isEmpty()) {
      Histogram histogram = Histogram.below(of(open), most);
      long[] counts =
          points
              .mapPartitions(lists -> List.of(histogram.count(lists, domain)).iterator())
              .treeReduce(Squares::sum);
      open.clear();
      for (Counted part : histogram.split(counts, most)) {
        (part.count > most && part.square.level() < PointCleaner.FINEST_CUT ? open : fit).add(part);
      }
    }
    return of(fit);
  }

  int size() {
    return firstKeys.length;
  }

  Square get(int index) {
    return Square.of(firstKeys[index], levels[index]);
  }

  /** Returns the index of the square that holds a key, or -1. */
  int find(long key) {
    int found = Arrays.binarySearch(firstKeys, key);
    int index = found < 0 ? -found - 2 : found;
    return index >= 0 && (key ^ firstKeys[index]) >>> bitsBelow(levels[index]) == 0 ? index : -1;
  }

  /** Returns the indices of the square that holds a key, and of any in whose halo it lies. */
  int[] needing(long key) {
    int home = find(key);
    if (!PointCleaner.isNearEdge(key, levels[home])) {
      return new int[] {home};
    }
    return IntStream.range(0, 9)
        .map(
            k ->
                find(
                    ZOrder.key(
                        Math.max(0, ZOrder.column(key) + (k % 3 - 1) * PointCleaner.HALO),
                        Math.max(0, ZOrder.row(key) + (k / 3 - 1) * PointCleaner.HALO))))
        .filter(index -> index >= 0)
        .distinct()
        .toArray();
  }

  /** Returns how many bits of a key tell the place within a square of a level. */
  static int bitsBelow(int level) {
    return 2 * (SurveyDomain.DEPTH - level);
  }

  private static Squares of(List<Counted> given) {
    List<Counted> sorted = given.stream().sorted(Comparator.comparing(Counted::square)).toList();
    return new Squares(
        sorted.stream().mapToLong(part -> part.square.firstKey()).toArray(),
        sorted.stream().mapToInt(part -> part.square.level()).toArray(),
        sorted.stream().mapToLong(Counted::count).toArray());
  }

  private static long[] sum(long[] some, long[] others) {
    long[] sum = new long[some.length];
    Arrays.setAll(sum, i -> some[i] + others[i]);
    return sum;
  }

  private record Counted(Square square, long count) {}

  /** Bins for the descendants of some squares: each square's, so many levels down, from a start. */
  private record Histogram(Squares squares, int[] depths, int[] starts) implements Serializable {
    static Histogram below(Squares squares, long most) {
      int[] depths = new int[squares.size()];
      int[] starts = new int[depths.length + 1];
      for (int i = 0; i < depths.length; i++) {
        int depth = FEWEST_LEVELS;
        while (squares.counts[i] >> 2 * (depth - 1) > most) {
          depth++;
        }
        depths[i] = Math.min(depth, PointCleaner.FINEST_CUT - squares.levels[i]);
        starts[i + 1] = starts[i] + (1 << 2 * depths[i]);
      }
      return new Histogram(squares, depths, starts);
    }

    long[] count(Iterator<PointTable> lists, SurveyDomain domain) {
      long[] counts = new long[starts[depths.length]];
      while (lists.hasNext()) {
        for (long key : domain.keys(lists.next())) {
          int i = squares.find(key);
          if (i >= 0) {
            long within = key - squares.firstKeys[i];
            counts[starts[i] + (int) (within >>> bitsBelow(squares.levels[i] + depths[i]))]++;
          }
        }
      }
      return counts;
    }

    /** Returns the largest squares with few enough points, and the bins with too many. */
    List<Counted> split(long[] counts, long most) {
      List<Counted> parts = new ArrayList<>();
      for (int i = 0; i < depths.length; i++) {
        split(squares.get(i), Arrays.copyOfRange(counts, starts[i], starts[i + 1]), most, parts);
      }
      return parts;
    }

    private static void split(Square square, long[] bins, long most, List<Counted> parts) {
      long count = Arrays.stream(bins).sum();
      if (count > most && bins.length > 1) {
        int each = bins.length / 4;
        for (int k = 0; k < 4; k++) {
          long[] own = Arrays.copyOfRange(bins, k * each, (k + 1) * each);
          split(square.descendant(1, k), own, most, parts);
        }
      } else if (count > 0) {
        parts.add(new Counted(square, count));
      }
    }
  }
}
