package io.terrafit.core.internal.raster;

import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.data.SurveyDomain;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.store.PointSource;
import org.locationtech.jts.geom.Envelope;

/** Keeps the places on the map that are within a distance of some point of a large survey. */
public final class NearMask implements Mask {
  private final SurveyDomain domain;
  private final PointSource source;
  private final double distance;
  private final Mask nearSubsample;

  /** Takes a few of the points too, which settle most places if the distance is long. */
  public NearMask(SurveyDomain domain, PointSource source, SampleSet subsample, double distance) {
    this.domain = domain;
    this.source = source;
    this.distance = distance;
    nearSubsample = Masks.near(subsample, distance);
  }

  @Override
  public void restrict(double[] x, double[] y, boolean[] kept) {
    boolean[] near = kept.clone();
    nearSubsample.restrict(x, y, near);
    Open open = new Open(x.length);
    for (int i = 0; i < kept.length; i++) {
      if (kept[i] && !near[i]) {
        open.add(i, domain.origin().localX(x[i]), domain.origin().localY(y[i]));
      }
    }
    if (open.count > 0) {
      open.box.expandBy(distance);
      source.visit(open.box, open::settle);
    }
    for (int k = 0; k < open.count; k++) {
      kept[open.indices[k]] = false;
    }
  }

  /** The places for which no point has been found yet. */
  private final class Open {
    private final int[] indices;
    private final double[] x;
    private final double[] y;
    private final Envelope box = new Envelope();
    private int count;

    Open(int capacity) {
      indices = new int[capacity];
      x = new double[capacity];
      y = new double[capacity];
    }

    void add(int index, double localX, double localY) {
      box.expandToInclude(localX, localY);
      indices[count] = index;
      x[count] = localX;
      y[count] = localY;
      count++;
    }

    void settle(PointTable points) {
      if (count == 0 || points.size() == 0) {
        return;
      }
      Envelope around = points.box(0, points.size());
      around.expandBy(distance);
      PointIndex.Search nearest =
          new PointIndex(points.column(PointTable.X), points.column(PointTable.Y)).search(1);
      int left = 0;
      for (int k = 0; k < count; k++) {
        boolean found =
            around.contains(x[k], y[k])
                && nearest.around(x[k], y[k]) > 0
                && nearest.distance(0) <= distance;
        indices[left] = indices[k];
        x[left] = x[k];
        y[left] = y[k];
        left += found ? 0 : 1;
      }
      count = left;
    }
  }
}
