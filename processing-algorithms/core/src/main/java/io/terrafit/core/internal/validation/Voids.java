package io.terrafit.core.internal.validation;

import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.data.SampleSpace;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spatial.lines.LineIndex;
import io.terrafit.core.internal.spi.SelectionPolicy;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;

/**
 * The wide gaps in a scatter of points. Most of a raster's error can lie in them, and single
 * held-out points say nothing of how they are bridged, so the folds get holes like them.
 *
 * @param edge the distance from the points at which a void begins
 * @param depths in rising order, the distances from the points of places all over the voids
 * @param share that of the raster's cells which lie in voids
 */
record Voids(double edge, double[] depths, double share) {
  /**
   * A place in a round hole lies a third of its radius from the rim on average; small holes count
   * less, as they have fewer points.
   */
  private static final double RADIUS_A_DEPTH = 1.7;

  /** In spacings: a wider hole would leave too little of a window around it. */
  private static final double WIDEST = 12;

  /** The share of a window's points that its holes take. */
  private static final double CUT = 0.2;

  private static final int MOST_HOLES = 30;

  /**
   * Finds the voids, if they matter, from the rising distances between a raster's cells and the
   * points.
   */
  static Optional<Voids> among(double[] gaps, double spacing) {
    double edge = SelectionPolicy.VOID_DISTANCE * spacing;
    double[] depths = Arrays.stream(gaps).filter(gap -> gap > edge).toArray();
    double share = (double) depths.length / gaps.length;
    return share < SelectionPolicy.LEAST_VOID_SHARE || share == 1
        ? Optional.empty()
        : Optional.of(new Voids(edge, depths, share));
  }

  /** Marks the samples of a window that fall into one fold's holes. */
  boolean[] holes(Windows.Window window, Random random) {
    SampleSet samples = window.samples();
    SampleSpace space = new SampleSpace(samples);
    PointIndex index = space.index();
    boolean[] cut = new boolean[samples.size()];
    int[] taken = {0};
    double widest = samples.spacing() * Math.min(WIDEST, Math.sqrt(CUT * cut.length / Math.PI));
    for (int hole = 0; hole < MOST_HOLES && taken[0] < CUT * cut.length; hole++) {
      int centre = random.nextInt(cut.length);
      double radius = Math.min(widest, RADIUS_A_DEPTH * depths[random.nextInt(depths.length)]);
      if (isEnclosed(samples, centre, radius + edge)) {
        index.forEachWithin(
            radius,
            space.place(centre),
            i -> {
              taken[0] += cut[i] ? 0 : 1;
              cut[i] = true;
            });
      }
    }
    return cut;
  }

  /** A hole that is open to the window's edge would test extrapolation instead. */
  private static boolean isEnclosed(SampleSet samples, int centre, double radius) {
    return samples.isOnGlobe()
        || samples
            .bounds()
            .contains(LineIndex.square(samples.x(centre), samples.y(centre), radius));
  }
}
