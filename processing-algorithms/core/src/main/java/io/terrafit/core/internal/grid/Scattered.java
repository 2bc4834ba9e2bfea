package io.terrafit.core.internal.grid;

import io.terrafit.core.Job;
import io.terrafit.core.Surface;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Evaluates surfaces at scattered places, in parallel. */
public final class Scattered {
  private static final int BATCH = 256;

  private Scattered() {}

  /** Returns the values in the places' order, with NaN for a place that is not finite. */
  public static double[] heights(Surface surface, double[] x, double[] y, Job job) {
    double[] heights = new double[x.length];
    Arrays.fill(heights, Double.NaN);
    AtomicInteger done = new AtomicInteger();
    job.forRanges(
        x.length,
        BATCH,
        (from, to) -> {
          int[] placed =
              IntStream.range(from, to).filter(i -> Double.isFinite(x[i] + y[i])).toArray();
          double[] batch = new double[placed.length];
          if (placed.length > 0) {
            surface.heightsAt(pick(x, placed), pick(y, placed), batch);
          }
          for (int k = 0; k < placed.length; k++) {
            heights[placed[k]] = batch[k];
          }
          job.progress(done.addAndGet(to - from) / (double) x.length);
        });
    return heights;
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }
}
