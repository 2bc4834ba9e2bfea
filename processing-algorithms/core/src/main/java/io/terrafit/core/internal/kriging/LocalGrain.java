package io.terrafit.core.internal.kriging;

import io.terrafit.core.Surface;
import io.terrafit.core.internal.method.Anisotropy;

/** Reads the direction of ridges and valleys from how a surface's gradient varies over a square. */
final class LocalGrain {
  /** Added to both variances of the gradient as a share of their sum; it caps the ratio near 8. */
  private static final double FLOOR = 0.03;

  /** The distance between the six by six probes, in reaches. */
  private static final double STEP = 0.32;

  private static final double[] TAPER = {0.5, 0.85, 1, 0.85, 0.5};

  private LocalGrain() {}

  /** Returns the grain of the square that reaches this far from x, y, to the power of strength. */
  static Anisotropy of(Surface surface, double x, double y, double reach, double strength) {
    double[][] heights = new double[6][6];
    for (int i = 0; i < 6; i++) {
      for (int k = 0; k < 6; k++) {
        heights[i][k] =
            surface.heightAt(x + (i - 2.5) * STEP * reach, y + (k - 2.5) * STEP * reach);
      }
    }
    double total = 0;
    double meanX = 0;
    double meanY = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < 5; i++) {
      for (int k = 0; k < 5; k++) {
        double weight = TAPER[i] * TAPER[k];
        double rising = heights[i + 1][k + 1] - heights[i][k];
        double falling = heights[i + 1][k] - heights[i][k + 1];
        // The mean is taken out as it is found (West's update): a tilt is not a grain.
        double dx = rising + falling - meanX;
        double dy = rising - falling - meanY;
        double share = weight / (total + weight);
        meanX += share * dx;
        meanY += share * dy;
        xx += total * share * dx * dx;
        xy += total * share * dx * dy;
        yy += total * share * dy * dy;
        total += weight;
      }
    }
    double sum = (xx + yy) * (1 + FLOOR);
    double difference = Math.hypot(xx - yy, 2 * xy);
    if (!(sum > difference)) {
      return Anisotropy.NONE;
    }
    double ratio = Math.pow((sum + difference) / (sum - difference), strength / 2);
    return new Anisotropy(ratio, -Math.toDegrees(Math.atan2(2 * xy, xx - yy) / 2));
  }
}
