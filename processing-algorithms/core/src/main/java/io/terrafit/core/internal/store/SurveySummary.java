package io.terrafit.core.internal.store;

import io.terrafit.core.Samples;
import io.terrafit.core.internal.data.Bucket;
import io.terrafit.core.internal.data.PointList;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.data.SurveyDomain;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.locationtech.jts.geom.Geometry;

/**
 * What is known of a whole survey without its points at hand. Places are local.
 *
 * @param count the clean points
 * @param spacing the typical distance between them, as {@link Samples#spacing} has it
 * @param heavy the squares that hold more than the heavy count
 * @param sample a random draw of the points, along the curve
 * @param outermost the corners of the hull, and the lowest and the highest point
 */
public record SurveySummary(
    SurveyDomain domain,
    long count,
    long disagreements,
    double minZ,
    double maxZ,
    double hullArea,
    double spacing,
    Set<Square> heavy,
    PointList sample,
    PointList outermost) {
  static final int SAMPLE = 4096;

  /** Adds up the shares, at least one, of buckets that do not overlap. */
  public static SurveySummary of(SurveyDomain domain, List<BucketSummary> given, int heavyCount) {
    List<BucketSummary> shares =
        given.stream().sorted(Comparator.comparing(BucketSummary::square)).toList();
    PointList rims = new PointList(0);
    PointList drawn = new PointList(0);
    PointList low = shares.get(0).extremes();
    PointList high = low;
    long count = 0;
    long disagreements = 0;
    for (BucketSummary share : shares) {
      rims.addAll(share.rim());
      drawn.addAll(share.drawn());
      low = share.extremes().z(0) < low.z(0) ? share.extremes() : low;
      high = share.extremes().z(1) > high.z(1) ? share.extremes() : high;
      count += share.count();
      disagreements += share.disagreements();
    }
    Geometry hull = PointHull.of(rims).norm();
    PointList outermost = new PointList(0);
    PointHull.addCorners(hull, outermost);
    outermost.add(low.x(0), low.y(0), low.z(0), 1);
    outermost.add(high.x(1), high.y(1), high.z(1), 1);
    return new SurveySummary(
        domain,
        count,
        disagreements,
        low.z(0),
        high.z(1),
        hull.getArea(),
        new Occupancy(domain, shares).spacing(hull.getArea()),
        heavy(shares, heavyCount),
        lowestLots(domain, drawn),
        Bucket.of(domain, Square.ROOT, outermost).points());
  }

  /** Returns the measurements that went into another at the same place. */
  public long merged() {
    return domain.rawCount() - count;
  }

  /** Returns the sample, or the outermost points if none was drawn. */
  public PointList representatives() {
    return sample.size() > 0 ? sample : outermost;
  }

  /** Returns a few thousand points on the map, with the survey's hull, range and spacing. */
  public Samples subsample() {
    PointList both = new PointList(0);
    both.addAll(sample);
    both.addAll(outermost);
    return domain.placed(Bucket.of(domain, Square.ROOT, both).points()).toSamples(spacing);
  }

  private static Set<Square> heavy(List<BucketSummary> shares, int heavyCount) {
    Set<Square> heavy = new HashSet<>();
    Map<Square, Long> counts = new HashMap<>();
    for (BucketSummary share : shares) {
      heavy.addAll(Arrays.asList(share.heavy()));
      for (int up = 1; up <= share.square().level(); up++) {
        Square above = share.square().ancestor(up);
        long count = counts.getOrDefault(above, 0L) + share.count();
        counts.put(above, count);
        if (count > heavyCount) {
          heavy.add(above);
        }
      }
    }
    return heavy;
  }

  private static PointList lowestLots(SurveyDomain domain, PointList drawn) {
    if (drawn.size() <= SAMPLE) {
      return drawn;
    }
    long[] keys = domain.keys(drawn);
    double[] lots = new double[keys.length];
    for (int i = 0; i < keys.length; i++) {
      lots[i] = BucketSummary.lot(keys[i]);
    }
    double[] sorted = lots.clone();
    Arrays.sort(sorted);
    PointList kept = new PointList(SAMPLE);
    for (int i = 0; i < lots.length; i++) {
      if (lots[i] < sorted[SAMPLE]) {
        kept.add(drawn, i);
      }
    }
    return kept;
  }
}
