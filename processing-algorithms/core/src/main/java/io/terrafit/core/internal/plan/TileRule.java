package io.terrafit.core.internal.plan;

import io.terrafit.core.Method;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.Terrafit;
import io.terrafit.core.internal.method.leastsquares.splines.SplineEstimator;
import java.util.Optional;

/** Decides which surveys are fitted in tiles. */
public final class TileRule {
  private static final int USUAL_POINTS = 125_000;

  private TileRule() {}

  public static boolean isLarge(long points, Settings settings) {
    return points > 2L * tilePoints(settings);
  }

  /** Tells whether so many plain points of a plane are tiled. */
  public static boolean applies(long points, Settings settings) {
    return isLarge(points, settings) && wishForOneMesh(settings).isEmpty();
  }

  public static boolean applies(Samples samples, Settings settings) {
    return applies(samples.size(), settings)
        && !samples.isOnGlobe()
        && !samples.hasGradients()
        && samples.lines().isEmpty();
  }

  /** Returns an option given that concerns the triangles of least squares, which tiles lack. */
  public static Optional<Option<?>> wishForOneMesh(Settings settings) {
    return Method.LEAST_SQUARES.options().stream()
        .filter(option -> settings.has(option) && !SplineEstimator.OPTIONS.contains(option))
        .findFirst();
  }

  /** Returns the count above which a square of the summary is heavy. */
  public static int heavyCount(Settings settings) {
    return tilePoints(settings) / Tiling.PARTS;
  }

  public static int tilePoints(Settings settings) {
    return settings.find(Terrafit.TILE_POINTS).orElse(USUAL_POINTS);
  }
}
