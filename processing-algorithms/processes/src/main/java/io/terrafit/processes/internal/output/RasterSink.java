package io.terrafit.processes.internal.output;

import io.terrafit.core.Job;
import io.terrafit.core.internal.raster.BlockSink;
import io.terrafit.processes.internal.crs.RasterLayout;
import java.awt.image.DataBuffer;
import java.util.DoubleSummaryStatistics;
import java.util.function.BiConsumer;

/**
 * Takes one raster: first its blocks, and then the news that it is whole.
 *
 * @param end takes the range of the cells that have a value
 */
public record RasterSink(BlockSink blocks, BiConsumer<DoubleSummaryStatistics, Job> end) {
  /** Returns where the blocks go if their range is to be gathered on the way. */
  public BlockSink measured(DoubleSummaryStatistics range) {
    return BlockSink.measuring(range).and(blocks);
  }

  /** Takes all blocks from floats or doubles that run row by row, and ends the raster. */
  public void takeWhole(RasterLayout layout, DataBuffer cells, Job job) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    boolean doubles = cells.getDataType() == DataBuffer.TYPE_DOUBLE;
    measured(range).takeAll(layout.columns(), layout.rows(), cells::getElemDouble, doubles, job);
    end.accept(range, job);
  }
}
