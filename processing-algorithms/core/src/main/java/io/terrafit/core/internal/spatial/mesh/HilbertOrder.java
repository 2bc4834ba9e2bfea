package io.terrafit.core.internal.spatial.mesh;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;

/** Orders points along a Hilbert curve by their coordinates alone. */
final class HilbertOrder {
  private static final int LEVEL = 15;
  private static final int LAST_CELL = (1 << LEVEL) - 1;
  private static final int STRIDE_BITS = 4;

  private HilbertOrder() {}

  /** Returns the indices of the distinct points; of equal ones the first is kept. */
  static int[] distinct(double[] x, double[] y) {
    long[] entries = new long[x.length];
    Arrays.setAll(entries, i -> i);
    sort(x, y, entries, 0, entries.length);
    return Arrays.stream(entries).filter(entry -> entry >= 0).mapToInt(e -> (int) e).toArray();
  }

  /**
   * Returns 0 to count - 1 in ever denser rounds. Inserted straight along the curve, each point of
   * a survey line would flip a whole fan of edges to the line before it.
   */
  static int[] coarseToFine(int count) {
    int[] order = new int[count];
    int filled = Math.min(1, count);
    for (int shift = Integer.SIZE - STRIDE_BITS; shift >= 0; shift -= STRIDE_BITS) {
      for (int k = 1; k <= count - 1 >> shift; k++) {
        if (k % (1 << STRIDE_BITS) != 0) {
          order[filled] = k << shift;
          filled++;
        }
      }
    }
    return order;
  }

  /** An entry has its cell above its index. Points that share a cell get a curve of their own. */
  private static void sort(double[] x, double[] y, long[] entries, int from, int to) {
    Envelope box = new Envelope();
    for (int i = from; i < to; i++) {
      box.expandToInclude(x[(int) entries[i]], y[(int) entries[i]]);
    }
    double side = Math.max(box.getWidth(), box.getHeight());
    if (side == 0) {
      Arrays.fill(entries, Math.min(from + 1, to), to, -1);
      return;
    }
    for (int i = from; i < to; i++) {
      int point = (int) entries[i];
      int column = (int) ((x[point] - box.getMinX()) / side * LAST_CELL);
      int row = (int) ((y[point] - box.getMinY()) / side * LAST_CELL);
      entries[i] = (long) HilbertCode.encode(LEVEL, column, row) << Integer.SIZE | point;
    }
    Arrays.sort(entries, from, to);
    int start = from;
    for (int i = from + 1; i <= to; i++) {
      if (i == to || entries[i] >> Integer.SIZE != entries[start] >> Integer.SIZE) {
        if (i - start > 1) {
          sort(x, y, entries, start, i);
        }
        start = i;
      }
    }
  }
}
