package io.terrafit.core.internal.tool.fill;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Some cells of a raster, numbered row by row. Its size follows the cells, not the raster. */
final class Cells {
  private final int[] columns;
  private final int[] rows;

  /** The number of the first cell in each row from the top one, and then the count. */
  private final int[] rowStart;

  /** Takes cells that run row by row. */
  private Cells(int[] columns, int[] rows) {
    this.columns = columns;
    this.rows = rows;
    rowStart = new int[rows.length == 0 ? 1 : rows[rows.length - 1] - rows[0] + 2];
    for (int row : rows) {
      rowStart[row - rows[0] + 1]++;
    }
    Arrays.setAll(rowStart, r -> r == 0 ? 0 : rowStart[r - 1] + rowStart[r]);
  }

  /** Takes over the indices of cells in a raster of this width, in any order. */
  static Cells of(int[] indices, int width) {
    Arrays.sort(indices);
    int[] rows = Arrays.stream(indices).map(index -> index / width).toArray();
    Arrays.setAll(indices, i -> indices[i] % width);
    return new Cells(indices, rows);
  }

  int size() {
    return columns.length;
  }

  int column(int cell) {
    return columns[cell];
  }

  int row(int cell) {
    return rows[cell];
  }

  /** Returns the number of the cell at a place, or a negative one if it is not among these. */
  int find(int column, int row) {
    if (rows.length == 0 || row < rows[0] || row > rows[rows.length - 1]) {
      return -1;
    }
    int from = rowStart[row - rows[0]];
    int to = rowStart[row - rows[0] + 1];
    int unbroken = from + column - columns[from];
    return unbroken >= from && unbroken < to && columns[unbroken] == column
        ? unbroken
        : Arrays.binarySearch(columns, from, to, column);
  }

  Cells where(IntPredicate kept) {
    return pick(kept, 1, 1);
  }

  /** Returns those in every so many columns and rows, as cells of that coarser raster. */
  Cells thinned(int across, int down) {
    return pick(i -> columns[i] % across == 0 && rows[i] % down == 0, across, down);
  }

  private Cells pick(IntPredicate kept, int across, int down) {
    int[] picked = IntStream.range(0, size()).filter(kept).toArray();
    return new Cells(
        Arrays.stream(picked).map(i -> columns[i] / across).toArray(),
        Arrays.stream(picked).map(i -> rows[i] / down).toArray());
  }
}
