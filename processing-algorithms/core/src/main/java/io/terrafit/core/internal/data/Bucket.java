package io.terrafit.core.internal.data;

import io.terrafit.core.internal.spatial.ZOrder;
import java.util.Arrays;
import java.util.Comparator;

/**
 * The clean points of one square, along the Z-order curve. Of measurements at one place, exact
 * repeats count once and the rest are averaged by weight.
 *
 * @param disagreements the places whose merged measurements had different values
 */
public record Bucket(Square square, PointList points, long[] keys, int disagreements) {
  /** Longer runs would be slow to sort by insertion. */
  private static final int SHORT_RUN = 100;

  /** Cleans local points, in any order, that lie in a square. */
  public static Bucket of(SurveyDomain domain, Square square, PointList raw) {
    long[] rawKeys = domain.keys(raw);
    int bits = 2 * (SurveyDomain.DEPTH - square.level());
    // Dealt by as many leading bits as leave about one key for each digit, little is left to sort.
    int leading = Math.min(bits, Integer.SIZE - Integer.numberOfLeadingZeros(rawKeys.length));
    int[] starts = CountingSort.starts(rawKeys, bits - leading, leading);
    int[] order = CountingSort.order(rawKeys, bits - leading, starts);
    sortLongRuns(order, rawKeys, starts);
    long[] keys = sortNearlySorted(order, rawKeys);
    PointList sorted = raw.inOrder(order);
    return hasTies(keys) ? merged(square, sorted, keys) : new Bucket(square, sorted, keys, 0);
  }

  private static void sortLongRuns(int[] order, long[] keys, int... starts) {
    for (int digit = 1; digit < starts.length; digit++) {
      if (starts[digit] - starts[digit - 1] > SHORT_RUN) {
        sortRun(order, keys, starts[digit - 1], starts[digit]);
      }
    }
  }

  private static void sortRun(int[] order, long[] keys, int from, int to) {
    int[] run = Arrays.copyOfRange(order, from, to);
    long[] own = new long[run.length];
    // Without the bits that all share, there are fewer to sort by.
    long least = Arrays.stream(run).mapToLong(index -> keys[index]).min().orElseThrow();
    Arrays.setAll(own, k -> keys[run[k]] - least);
    int[] within = ZOrder.sort(own);
    for (int k = 0; k < run.length; k++) {
      order[from + k] = run[within[k]];
    }
  }

  /** Sorts the indices by insertion, and returns their keys. */
  private static long[] sortNearlySorted(int[] order, long... keys) {
    long[] sorted = new long[order.length];
    for (int k = 0; k < order.length; k++) {
      int index = order[k];
      long key = keys[index];
      int at = k;
      while (at > 0 && sorted[at - 1] > key) {
        sorted[at] = sorted[at - 1];
        order[at] = order[at - 1];
        at--;
      }
      sorted[at] = key;
      order[at] = index;
    }
    return sorted;
  }

  private static boolean hasTies(long... keys) {
    for (int i = 1; i < keys.length; i++) {
      if (keys[i - 1] == keys[i]) {
        return true;
      }
    }
    return false;
  }

  private static Bucket merged(Square square, PointList sorted, long... keys) {
    PointList points = new PointList(keys.length);
    int disagreements = 0;
    int from = 0;
    while (from < keys.length) {
      int to = from + 1;
      while (to < keys.length && keys[to] == keys[from]) {
        to++;
      }
      keys[points.size()] = keys[from];
      if (to == from + 1) {
        points.add(sorted, from);
      } else if (merge(sorted, from, to, points)) {
        disagreements++;
      }
      from = to;
    }
    return new Bucket(square, points, Arrays.copyOf(keys, points.size()), disagreements);
  }

  /** Adds the one point that some rows make, and tells whether their values differed. */
  private static boolean merge(PointList raw, int from, int to, PointList points) {
    Comparator<Integer> byContent =
        Comparator.<Integer>comparingDouble(raw::x)
            .thenComparingDouble(raw::y)
            .thenComparingDouble(raw::z)
            .thenComparingDouble(raw::weight);
    Integer[] sorted = new Integer[to - from];
    Arrays.setAll(sorted, k -> from + k);
    Arrays.sort(sorted, byContent);
    int first = sorted[0];
    double weight = raw.weight(first);
    double offset = 0;
    boolean differ = false;
    for (int k = 1; k < sorted.length; k++) {
      if (byContent.compare(sorted[k - 1], sorted[k]) != 0) {
        weight += raw.weight(sorted[k]);
        offset += raw.weight(sorted[k]) * (raw.z(sorted[k]) - raw.z(first));
        differ |= raw.z(sorted[k]) != raw.z(first);
      }
    }
    points.add(raw.x(first), raw.y(first), raw.z(first) + offset / weight, weight);
    return differ;
  }
}
