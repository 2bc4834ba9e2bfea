package io.terrafit.core.internal.store;

import io.terrafit.core.internal.data.SurveyDomain;
import java.util.List;

/** How many squares of each level hold a point, and the spacing that follows from it. */
final class Occupancy {
  /** Half the squares of this many spacings hold a point of a random scatter. */
  private static final double HALF_FULL = Math.sqrt(Math.log(2));

  /** Points cover an area, and not only lines, where three quarters in four are occupied. */
  private static final double FILLED = 3;

  /** The spacing is at most four times the side of a square with this many points. */
  private static final double CROWD = 20;

  private final SurveyDomain domain;
  private final double[] occupied = new double[SurveyDomain.DEPTH + 1];

  /** Takes the buckets in the order of their squares. */
  Occupancy(SurveyDomain domain, List<BucketSummary> buckets) {
    this.domain = domain;
    for (int k = 0; k < buckets.size(); k++) {
      long key = buckets.get(k).square().firstKey();
      occupied[k == 0 ? 0 : BucketSummary.parting(buckets.get(k - 1).square().firstKey(), key)]++;
      for (int level = 0; level <= SurveyDomain.DEPTH; level++) {
        occupied[level] += buckets.get(k).partings()[level];
      }
    }
    for (int level = 1; level <= SurveyDomain.DEPTH; level++) {
      occupied[level] += occupied[level - 1];
    }
  }

  /** Returns the spacing of the random scatter that would cover the surveyed area as these do. */
  double spacing(double hullArea) {
    double count = occupied[SurveyDomain.DEPTH];
    if (hullArea == 0) {
      return domain.side(0) / count;
    }
    double area = hullArea;
    // The finest scale at which the points fill an area tells it from the gaps between its parts.
    for (int level = 1; level <= SurveyDomain.DEPTH; level++) {
      if (occupied[level] >= FILLED * occupied[level - 1]) {
        area = Math.min(hullArea, covered(level - 1));
      }
    }
    double[] cover = new double[occupied.length];
    double[] crowd = new double[occupied.length];
    for (int level = 0; level <= SurveyDomain.DEPTH; level++) {
      cover[level] = covered(level) / (area / 2);
      crowd[level] = count / occupied[level] / CROWD;
    }
    double most = 4 * Math.min(Math.sqrt(hullArea / count), sideAtOne(crowd));
    return Math.min(sideAtOne(cover) / HALF_FULL, most);
  }

  private double covered(int level) {
    return occupied[level] * domain.side(level) * domain.side(level);
  }

  /** Returns the side at which ratios that fall from level to level pass 1. */
  private double sideAtOne(double... ratios) {
    int level = 1;
    while (level < SurveyDomain.DEPTH && ratios[level] > 1) {
      level++;
    }
    double part = Math.log(ratios[level]) / Math.log(ratios[level] / ratios[level - 1]);
    return domain.side(level) * (part > 0 ? Math.pow(2, Math.min(1, part)) : 1);
  }
}
