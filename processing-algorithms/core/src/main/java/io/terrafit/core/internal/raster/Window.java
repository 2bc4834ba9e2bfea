package io.terrafit.core.internal.raster;

import java.io.Serializable;

/** A rectangle of a grid's cells, from its north-western one. */
public record Window(long column, long row, int width, int height) implements Serializable {
  /** Returns all cells of a grid. */
  public static Window of(Grid grid) {
    return new Window(0, 0, Math.toIntExact(grid.columns()), Math.toIntExact(grid.rows()));
  }
}
