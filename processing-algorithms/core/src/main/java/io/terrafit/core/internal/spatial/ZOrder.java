package io.terrafit.core.internal.spatial;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/** Keys along the Z-order curve through a lattice, and a sort for them that keeps their indices. */
public final class ZOrder {
  private static final int DIGIT_BITS = 10;

  private ZOrder() {}

  /** Interleaves the bits of a cell's column and row, neither of them negative. */
  public static long key(int column, int row) {
    return spread(column) | spread(row) << 1;
  }

  /** Returns the key of a place in a box whose lattice has so many cells to the unit. */
  public static long key(double x, double y, Envelope box, double scale) {
    return key((int) ((x - box.getMinX()) * scale), (int) ((y - box.getMinY()) * scale));
  }

  public static int column(long key) {
    return gather(key);
  }

  public static int row(long key) {
    return gather(key >>> 1);
  }

  /** Sorts keys that are not negative, in place and stably; returns where each one came from. */
  public static int[] sort(long[] keys) {
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> i);
    int bits = Long.SIZE - Long.numberOfLeadingZeros(Arrays.stream(keys).max().orElse(0));
    long[] spareKeys = new long[keys.length];
    int[] spareOrder = new int[keys.length];
    for (int shift = 0; shift < bits; shift += 2 * DIGIT_BITS) {
      distribute(keys, order, spareKeys, spareOrder, shift);
      distribute(spareKeys, spareOrder, keys, order, Math.min(63, shift + DIGIT_BITS));
    }
    return order;
  }

  private static void distribute(
      long[] keys, int[] order, long[] toKeys, int[] toOrder, int shift) {
    int mask = (1 << DIGIT_BITS) - 1;
    int[] next = new int[mask + 2];
    for (long key : keys) {
      next[((int) (key >>> shift) & mask) + 1]++;
    }
    for (int digit = 0; digit <= mask; digit++) {
      next[digit + 1] += next[digit];
    }
    for (int i = 0; i < keys.length; i++) {
      int to = next[(int) (keys[i] >>> shift) & mask]++;
      toKeys[to] = keys[i];
      toOrder[to] = order[i];
    }
  }

  private static long spread(int value) {
    long bits = value;
    bits = (bits | bits << 16) & 0x0000FFFF0000FFFFL;
    bits = (bits | bits << 8) & 0x00FF00FF00FF00FFL;
    bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0FL;
    bits = (bits | bits << 2) & 0x3333333333333333L;
    return (bits | bits << 1) & 0x5555555555555555L;
  }

  private static int gather(long key) {
    long bits = key & 0x5555555555555555L;
    bits = (bits | bits >>> 1) & 0x3333333333333333L;
    bits = (bits | bits >>> 2) & 0x0F0F0F0F0F0F0F0FL;
    bits = (bits | bits >>> 4) & 0x00FF00FF00FF00FFL;
    bits = (bits | bits >>> 8) & 0x0000FFFF0000FFFFL;
    return (int) (bits | bits >>> 16);
  }
}
