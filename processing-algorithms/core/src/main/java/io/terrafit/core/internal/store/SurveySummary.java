package io.terrafit.core.internal.store;

import io.terrafit.core.internal.data.PointCleaner;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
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
 * @param spacing the typical distance between them, as {@link SampleSet#spacing} has it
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
    PointTable sample,
    PointTable outermost) {
  static final int SAMPLE = 4096;

  /** Adds up at least one bucket. They do not overlap. */
  public static SurveySummary of(SurveyDomain domain, List<BucketSummary> given, int heavyCount) {
    List<BucketSummary> buckets =
        given.stream().sorted(Comparator.comparing(BucketSummary::square)).toList();

    PointTable low = buckets.get(0).extremes();
    PointTable high = low;
    long count = 0;
    long disagreements = 0;
    for (BucketSummary bucket : buckets) {
      low = bucket.extremes().z(0) < low.z(0) ? bucket.extremes() : low;
      high = bucket.extremes().z(1) > high.z(1) ? bucket.extremes() : high;
      count += bucket.count();
      disagreements += bucket.disagreements();
    }
    Geometry hull =
        PointHull.of(PointTable.concat(buckets.stream().map(BucketSummary::rim).toList())).norm();

    return new SurveySummary(
        domain,
        count,
        disagreements,
        low.z(0),
        high.z(1),
        hull.getArea(),
        new Occupancy(domain, buckets).spacing(hull.getArea()),
        heavy(buckets, heavyCount),
        lowestLots(domain, PointTable.concat(buckets.stream().map(BucketSummary::drawn).toList())),
        union(domain, PointHull.corners(hull), low.pick(0), high.pick(1)));
  }

  /** Returns the measurements that went into another at the same place. */
  public long merged() {
    return domain.rawCount() - count;
  }

  /** Returns the sample, or the outermost points if none was drawn. */
  public PointTable representatives() {
    return sample.size() > 0 ? sample : outermost;
  }

  /** Returns the sample and the outermost points together. */
  PointTable subsample() {
    return union(domain, sample, outermost);
  }

  private static PointTable union(SurveyDomain domain, PointTable... parts) {
    return PointCleaner.clean(
            domain, Square.ROOT, PointTable.concat(List.of(parts)), PointCleaner.MergeListener.NONE)
        .points();
  }

  private static Set<Square> heavy(List<BucketSummary> buckets, int heavyCount) {
    Set<Square> heavy = new HashSet<>();
    Map<Square, Long> counts = new HashMap<>();
    for (BucketSummary bucket : buckets) {
      heavy.addAll(Arrays.asList(bucket.heavy()));
      for (int up = 1; up <= bucket.square().level(); up++) {
        Square above = bucket.square().ancestor(up);
        long count = counts.getOrDefault(above, 0L) + bucket.count();
        counts.put(above, count);
        if (count > heavyCount) {
          heavy.add(above);
        }
      }
    }
    return heavy;
  }

  private static PointTable lowestLots(SurveyDomain domain, PointTable drawn) {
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
    return drawn.subset(i -> lots[i] < sorted[SAMPLE]);
  }
}
