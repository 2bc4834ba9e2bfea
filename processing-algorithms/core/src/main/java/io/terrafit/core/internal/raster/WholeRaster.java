package io.terrafit.core.internal.raster;

/** Gathers blocks into one array, row by row from the north-west. */
public record WholeRaster(int columns, float[] cells) implements BlockSink {
  public WholeRaster(Grid grid) {
    this((int) grid.columns(), new float[Math.toIntExact((long) grid.cells())]);
  }

  @Override
  public Runnable prepare(Block block) {
    for (int row = 0; row < block.height(); row++) {
      int start = (block.row() + row) * columns + block.column();
      System.arraycopy(block.cells(), row * block.width(), cells, start, block.width());
    }
    return () -> {};
  }
}
