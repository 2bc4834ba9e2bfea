package io.terrafit.core.internal.raster;

/**
 * A raster of heights in memory. Nobody changes it once it is built.
 *
 * @param heights row by row, NaN where there is none
 */
public record Dem(int columns, int rows, double[] heights) {
  /** Returns a cell's height, or NaN if it is empty or off the raster. */
  public double at(int column, int row) {
    return column >= 0 && column < columns && row >= 0 && row < rows
        ? heights[row * columns + column]
        : Double.NaN;
  }

  /** Counts the cells that have a height. */
  public int validCells() {
    int count = 0;
    for (double height : heights) {
      count += Double.isNaN(height) ? 0 : 1;
    }
    return count;
  }
}
