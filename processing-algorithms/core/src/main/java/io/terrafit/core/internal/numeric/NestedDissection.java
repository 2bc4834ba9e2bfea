package io.terrafit.core.internal.numeric;

import java.util.Arrays;

/** Cuts a mesh's unknowns into two halves of space and the separator between them. Immutable. */
final class NestedDissection {
  /** A part of up to so many unknowns is left whole. */
  private static final int SMALL = 24;

  /** The cuts that are tried lie at the middle ones of so many unknowns, along each axis. */
  private static final int PROBES = 15;

  private final double[][] axes;

  /** For each axis and unknown, the greatest coordinate among it and its neighbours. */
  private final double[][] reaches;

  NestedDissection(SparseMatrix matrix, double[]... axes) {
    this.axes = axes;
    reaches = new double[axes.length][];
    for (int axis = 0; axis < axes.length; axis++) {
      double[] reach = axes[axis].clone();
      for (int row = 0; row < reach.length; row++) {
        for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
          reach[row] = Math.max(reach[row], axes[axis][matrix.columns()[k]]);
        }
      }
      reaches[axis] = reach;
    }
  }

  /** Returns the separator and the two halves, or the part alone if it is not to be cut. */
  int[][] cut(int[] part) {
    int[][] best = {part};
    double least = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < axes.length && part.length > SMALL; axis++) {
      double[] probes = new double[PROBES];
      for (int i = 0; i < PROBES; i++) {
        probes[i] = axes[axis][part[(int) ((long) i * part.length / PROBES)]];
      }
      Arrays.sort(probes);
      for (int i = PROBES / 2 - 1; i <= PROBES / 2 + 1; i++) {
        int[] sizes = new int[3];
        for (int unknown : part) {
          sizes[side(unknown, axis, probes[i])]++;
        }
        double cost = sizes[0] / ((double) sizes[1] * sizes[2]);
        if (cost < least) {
          least = cost;
          best = split(part, axis, probes[i], sizes);
        }
      }
    }
    return best;
  }

  private int[][] split(int[] part, int axis, double at, int[] sizes) {
    int[][] sides = {new int[sizes[0]], new int[sizes[1]], new int[sizes[2]]};
    int[] filled = new int[3];
    for (int unknown : part) {
      int side = side(unknown, axis, at);
      sides[side][filled[side]++] = unknown;
    }
    return sides;
  }

  private int side(int unknown, int axis, double at) {
    if (axes[axis][unknown] > at) {
      return 2;
    }
    return reaches[axis][unknown] > at ? 0 : 1;
  }
}
