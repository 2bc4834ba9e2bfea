package io.terrafit.processes.internal.input;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SurveyBounds;
import io.terrafit.core.internal.store.PointStore;
import io.terrafit.core.internal.store.SpillStore;
import io.terrafit.processes.internal.crs.Crs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Pools the points of all layers into a cloud, as {@link Pool} does into samples. */
final class CloudPool implements PointStore.Batches {
  private final SpillStore spill;
  private final List<Batch> batches = new ArrayList<>();
  private final List<Share> shares = new ArrayList<>();
  private SurveyBounds span = SurveyBounds.EMPTY;

  /** Takes the spill store that the points are on, and closes it once they are sorted. */
  CloudPool(SpillStore spill) {
    this.spill = spill;
  }

  /** Adds a layer's points, with their values multiplied by a factor. */
  void add(LayerData layer, Crs crs, double factor) {
    List<StoredPoints> points = layer.points();
    SurveyBounds own =
        points.stream().map(StoredPoints::span).reduce(SurveyBounds.EMPTY, SurveyBounds::plus);
    long all = points.stream().mapToLong(StoredPoints::size).sum();
    points.forEach(batch -> batches.add(new Batch(batch, factor)));
    shares.add(new Share(layer, crs, own.count(), all - own.count()));
    span = span.plus(own);
  }

  PointStore finish(int heavyCount, Streaming streaming, Job job) {
    return PointStore.of(this, span.domain(), heavyCount, streaming.room(), job);
  }

  /** Returns each layer's account. Merged points count for the last layers that have so many. */
  List<Tally> tallies(long merged) {
    Tally[] tallies = new Tally[shares.size()];
    long left = merged;
    for (int k = shares.size() - 1; k >= 0; k--) {
      Share share = shares.get(k);
      long own = Math.min(left, share.points);
      tallies[k] = share.layer.tally(share.crs, share.points, share.lost, own);
      left -= own;
    }
    return List.of(tallies);
  }

  @Override
  public int count() {
    return batches.size();
  }

  @Override
  public int size(int batch) {
    return batches.get(batch).points.size();
  }

  @Override
  public double[][] columns(int batch) {
    double factor = batches.get(batch).factor;
    double[][] columns = batches.get(batch).points.load().columns();
    if (factor != 1) {
      columns[Points.VALUE] = Arrays.stream(columns[Points.VALUE]).map(z -> factor * z).toArray();
    }
    return columns;
  }

  @Override
  public void release() {
    batches.clear();
    shares.forEach(share -> share.layer.points().clear());
    spill.close();
  }

  private record Batch(StoredPoints points, double factor) {}

  private record Share(LayerData layer, Crs crs, long points, long lost) {}
}
