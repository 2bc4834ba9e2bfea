package io.terrafit.core.internal.raster;

import java.util.DoubleSummaryStatistics;

/**
 * A piece of one raster, {@link #SIDE} cells square except at the east and south edges.
 *
 * @param column that of its first cell, counted from the window's
 * @param cells row by row from the north-west; {@link Gridder#NODATA} where there is no value
 */
public record Block(int column, int row, int width, int height, float[] cells) {
  public static final int SIDE = 256;

  /** Returns the range of the cells that have a value. */
  public DoubleSummaryStatistics range() {
    float least = Float.POSITIVE_INFINITY;
    float most = Float.NEGATIVE_INFINITY;
    double sum = 0;
    int count = 0;
    for (float cell : cells) {
      if (cell != Gridder.NODATA) {
        least = cell < least ? cell : least;
        most = cell > most ? cell : most;
        sum += cell;
        count++;
      }
    }
    return new DoubleSummaryStatistics(count, least, most, sum);
  }
}
