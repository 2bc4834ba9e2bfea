package io.terrafit.core.internal.data;

import io.terrafit.core.internal.spatial.ZOrder;
import java.util.Arrays;

/** The steps of a counting sort. Each is one small loop, which the compiler is done with soon. */
public final class CountingSort {
  /** Longer runs would be slow to sort by insertion. */
  private static final int SHORT_RUN = 100;

  private CountingSort() {}

  /** Sorts keys that are not negative, in place; returns where each came from. */
  static int[] sort(long... keys) {
    long differing = 0;
    for (long key : keys) {
      differing |= key ^ keys[0];
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(differing);
    // Distributed by as many leading bits as leave about one key for each digit, little is left to
    // sort.
    int leading = Math.min(bits, Integer.SIZE - Integer.numberOfLeadingZeros(keys.length));
    int[] starts = starts(keys, bits - leading, leading);
    int[] order = order(keys, bits - leading, starts);
    sortLongRuns(order, keys, starts);
    System.arraycopy(sortNearlySorted(order, keys), 0, keys, 0, keys.length);
    return order;
  }

  /** Returns where the keys of each digit, so many bits above a shift, start; and their count. */
  public static int[] starts(long[] keys, int shift, int bits) {
    int[] starts = counts(keys, shift, (1 << bits) - 1);
    for (int digit = 1; digit < starts.length; digit++) {
      starts[digit] += starts[digit - 1];
    }
    return starts;
  }

  /** Returns the keys' indices by digit, given those starts. */
  public static int[] order(long[] keys, int shift, int... starts) {
    int mask = starts.length - 2;
    int[] next = starts.clone();
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      int digit = (int) (keys[i] >>> shift) & mask;
      order[next[digit]] = i;
      next[digit]++;
    }
    return order;
  }

  private static int[] counts(long[] keys, int shift, int mask) {
    int[] counts = new int[mask + 2];
    for (long key : keys) {
      counts[((int) (key >>> shift) & mask) + 1]++;
    }
    return counts;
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
}
