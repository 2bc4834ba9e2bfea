package io.terrafit.core.internal.raster;

import io.terrafit.core.internal.data.PointCleaner;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.data.SurveyDomain;
import io.terrafit.core.internal.store.PointHull;
import io.terrafit.core.internal.store.PointStore;
import io.terrafit.core.internal.store.SurveySummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reduces a survey that is not in memory to points that have its concave hull. */
public final class OutlinePoints {
  /**
   * The survey is seen on squares of at least so many spacings, so that few inside it are empty.
   */
  private static final double FINEST = 2;

  /** The squares are doubled until at most about so many hold a point. */
  private static final int MOST_SQUARES = 300_000;

  private OutlinePoints() {}

  /**
   * Returns, on the map, one mean for each square that holds points, and the hull's corners of
   * those on the rim. Every point thus stays within the outline.
   */
  public static SampleSet of(PointStore store) {
    SurveyDomain domain = store.domain();
    int level = level(store.summary());
    PointTable means =
        store.means(domain.bounds(), level).without(PointTable.WEIGHT, PointTable.ROW);
    long[] occupied =
        Arrays.stream(domain.keys(means))
            .map(key -> Square.of(key, level).firstKey())
            .sorted()
            .toArray();
    List<PointTable> kept = new ArrayList<>(List.of(means));
    store.visit(
        domain.bounds(),
        run -> {
          long[] keys = domain.keys(run);
          int from = 0;
          for (int to = 1; to <= keys.length; to++) {
            Square square = Square.of(keys[from], level);
            if (to == keys.length || !square.equals(Square.of(keys[to], level))) {
              if (isOnRim(square, occupied)) {
                kept.add(PointHull.corners(PointHull.of(run.slice(from, to))));
              }
              from = to;
            }
          }
        });
    PointTable distinct =
        PointCleaner.clean(
                domain, Square.ROOT, PointTable.concat(kept), PointCleaner.MergeListener.NONE)
            .points();
    return SampleSet.part(domain.placed(distinct), domain.side(level))
        .with(store.lines().placed(domain.origin()))
        .withLinePoints();
  }

  private static int level(SurveySummary summary) {
    double side =
        summary.spacing() * Math.max(FINEST, Math.sqrt((double) summary.count() / MOST_SQUARES));
    int level = 0;
    while (level < SurveyDomain.DEPTH && summary.domain().side(level + 1) >= 0.9 * side) {
      level++;
    }
    return level;
  }

  private static boolean isOnRim(Square square, long... occupied) {
    for (int k = 0; k < 9; k++) {
      int column = square.column() + k % 3 - 1;
      int row = square.row() + k / 3 - 1;
      if (column < 0
          || row < 0
          || Arrays.binarySearch(occupied, new Square(square.level(), column, row).firstKey())
              < 0) {
        return true;
      }
    }
    return false;
  }
}
