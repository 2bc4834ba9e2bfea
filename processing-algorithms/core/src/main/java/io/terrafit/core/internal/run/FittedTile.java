package io.terrafit.core.internal.run;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.leastsquares.splines.Spline;
import java.util.Map;

/**
 * One fitted square.
 *
 * @param error null if none is wanted
 * @param distrusted the robust weights below 1, by the key of the place
 * @param bytes about what it holds in the heap
 */
record FittedTile(FittedSurface surface, Surface error, Map<Long, Double> distrusted, long bytes) {
  /** What a surface other than a spline holds for each point. */
  private static final long BYTES_PER_POINT = 300;

  /** What triangles hold for each, with the mesh between the points. */
  private static final long BYTES_AMONG_LINES = 800;

  /** Returns about what a surface holds that was fitted to some samples. */
  static long bytes(Surface surface, SampleSet samples) {
    if (surface instanceof Spline spline) {
      return spline.bytes();
    }
    return samples.size() * (samples.lines().isEmpty() ? BYTES_PER_POINT : BYTES_AMONG_LINES);
  }
}
