package io.terrafit.core.internal.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Orders a mesh's unknowns for little fill: each half of space first, the border between last. */
final class NestedDissection {
  private static final int SMALL = 16;

  private final SparseMatrix matrix;
  private final double[][] axes;
  private final boolean[] inHighHalf;
  private final IntStream.Builder order = IntStream.builder();

  private NestedDissection(SparseMatrix matrix, double[]... axes) {
    this.matrix = matrix;
    this.axes = axes;
    inHighHalf = new boolean[matrix.rowCount()];
  }

  /** Returns the unknowns in the order of elimination. */
  static int[] order(SparseMatrix matrix, double[]... axes) {
    NestedDissection dissection = new NestedDissection(matrix, axes);
    dissection.dissect(IntStream.range(0, matrix.rowCount()).toArray());
    return dissection.order.build().toArray();
  }

  private void dissect(int[] part) {
    Cut best = null;
    for (int axis = 0; axis < axes.length && part.length > SMALL; axis++) {
      Cut cut = cut(part, axes[axis]);
      if (cut.high.length > 0 && (best == null || cut.cost() < best.cost())) {
        best = cut;
      }
    }
    if (best == null) {
      Arrays.stream(part).forEach(order);
      return;
    }
    dissect(best.low);
    dissect(best.high);
    Arrays.stream(best.border).forEach(order);
  }

  private Cut cut(int[] part, double[] coordinate) {
    double[] sorted = Arrays.stream(part).mapToDouble(v -> coordinate[v]).sorted().toArray();
    double median = sorted[sorted.length / 2];
    int[] high = Arrays.stream(part).filter(v -> coordinate[v] > median).toArray();
    Arrays.stream(high).forEach(v -> inHighHalf[v] = true);
    IntStream.Builder low = IntStream.builder();
    IntStream.Builder border = IntStream.builder();
    for (int unknown : part) {
      if (!inHighHalf[unknown]) {
        (touchesHighHalf(unknown) ? border : low).add(unknown);
      }
    }
    Arrays.stream(high).forEach(v -> inHighHalf[v] = false);
    return new Cut(low.build().toArray(), high, border.build().toArray());
  }

  private boolean touchesHighHalf(int unknown) {
    for (int k = matrix.rowStart()[unknown]; k < matrix.rowStart()[unknown + 1]; k++) {
      if (inHighHalf[matrix.columns()[k]]) {
        return true;
      }
    }
    return false;
  }

  private record Cut(int[] low, int[] high, int[] border) {
    double cost() {
      return (double) border.length / high.length;
    }
  }
}
