package io.terrafit.processes.internal.output;

import io.terrafit.core.Job;
import io.terrafit.core.internal.raster.BlockSink;
import java.util.DoubleSummaryStatistics;
import java.util.function.BiConsumer;

/**
 * Takes one raster: first its blocks, and then the news that it is whole.
 *
 * @param end takes the range of the cells that have a value
 */
public record RasterSink(BlockSink blocks, BiConsumer<DoubleSummaryStatistics, Job> end) {}
