package io.terrafit.core.internal.store;

import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SurveyDomain;

/**
 * Reduces points that come along the curve to their weighted mean in each square of a level. A mean
 * has the sum of the weights, so means can be reduced again. For one thread.
 */
public final class BlockMeans {
  private final SurveyDomain domain;
  private final int shift;
  private final PointTable.Builder means = new PointTable.Builder(PointTable.WEIGHTED, 0);
  private final double[] first = new double[3];
  private long square = -1;
  private double sumX;
  private double sumY;
  private double sumZ;
  private double weight;

  public BlockMeans(SurveyDomain domain, int level) {
    this.domain = domain;
    shift = 2 * (SurveyDomain.DEPTH - level);
  }

  public void add(PointTable points) {
    long[] keys = domain.keys(points);
    for (int i = 0; i < keys.length; i++) {
      if (keys[i] >>> shift != square) {
        close();
        square = keys[i] >>> shift;
        first[0] = points.x(i);
        first[1] = points.y(i);
        first[2] = points.z(i);
      }
      double own = points.weight(i);
      sumX += own * (points.x(i) - first[0]);
      sumY += own * (points.y(i) - first[1]);
      sumZ += own * (points.z(i) - first[2]);
      weight += own;
    }
  }

  public PointTable finish() {
    close();
    return means.build();
  }

  private void close() {
    if (weight > 0) {
      means.add(
          first[0] + sumX / weight, first[1] + sumY / weight, first[2] + sumZ / weight, weight);
    }
    sumX = 0;
    sumY = 0;
    sumZ = 0;
    weight = 0;
  }
}
