package io.terrafit.core.internal.spatial;

import io.terrafit.core.Job;
import io.terrafit.core.Surface;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** Evaluates surfaces at scattered places, in parallel. */
public final class ScatteredHeights {
  private static final int BATCH = 256;

  /** Threads take long stretches of the curve, so that they need different tiles. */
  private static final int RANGES = 64;

  private static final double STEPS = 1 << 29;

  private ScatteredHeights() {}

  /** Returns the values in the places' order, with NaN for a place that is not finite. */
  public static double[] heights(Surface surface, double[] x, double[] y, Job job) {
    double[] heights = new double[x.length];
    Arrays.fill(heights, Double.NaN);
    int[] order = alongCurve(x, y);
    AtomicInteger done = new AtomicInteger();
    job.forRanges(
        order.length,
        Math.max(BATCH, order.length / RANGES),
        (from, to) -> {
          for (int first = from; first < to; first += BATCH) {
            int[] placed = Arrays.copyOfRange(order, first, Math.min(to, first + BATCH));
            double[] batch = batch(surface, pick(x, placed), pick(y, placed));
            for (int k = 0; k < placed.length; k++) {
              heights[placed[k]] = batch[k];
            }
            job.progress(done.addAndGet(placed.length) / (double) order.length);
          }
        });
    return heights;
  }

  /** Returns the values at a few places that lie close together, on this thread. */
  public static double[] batch(Surface surface, double[] x, double[] y) {
    double[] heights = new double[x.length];
    surface.heightsAt(x, y, heights);
    return heights;
  }

  /** Orders the finite places so that a surface which is fitted as it is used is fitted once. */
  private static int[] alongCurve(double[] x, double[] y) {
    int[] finite = IntStream.range(0, x.length).filter(i -> Double.isFinite(x[i] + y[i])).toArray();
    Envelope box = new Envelope();
    for (int i : finite) {
      box.expandToInclude(x[i], y[i]);
    }
    double scale = STEPS / Math.max(Double.MIN_NORMAL * STEPS, box.maxExtent());
    long[] keys = new long[finite.length];
    Arrays.setAll(keys, k -> ZOrder.key(x[finite[k]], y[finite[k]], box, scale));
    return Arrays.stream(ZOrder.sort(keys)).map(k -> finite[k]).toArray();
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }
}
