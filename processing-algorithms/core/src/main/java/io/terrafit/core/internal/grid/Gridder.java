package io.terrafit.core.internal.grid;

import io.terrafit.core.Job;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Evaluates bands at the centres of a grid's cells, tile by tile and in parallel.
 *
 * @param toPlane takes the grid's coordinates to those of the mask and the bands
 */
public record Gridder(Grid grid, PlaceMap toPlane, Mask mask) {
  /** Marks a cell without a value. Real values are kept above it. */
  public static final float NODATA = -Float.MAX_VALUE;

  /** Small enough for the slowest surface to notice a cancel in time. */
  private static final int TILE = 64;

  /** Returns the cells of each band, row by row from the north-west. */
  public float[][] evaluate(Bands bands, Job job) {
    float[][] rasters = new float[bands.count()][Math.toIntExact((long) grid.cells())];
    int across = (int) ((grid.columns() + TILE - 1) / TILE);
    int tiles = across * (int) ((grid.rows() + TILE - 1) / TILE);
    AtomicInteger done = new AtomicInteger();
    job.forEach(
        tiles,
        tile -> {
          evaluateTile(tile % across * TILE, tile / across * TILE, bands, rasters);
          job.progress(done.incrementAndGet() / (double) tiles);
        });
    return rasters;
  }

  private void evaluateTile(int left, int top, Bands bands, float[][] rasters) {
    int width = (int) Math.min(TILE, grid.columns() - left);
    int height = (int) Math.min(TILE, grid.rows() - top);
    double[] x = new double[width * height];
    double[] y = new double[x.length];
    int[] cells = new int[x.length];
    for (int row = 0; row < height; row++) {
      int start = (top + row) * (int) grid.columns() + left;
      for (int column = 0; column < width; column++) {
        x[row * width + column] = grid.centreX(left + column);
        y[row * width + column] = grid.centreY(top + row);
        cells[row * width + column] = start + column;
      }
      for (float[] raster : rasters) {
        Arrays.fill(raster, start, start + width, NODATA);
      }
    }
    toPlane.apply(x, y);
    int count = moveKeptToFront(x, y, cells);
    if (count > 0) {
      double[][] values = bands.at(Arrays.copyOf(x, count), Arrays.copyOf(y, count));
      for (int band = 0; band < rasters.length; band++) {
        for (int i = 0; i < count; i++) {
          rasters[band][cells[i]] = stored(values[band][i]);
        }
      }
    }
  }

  private int moveKeptToFront(double[] x, double[] y, int[] cells) {
    boolean[] kept = new boolean[x.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = Double.isFinite(x[i] + y[i]);
    }
    mask.restrict(x, y, kept);
    int count = 0;
    for (int i = 0; i < kept.length; i++) {
      if (kept[i]) {
        x[count] = x[i];
        y[count] = y[i];
        cells[count] = cells[i];
        count++;
      }
    }
    return count;
  }

  private static float stored(double value) {
    return Double.isNaN(value)
        ? NODATA
        : Math.max(Math.nextUp(NODATA), Math.min(Float.MAX_VALUE, (float) value));
  }

  /** Values that are cheaper to compute together than one by one. */
  public interface Bands {
    int count();

    /** Returns each band's values at places that lie close together; NaN where it has none. */
    double[][] at(double[] x, double[] y);
  }
}
