package io.terrafit.cli.internal.report;

import io.terrafit.cli.internal.style.Stretch;
import io.terrafit.core.internal.raster.Block;
import io.terrafit.core.internal.raster.BlockSink;
import io.terrafit.core.internal.raster.Grid;
import io.terrafit.core.internal.raster.Gridder;
import java.util.Arrays;

/** Averages squares of a raster's cells, as they pass, into the pixels of a {@link Picture}. */
final class Thumbnail implements BlockSink {
  private final int side;
  private final Grid pixels;
  private final double[] sums;
  private final long[] counts;

  Thumbnail(Grid full) {
    side = (int) (Math.max(full.columns(), full.rows()) - 1) / Picture.MOST_PIXELS_ACROSS + 1;
    pixels =
        new Grid(
            full.west(),
            full.north(),
            side * full.cellWidth(),
            side * full.cellHeight(),
            (full.columns() - 1) / side + 1,
            (full.rows() - 1) / side + 1);
    sums = new double[(int) pixels.cells()];
    counts = new long[sums.length];
  }

  @Override
  public Runnable prepare(Block block) {
    return () -> {
      for (int row = 0; row < block.height(); row++) {
        for (int column = 0; column < block.width(); column++) {
          int at = row * block.width() + column;
          double cell = block.doubles() == null ? block.cells()[at] : block.doubles()[at];
          if (cell != Gridder.NODATA) {
            int pixel =
                (block.row() + row) / side * (int) pixels.columns()
                    + (block.column() + column) / side;
            sums[pixel] += cell;
            counts[pixel]++;
          }
        }
      }
    };
  }

  /** Takes the stretch of the cells themselves, which a style has too. */
  Picture picture(Stretch stretch) {
    double[] means = new double[sums.length];
    Arrays.setAll(means, i -> sums[i] / counts[i]);
    return new Picture(pixels, means, stretch);
  }
}
