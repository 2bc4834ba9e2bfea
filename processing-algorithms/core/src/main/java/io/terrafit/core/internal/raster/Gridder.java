package io.terrafit.core.internal.raster;

import io.terrafit.core.Job;
import io.terrafit.core.internal.spatial.ZOrder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * Evaluates bands at the centres of a grid's cells, in parallel. Blocks are visited in Z-order, and
 * each task takes a run of them, so that a surface which is fitted in tiles has each tile asked for
 * by few threads and for a short while.
 *
 * @param toPlane takes the grid's coordinates to those of the mask and the bands
 */
public record Gridder(Grid grid, PlaceMap toPlane, Mask mask) {
  /** Marks a cell without a value. Real values are kept above it. */
  public static final float NODATA = -Float.MAX_VALUE;

  /** The side of a batch: small enough for the slowest surface to notice a cancel in time. */
  private static final int BATCH = 64;

  private static final int BATCHES_ACROSS = Block.SIDE / BATCH;
  private static final int[] BATCH_ORDER = zOrder(BATCHES_ACROSS, BATCHES_ACROSS);
  private static final int LONGEST_RUN = 16;
  private static final int FEWEST_RUNS = 16;

  /** Each front keeps tiles of its own in memory. */
  private static final long ROOM_FOR_FRONTS = 1L << 31;

  /** Blocks on their way to the sinks take no more than one in so many bytes of the heap. */
  private static final int HEAP_PARTS = 8;

  /** Returns the cells of each band, row by row from the north-west. */
  public float[][] evaluate(Bands bands, Job job) {
    List<WholeRaster> rasters =
        Stream.generate(() -> new WholeRaster(grid)).limit(bands.count()).toList();
    evaluate(bands, Window.of(grid), rasters, job);
    return rasters.stream().map(WholeRaster::cells).toArray(float[][]::new);
  }

  /** Passes the blocks of a window to a sink for each band. Its centres are exactly the grid's. */
  public void evaluate(Bands bands, Window window, List<? extends BlockSink> sinks, Job job) {
    int[] order = zOrder(Block.count(window.width()), Block.count(window.height()));
    new Pass(this, bands, window, sinks, order, new AtomicLong(), job).run();
  }

  /** Returns the indices, which count row by row, of a rectangle's squares in Z-order. */
  private static int[] zOrder(int across, int down) {
    long[] keys = new long[Math.multiplyExact(across, down)];
    Arrays.setAll(keys, i -> ZOrder.key(i % across, i / across));
    return ZOrder.sort(keys);
  }

  /** Values that are cheaper to compute together than one by one. */
  public interface Bands {
    int count();

    /** Returns each band's values at places that lie close together; NaN where it has none. */
    double[][] at(double[] x, double[] y);
  }

  /** One evaluation of a window. */
  private record Pass(
      Gridder gridder,
      Bands bands,
      Window window,
      List<? extends BlockSink> sinks,
      int[] order,
      AtomicLong cellsDone,
      Job job) {
    void run() {
      // A few blocks are one run, so that the threads share its batches evenly.
      int length =
          order.length < 2 * FEWEST_RUNS
              ? order.length
              : Math.min(LONGEST_RUN, Integer.highestOneBit(order.length / FEWEST_RUNS));
      // A sink may keep a block's cells and as much again.
      long bytes = 2L * Float.BYTES * Block.SIDE * Block.SIDE * length * sinks.size();
      int runs = (order.length - 1) / length + 1;
      InOrder.run(
          runs,
          (int) Math.min(runs, Math.max(2, job.memory() / HEAP_PARTS / bytes)),
          run -> evaluateRun(run * length, Math.min(length, order.length - run * length)),
          job);
    }

    private Runnable evaluateRun(int first, int count) {
      Block[][] blocks = new Block[count][sinks.size()];
      for (int i = 0; i < count; i++) {
        int index = order[first + i];
        Arrays.setAll(
            blocks[i], band -> Block.blank(index, window.width(), window.height(), false));
      }
      int each = BATCH_ORDER.length;
      // A lone run advances on several fronts, or all its threads would wait for the same tile.
      int fronts = count < order.length ? 1 : job.memory() < ROOM_FOR_FRONTS ? 2 : 4;
      job.forEach(
          count * each,
          task -> {
            int i = task % fronts * (count * each / fronts) + task / fronts;
            evaluateBatch(blocks[i / each], BATCH_ORDER[i % each]);
          });
      int width = sinks.size();
      List<Runnable> rests =
          job.map(count * width, i -> sinks.get(i % width).prepare(blocks[i / width][i % width]));
      return () -> rests.forEach(Runnable::run);
    }

    private void evaluateBatch(Block[] blocks, int index) {
      Block block = blocks[0];
      int left = index % BATCHES_ACROSS * BATCH;
      int top = index / BATCHES_ACROSS * BATCH;
      int width = Math.min(BATCH, block.width() - left);
      int height = Math.min(BATCH, block.height() - top);
      if (width <= 0 || height <= 0) {
        return;
      }
      Batch batch =
          new Batch(
              gridder,
              new Window(
                  window.column() + block.column() + left,
                  window.row() + block.row() + top,
                  width,
                  height));
      double[][] values = batch.evaluate(bands);
      for (int band = 0; band < blocks.length; band++) {
        batch.store(values[band], blocks[band].cells(), top * block.width() + left, block.width());
      }
      job.progress(
          cellsDone.addAndGet(width * height) / ((double) window.width() * window.height()));
    }
  }
}
