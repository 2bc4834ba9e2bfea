package io.terrafit.core.internal.tool.fill;

import io.terrafit.core.Job;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A hole cut into a window of the DEM, together with any real void that it runs into.
 *
 * @param truth the window as it is, with every stride-th cell
 * @param ground the same with the hole
 * @param detail the window with the hole and all cells
 * @param heldOut the cells of the gap whose height is known
 */
record Trial(
    HeightView truth, HeightView ground, HeightView detail, int stride, Gap gap, int[] heldOut) {
  /** The cells of a hole err together, so more of them would teach nothing new. */
  private static final int MOST_MISSES = 64;

  /** Cuts a stamp with its middle at a cell, unless it would hide nothing or leave nothing. */
  static Optional<Trial> cut(Stamp stamp, int column, int row, HeightView dem) {
    int stride = stamp.stride();
    int west = Math.min(stamp.window().west(), column / stride);
    int north = Math.min(stamp.window().north(), row / stride);
    int across = west + 1 + Math.min(stamp.window().east(), (dem.columns() - 1 - column) / stride);
    int down = north + 1 + Math.min(stamp.window().south(), (dem.rows() - 1 - row) / stride);
    int left = column - west * stride;
    int top = row - north * stride;
    HeightView truth = dem.window(left, top, across, down, stride);
    BitSet empty = new BitSet();
    for (int cell = 0; cell < across * down; cell++) {
      empty.set(cell, !truth.isValid(cell % across, cell / across));
    }
    for (int i = 0; i < stamp.size(); i++) {
      empty.set((north + stamp.dy()[i]) * across + west + stamp.dx()[i]);
    }
    if (empty.cardinality() == across * down) {
      return Optional.empty();
    }
    HeightView ground = hiding(empty, across, truth, 1);
    HeightView whole = dem.window(left, top, (across - 1) * stride + 1, (down - 1) * stride + 1, 1);
    HeightView detail = hiding(empty, across, whole, stride);
    return Gap.split((BitSet) empty.clone(), across, down, () -> {}).stream()
        .max(Comparator.comparingInt(cells -> known(cells, truth).length))
        .map(c -> new Trial(truth, ground, detail, stride, Gap.of(c, ground), known(c, truth)))
        .filter(trial -> trial.heldOut.length > 0);
  }

  /** Fills the hole and returns the truth less the fill at each held-out cell. */
  double[] residuals(double slack, Job job) {
    double[] heights = VoidPatch.heights(gap, ground, slack, job);
    return IntStream.of(heldOut)
        .mapToDouble(i -> truth.at(gap.cells().column(i), gap.cells().row(i)) - heights[i])
        .toArray();
  }

  /** Pairs an even sample of the residuals with their clues. */
  List<Miss> misses(double... residuals) {
    Clues clues = new Clues(gap, ground, detail, stride);
    List<Miss> misses = new ArrayList<>();
    int count = Math.min(MOST_MISSES, heldOut.length);
    for (int k = 0; k < count; k++) {
      int i = (2 * k + 1) * heldOut.length / (2 * count);
      misses.add(new Miss(clues.describe(heldOut[i], new double[Clues.COUNT]), residuals[i]));
    }
    return misses;
  }

  private static HeightView hiding(BitSet empty, int across, HeightView ground, int stride) {
    return ground.with(
        (column, row) ->
            empty.get((row + stride / 2) / stride * across + (column + stride / 2) / stride)
                ? Double.NaN
                : ground.at(column, row));
  }

  private static int[] known(Cells cells, HeightView truth) {
    return IntStream.range(0, cells.size())
        .filter(i -> truth.isValid(cells.column(i), cells.row(i)))
        .toArray();
  }

  /** By how much the fill missed one held-out cell. */
  record Miss(double[] clues, double residual) {}
}
