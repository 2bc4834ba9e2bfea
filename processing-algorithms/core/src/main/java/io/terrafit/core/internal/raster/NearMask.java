package io.terrafit.core.internal.raster;

import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.data.SurveyDomain;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.store.PointSource;
import java.util.BitSet;
import org.locationtech.jts.geom.Envelope;

/**
 * Keeps the places on the map that are within a distance of some point of a large survey.
 *
 * @param nearSubsample the same for a few of the points, which settles most places if it is long
 */
public record NearMask(SurveyDomain domain, PointSource source, Mask nearSubsample, double distance)
    implements Mask {
  public NearMask(SurveyDomain domain, PointSource source, SampleSet subsample, double distance) {
    this(domain, source, Masks.near(subsample, distance), distance);
  }

  @Override
  public void restrict(double[] x, double[] y, boolean[] kept) {
    boolean[] near = kept.clone();
    nearSubsample.restrict(x, y, near);
    double[] localX = domain.origin().localXs(x);
    double[] localY = domain.origin().localYs(y);
    BitSet unsettled = new BitSet();
    Envelope box = new Envelope();
    for (int i = 0; i < kept.length; i++) {
      if (kept[i] && !near[i]) {
        unsettled.set(i);
        box.expandToInclude(localX[i], localY[i]);
      }
    }
    if (!unsettled.isEmpty()) {
      box.expandBy(distance);
      source.visit(box, points -> settle(points, localX, localY, unsettled));
      unsettled.stream().forEach(i -> kept[i] = false);
    }
  }

  /** Clears those of the unsettled local places that a run of points is near to. */
  private void settle(PointTable points, double[] x, double[] y, BitSet unsettled) {
    if (unsettled.isEmpty() || points.size() == 0) {
      return;
    }
    Envelope around = points.box(0, points.size());
    around.expandBy(distance);
    PointIndex.Search nearest =
        new PointIndex(points.column(PointTable.X), points.column(PointTable.Y)).search(1);
    for (int k = unsettled.nextSetBit(0); k >= 0; k = unsettled.nextSetBit(k + 1)) {
      if (around.contains(x[k], y[k])
          && nearest.around(x[k], y[k]) > 0
          && nearest.distance(0) <= distance) {
        unsettled.clear(k);
      }
    }
  }
}
