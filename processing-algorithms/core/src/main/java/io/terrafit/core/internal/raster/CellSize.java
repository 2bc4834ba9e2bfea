package io.terrafit.core.internal.raster;

import java.math.BigDecimal;
import org.locationtech.jts.geom.Envelope;

/** Chooses round cell sizes: 1, 2 or 5 times a power of ten. */
public final class CellSize {
  /** Even a handful of points gets about this many cells across, to show a smooth surface. */
  private static final int FEWEST_ACROSS = 250;

  /** Long, thin data has a box of mostly empty cells; these bound their number. */
  private static final double MOST_CELLS = 4e6;

  private static final double MOST_CELLS_A_POINT = 16;

  private static final int[] STEPS = {1, 2, 5, 10};

  private CellSize() {}

  /** Returns the round size nearest to half the spacing, within the bounds above. */
  public static double suggested(double spacing, Envelope data, long points) {
    double side = Math.max(data.getWidth(), data.getHeight());
    double wanted = Math.min(spacing / 2, side / FEWEST_ACROSS);
    double finest = Math.sqrt(data.getArea() / Math.max(MOST_CELLS, MOST_CELLS_A_POINT * points));
    // Round sizes are at most 2.5 times apart, so the root of that finds one within 1.6 times.
    return Math.max(atLeast(wanted / Math.sqrt(2.5)), finest > 0 ? atLeast(finest) : 0);
  }

  /** Returns the least round size that is not below a positive size. */
  public static double atLeast(double size) {
    int power = (int) Math.floor(Math.log10(size));
    double round = size;
    for (int step : STEPS) {
      round = BigDecimal.valueOf(step).scaleByPowerOfTen(power).doubleValue();
      if (round >= size * (1 - 1e-9)) {
        break;
      }
    }
    return round;
  }
}
