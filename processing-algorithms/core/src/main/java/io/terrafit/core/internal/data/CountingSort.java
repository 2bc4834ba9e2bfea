package io.terrafit.core.internal.data;

/** The steps of a counting sort. Each is one small loop, which the compiler is done with soon. */
public final class CountingSort {
  private CountingSort() {}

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
}
