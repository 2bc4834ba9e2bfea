package io.terrafit.core.internal.plan;

import io.terrafit.core.Settings;
import io.terrafit.core.internal.spi.FitOptions;
import io.terrafit.core.internal.spi.SelectionPolicy;
import io.terrafit.core.internal.store.TileSize;

/** Decides by the settings how a survey is cut into tiles. */
public final class TileRule {
  private TileRule() {}

  /** Returns the size of the tiles of a survey with or without breaklines and faults. */
  public static TileSize size(Settings settings, boolean lines) {
    int points = tilePoints(settings);
    return Estimators.wishForTriangles(settings).isPresent()
        ? TileSize.WHOLE
        : new TileSize(2L * points, lines ? points / SelectionPolicy.LINE_TILE_DIVISOR : points);
  }

  /** Tells whether so many points would be tiled if nothing stood in the way. */
  public static boolean isLarge(long points, Settings settings) {
    return points > 2L * tilePoints(settings);
  }

  public static int tilePoints(Settings settings) {
    return settings.find(FitOptions.TILE_POINTS).orElse(SelectionPolicy.TILE_POINTS);
  }
}
