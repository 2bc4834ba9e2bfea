package io.terrafit.processes.internal.input;

import io.terrafit.core.internal.data.PointCleaner;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SurveyBounds;
import io.terrafit.core.internal.store.PointBatch;
import io.terrafit.core.internal.store.RawPoints;
import io.terrafit.processes.internal.crs.Crs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** Pools the points of all layers for one store, and keeps each layer's account. */
final class LayerPool implements PointCleaner.MergeListener {
  private final Gradients gradients;
  private final List<PointBatch> batches = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();
  private final AtomicBoolean anyGradient = new AtomicBoolean();
  private SurveyBounds bounds = SurveyBounds.EMPTY;
  private long rows;

  LayerPool(Gradients gradients) {
    this.gradients = gradients;
  }

  /**
   * Adds the next layer, whose points lie in the plane and whose rows are numbered on from the
   * last's.
   */
  void add(LayerData layer, Gradients.LayerFrame frame) {
    layer
        .points()
        .forEach(
            batch ->
                batches.add(new PointBatch(batch.size(), () -> converted(batch.read(), frame))));
    SurveyBounds own = layer.bounds();
    long all = layer.points().stream().mapToLong(StoredPoints::size).sum();
    rows += layer.rows();
    members.add(
        new Member(layer, frame.crs(), own.count(), all - own.count(), rows, new AtomicLong()));
    bounds = bounds.plus(own);
  }

  SurveyBounds bounds() {
    return bounds;
  }

  /** Returns at least one point, on a globe of this radius, with what frees their spill store. */
  RawPoints points(SurveyBounds covered, double radius, Runnable release) {
    return new RawPoints(batches, covered.domain(radius, bounds.typicalWeight()), this, release);
  }

  /** Of rows at one place, all but the earliest count as merged. */
  @Override
  public void merged(long... merged) {
    Arrays.stream(merged)
        .sorted()
        .skip(1)
        .forEach(
            row ->
                members.stream()
                    .filter(member -> row < member.endRow)
                    .findFirst()
                    .orElseThrow()
                    .merged
                    .incrementAndGet());
  }

  /** Tells whether any point that has been stored has a gradient. */
  boolean hasGradients() {
    return anyGradient.get();
  }

  List<Tally> tallies() {
    return members.stream()
        .map(
            member ->
                member.layer.tally(member.crs, member.placed, member.lost, member.merged.get()))
        .toList();
  }

  private PointTable converted(PointTable raw, Gradients.LayerFrame frame) {
    PointTable points = gradients.turned(raw, frame);
    if (points.has(PointTable.DZDX)) {
      anyGradient.set(true);
    }
    return frame.factor() == 1
        ? points
        : points.with(PointTable.VALUE, i -> frame.factor() * raw.z(i));
  }

  /** One layer's part; {@code lost} counts the points that no transformation could place. */
  private record Member(
      LayerData layer, Crs crs, long placed, long lost, long endRow, AtomicLong merged) {}
}
