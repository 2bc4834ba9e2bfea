package io.terrafit.core.internal.run;

import io.terrafit.core.Surface;
import io.terrafit.core.internal.spi.BatchSurface;
import java.util.Arrays;

/**
 * A tile's own surface, which gives way to the coarse surface where the tile knows too little.
 *
 * @param share the coarse surface's, from 0 to 1; neither surface is asked where it has none
 */
record Handover(Surface own, Surface coarse, Surface share) implements BatchSurface {
  @Override
  public void heightsAt(double[] x, double[] y, double[] heights) {
    double[] shares = new double[heights.length];
    share.heightsAt(x, y, shares);
    boolean any = false;
    for (double part : shares) {
      any |= part > 0;
    }
    if (!any) {
      own.heightsAt(x, y, heights);
      return;
    }
    Arrays.fill(heights, 0);
    add(coarse, shares, x, y, heights);
    Arrays.setAll(shares, i -> 1 - shares[i]);
    add(own, shares, x, y, heights);
  }

  private static void add(Surface surface, double[] shares, double[] x, double[] y, double[] sums) {
    int[] places = new int[shares.length];
    int count = 0;
    for (int i = 0; i < shares.length; i++) {
      places[count] = i;
      count += shares[i] > 0 ? 1 : 0;
    }
    if (count > 0) {
      double[] values = new double[count];
      surface.heightsAt(
          TileMosaic.pick(x, places, count), TileMosaic.pick(y, places, count), values);
      for (int k = 0; k < count; k++) {
        sums[places[k]] += shares[places[k]] * values[k];
      }
    }
  }
}
