package io.terrafit.core.internal.tool.fill;

import java.util.function.IntToDoubleFunction;

/**
 * A view of heights on a raster.
 *
 * @param widths the true width of the cells in each row
 * @param height the true height of all cells
 */
record HeightView(
    int columns, int rows, IntToDoubleFunction widths, double height, Heights heights) {
  boolean holds(int column, int row) {
    return column >= 0 && column < columns && row >= 0 && row < rows;
  }

  /** Returns a cell's height, or NaN if it is empty or off the raster. */
  double at(int column, int row) {
    return holds(column, row) ? heights.at(column, row) : Double.NaN;
  }

  boolean isValid(int column, int row) {
    return !Double.isNaN(at(column, row));
  }

  double width(int row) {
    return widths.applyAsDouble(row);
  }

  HeightView with(Heights other) {
    return new HeightView(columns, rows, widths, height, other);
  }

  /** Returns every so many cells of a part of this, from its first cell on. */
  HeightView window(int left, int top, int across, int down, int stride) {
    return new HeightView(
        across,
        down,
        row -> stride * width(top + row * stride),
        stride * height,
        (column, row) -> heights.at(left + column * stride, top + row * stride));
  }

  /** Gives the height of a cell, or NaN. */
  @FunctionalInterface
  interface Heights {
    double at(int column, int row);
  }
}
