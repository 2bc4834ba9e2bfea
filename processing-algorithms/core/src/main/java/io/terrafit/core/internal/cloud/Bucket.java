package io.terrafit.core.internal.cloud;

import java.util.Arrays;
import java.util.Comparator;

/**
 * The clean points of one square, along the Z-order curve. Of measurements at one place, exact
 * repeats count once and the rest are averaged by weight.
 *
 * @param disagreements the places whose merged measurements had different values
 */
public record Bucket(Square square, PointList points, long[] keys, int disagreements) {
  /** Longer runs are left to the library's sort. */
  private static final int SHORT_RUN = 24;

  /** Cleans local points, in any order, that lie in a square. */
  public static Bucket of(Domain domain, Square square, PointList raw) {
    long[] rawKeys = domain.keys(raw);
    int[] order = order(rawKeys, 2 * (Domain.DEPTH - square.level()));
    PointList points = new PointList(raw.size());
    long[] keys = new long[raw.size()];
    int disagreements = 0;
    int from = 0;
    while (from < order.length) {
      long key = rawKeys[order[from]];
      int to = from + 1;
      while (to < order.length && rawKeys[order[to]] == key) {
        to++;
      }
      keys[points.size()] = key;
      if (to == from + 1) {
        points.add(raw, order[from]);
      } else if (merge(raw, Arrays.copyOfRange(order, from, to), points)) {
        disagreements++;
      }
      from = to;
    }
    return new Bucket(square, points, Arrays.copyOf(keys, points.size()), disagreements);
  }

  /** Deals the keys by as many leading bits as leave about one for each, and sorts what is left. */
  private static int[] order(long[] keys, int bits) {
    int leading = Math.min(bits, Integer.SIZE - Integer.numberOfLeadingZeros(keys.length));
    int shift = bits - leading;
    int mask = (1 << leading) - 1;
    int[] ends = new int[mask + 2];
    for (long key : keys) {
      ends[((int) (key >>> shift) & mask) + 1]++;
    }
    for (int digit = 0; digit <= mask; digit++) {
      ends[digit + 1] += ends[digit];
    }
    // The other bits of the key, and below them the index, which has at most as many as went.
    long[] packed = new long[keys.length];
    int indexBits = Math.min(Integer.SIZE - 1, Long.SIZE - 1 - shift);
    for (int i = 0; i < keys.length; i++) {
      int digit = (int) (keys[i] >>> shift) & mask;
      packed[ends[digit]] = (keys[i] & (1L << shift) - 1) << indexBits | i;
      ends[digit]++;
    }
    sortRuns(packed, ends);
    int[] order = new int[keys.length];
    for (int i = 0; i < order.length; i++) {
      order[i] = (int) (packed[i] & (1L << indexBits) - 1);
    }
    return order;
  }

  private static void sortRuns(long[] values, int... ends) {
    int from = 0;
    for (int to : ends) {
      if (to - from > SHORT_RUN) {
        Arrays.sort(values, from, to);
      } else {
        for (int i = from + 1; i < to; i++) {
          long value = values[i];
          int at = i;
          while (at > from && values[at - 1] > value) {
            values[at] = values[at - 1];
            at--;
          }
          values[at] = value;
        }
      }
      from = to;
    }
  }

  /** Adds the one point that some rows make, and tells whether their values differed. */
  private static boolean merge(PointList raw, int[] rows, PointList points) {
    Comparator<Integer> byContent =
        Comparator.<Integer>comparingDouble(raw::x)
            .thenComparingDouble(raw::y)
            .thenComparingDouble(raw::z)
            .thenComparingDouble(raw::weight);
    Integer[] sorted = new Integer[rows.length];
    Arrays.setAll(sorted, k -> rows[k]);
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
