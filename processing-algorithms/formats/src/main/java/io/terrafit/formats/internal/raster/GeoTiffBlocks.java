package io.terrafit.formats.internal.raster;

import io.terrafit.core.internal.raster.Block;
import io.terrafit.core.internal.raster.BlockSink;
import io.terrafit.core.internal.raster.Grid;
import io.terrafit.core.internal.raster.Gridder;
import io.terrafit.core.internal.raster.Window;
import io.terrafit.formats.internal.crs.GeoKeys;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.raster.Frame;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.util.Optional;

/**
 * Writes a GeoTIFF from the blocks of a {@link Gridder} as they come, each as one tile. A failure
 * to write a block is an {@link UncheckedIOException}.
 */
public final class GeoTiffBlocks implements BlockSink {
  private final Frame frame;
  private final TiledTiff tiff;

  /** Takes an empty file, which the caller closes. */
  public GeoTiffBlocks(FileChannel out, Frame frame) throws IOException {
    this.frame = frame;
    Window all = Window.of(frame.grid());
    tiff = new TiledTiff(out, all.width(), all.height(), Block.SIDE, Float.BYTES);
  }

  @Override
  public Runnable prepare(Block block) {
    int index = block.row() / Block.SIDE * tiff.across() + block.column() / Block.SIDE;
    TiffTile tile = TiffTile.of(block.cells(), block.width(), Block.SIDE, false);
    return () -> {
      try {
        tiff.append(index, tile);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  /** Completes the file once it has all blocks. */
  public void finish() throws IOException {
    Grid grid = frame.grid();
    tiff.finish(
        Gridder.NODATA,
        new AffineTransform(grid.cellWidth(), 0, 0, -grid.cellHeight(), grid.west(), grid.north()),
        Optional.of(frame.crs()).filter(Crs::isKnown).map(GeoKeys::of),
        TiledTiff.CLASSIC_LIMIT);
  }
}
