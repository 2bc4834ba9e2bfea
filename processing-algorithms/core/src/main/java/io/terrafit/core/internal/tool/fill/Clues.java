package io.terrafit.core.internal.tool.fill;

import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/** What can be known, without the truth, of how hard each cell of a void is to fill. */
final class Clues {
  /** The distance to valid ground. */
  static final int DISTANCE = 0;

  /** The width of the void, as far as the cell feels it. */
  static final int DEPTH = 1;

  /** The mean square of second differences on the rim; NaN if there are none. */
  static final int BENDS = 2;

  /** Likewise of first differences. */
  static final int SLOPES = 3;

  /** 1 in a void that is open to the raster's edge, else 0. */
  static final int OPEN = 4;

  static final int COUNT = 5;

  /** A far side more than this many times as distant as the near one no longer matters. */
  private static final double HORIZON = 8;

  private static final int LEAST_BLOCK = 4;

  private final Gap gap;
  private final int left;
  private final int top;
  private final Spread bends;
  private final Spread slopes;

  /**
   * Measures the rim.
   *
   * @param detail the ground at full resolution, of which the void's has every stride-th cell
   */
  Clues(Gap gap, HeightView ground, HeightView detail, int stride) {
    this.gap = gap;
    Cells cells = gap.cells();
    IntSummaryStatistics across =
        IntStream.range(0, cells.size()).map(cells::column).summaryStatistics();
    left = across.getMin();
    top = cells.row(0);
    int columns = across.getMax() - left + 1;
    int rows = cells.row(cells.size() - 1) - top + 1;
    // A thin void that runs far must not cost as much as its box.
    int block = Math.max(LEAST_BLOCK, (int) Math.sqrt((double) columns * rows / cells.size()));
    bends = new Spread(columns, rows, block);
    slopes = new Spread(columns, rows, block);
    for (int i : gap.shore(ground)) {
      for (int[] side : Gap.SIDES) {
        int column = cells.column(i) + side[0];
        int row = cells.row(i) + side[1];
        if (ground.isValid(column, row)) {
          measure(i, detail, column * stride + side[0], row * stride + side[1]);
        }
      }
    }
    bends.finish();
    slopes.finish();
  }

  /** Writes a cell's clues into an array and returns it. */
  double[] describe(int cell, double... clues) {
    int column = gap.cells().column(cell) - left;
    int row = gap.cells().row(cell) - top;
    clues[DISTANCE] = gap.distances()[cell];
    clues[DEPTH] = Math.min(gap.depth(), HORIZON * clues[DISTANCE]);
    clues[BENDS] = bends.at(column, row);
    clues[SLOPES] = slopes.at(column, row);
    clues[OPEN] = gap.open() ? 1 : 0;
    return clues;
  }

  /** Credits a cell of the void with the differences in the nine cells around a place. */
  private void measure(int cell, HeightView detail, int aroundColumn, int aroundRow) {
    int boxColumn = gap.cells().column(cell) - left;
    int boxRow = gap.cells().row(cell) - top;
    for (int k = 0; k < 9; k++) {
      int column = aroundColumn + k % 3 - 1;
      int row = aroundRow + k / 3 - 1;
      double here = detail.at(column, row);
      for (int dy = 0; dy < 2 && !Double.isNaN(here); dy++) {
        double length = dy == 0 ? detail.width(row) : detail.height();
        double ahead = (detail.at(column + 1 - dy, row + dy) - here) / length;
        double behind = (here - detail.at(column - 1 + dy, row - dy)) / length;
        slopes.add(boxColumn, boxRow, ahead * ahead);
        bends.add(boxColumn, boxRow, (ahead - behind) * (ahead - behind));
      }
    }
  }
}
