package io.terrafit.core.internal.raster;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Option;
import java.io.Serializable;
import java.math.BigDecimal;
import org.locationtech.jts.geom.Envelope;

/**
 * The cells of a north-up raster; row 0 is the northernmost. Counts are 64-bit, so that a grid of
 * any size can be described, and refused, before anything is allocated.
 */
public record Grid(
    double west, double north, double cellWidth, double cellHeight, long columns, long rows)
    implements Serializable {
  /** An overhang below this share of a cell is rounding, and earns no further cell. */
  private static final double SLACK = 1e-6;

  /** Beyond this, doubles no longer count whole cells. */
  private static final double MOST_ACROSS = 1e15;

  /** Keeps the extent's south-west corner and grows east and north to whole cells. */
  public static Grid covering(Envelope extent, double cell) {
    requireCountable(extent, cell);
    long columns = cellsOver(extent.getWidth() / cell);
    long rows = cellsOver(extent.getHeight() / cell);
    return new Grid(
        extent.getMinX(), edge(extent.getMinY(), rows, cell), cell, cell, columns, rows);
  }

  /** Grows the extent on all sides until its edges are multiples of the cell size. */
  public static Grid snapped(Envelope extent, double cell) {
    requireCountable(extent, cell);
    double left = Math.floor(extent.getMinX() / cell + SLACK);
    double bottom = Math.floor(extent.getMinY() / cell + SLACK);
    long columns = cellsOver(extent.getMaxX() / cell - left);
    long rows = cellsOver(extent.getMaxY() / cell - bottom);
    return new Grid(edge(0, left, cell), edge(0, bottom + rows, cell), cell, cell, columns, rows);
  }

  /** Returns the number of cells, as a double because it may exceed even 64 bits. */
  public double cells() {
    return (double) columns * rows;
  }

  public double centreX(long column) {
    return west + (column + 0.5) * cellWidth;
  }

  public double centreY(long row) {
    return north - (row + 0.5) * cellHeight;
  }

  /** Returns the outer edges of the cells. */
  public Envelope extent() {
    return new Envelope(
        west, edge(west, columns, cellWidth), edge(north, -rows, cellHeight), north);
  }

  /**
   * Returns where a window lies. Its centres may differ from this grid's in the last bit, so give
   * the {@link Gridder} this grid and the window.
   */
  public Grid part(Window window) {
    return new Grid(
        edge(west, window.column(), cellWidth),
        edge(north, -window.row(), cellHeight),
        cellWidth,
        cellHeight,
        window.width(),
        window.height());
  }

  private static void requireCountable(Envelope extent, double cell) {
    double side = Math.max(extent.getWidth(), extent.getHeight());
    if (!(side / cell < MOST_ACROSS)) {
      throw new BadInputException(
          "No grid has cells of %s over an extent %s wide. Use a far larger --cell, or a smaller"
              + " --extent.",
          Option.format(cell), Option.format(side));
    }
  }

  private static long cellsOver(double cells) {
    return Math.max(1, (long) Math.ceil(cells - SLACK));
  }

  /** Adds in decimals, so that three cells of 0.1 end at 0.3. */
  private static double edge(double start, double cells, double cell) {
    return BigDecimal.valueOf(cells)
        .multiply(BigDecimal.valueOf(cell))
        .add(BigDecimal.valueOf(start))
        .doubleValue();
  }
}
