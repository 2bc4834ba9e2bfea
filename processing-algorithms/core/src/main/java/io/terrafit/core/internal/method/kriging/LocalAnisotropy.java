package io.terrafit.core.internal.method.kriging;

import io.terrafit.core.Surface;
import io.terrafit.core.internal.spi.Anisotropy;

/** Reads the direction of ridges and valleys from how a surface's gradient varies over a square. */
final class LocalAnisotropy {
  /** Added to both variances of the gradient as a share of their sum; it caps the ratio near 8. */
  private static final double FLOOR = 0.03;

  private static final int PROBES = 6;

  /** The distance between the six by six probes, in reaches. */
  private static final double STEP = 0.32;

  private static final double[] TAPER = {0.5, 0.85, 1, 0.85, 0.5};

  private LocalAnisotropy() {}

  /**
   * Returns the anisotropy of the square that reaches this far from x, y, to the power of strength.
   */
  static Anisotropy of(Surface surface, double x, double y, double reach, double strength) {
    double[] heights = new double[PROBES * PROBES];
    for (int p = 0; p < heights.length; p++) {
      heights[p] = surface.heightAt(x + offset(p / PROBES) * reach, y + offset(p % PROBES) * reach);
    }
    return of(heights, strength);
  }

  private static double offset(int probe) {
    return (probe - (PROBES - 1) / 2.0) * STEP;
  }

  /** One flat loop, which compiles in a fraction of the time that two nested ones take. */
  private static Anisotropy of(double[] heights, double strength) {
    double total = 0;
    double meanX = 0;
    double meanY = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int square = 0; square < TAPER.length * TAPER.length; square++) {
      int i = square / TAPER.length;
      int k = square % TAPER.length;
      int p = i * PROBES + k;
      double weight = TAPER[i] * TAPER[k];
      double rising = heights[p + PROBES + 1] - heights[p];
      double falling = heights[p + PROBES] - heights[p + 1];
      // The mean is taken out as it is found (West's update): a tilt is not anisotropy.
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
    double sum = (xx + yy) * (1 + FLOOR);
    double difference = Math.hypot(xx - yy, 2 * xy);
    if (!(sum > difference)) {
      return Anisotropy.NONE;
    }
    double ratio = Math.pow((sum + difference) / (sum - difference), strength / 2);
    return new Anisotropy(ratio, -Math.toDegrees(Math.atan2(2 * xy, xx - yy) / 2));
  }
}
