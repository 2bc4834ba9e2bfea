package io.terrafit.core.internal.store;

import io.terrafit.core.internal.data.SurveyBounds;
import org.locationtech.jts.geom.Envelope;

/**
 * How a survey is to be cut, which is settled before its points are sorted.
 *
 * @param largestWhole a survey of up to so many points is one tile
 * @param points about the most in each tile of a larger one
 */
public record TileSize(long largestWhole, int points) {
  /** One tile, however many the points. */
  public static final TileSize WHOLE = new TileSize(Long.MAX_VALUE, Integer.MAX_VALUE);

  /**
   * A square is split if one of its 16 parts, or one beside them, has a 16th of a tile's points.
   */
  private static final int PARTS = 16;

  /** Returns the count above which a square of the {@link SurveySummary} is heavy. */
  public int heavyCount() {
    return points / PARTS;
  }

  /**
   * Returns what tiles must cover: the points, and the 3D breaklines, which are data too. One tile
   * reaches those by itself.
   */
  public SurveyBounds covered(SurveyBounds points, Envelope breaklines) {
    return splits(points.count()) ? points.reaching(breaklines) : points;
  }

  public boolean splits(long count) {
    return count > largestWhole;
  }
}
