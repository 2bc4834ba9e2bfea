package io.terrafit.spark;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.SampleCollector;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.plan.Planner;
import io.terrafit.core.internal.plan.TileRule;
import io.terrafit.core.internal.store.PointStore;
import io.terrafit.core.internal.store.SurveySummary;
import io.terrafit.processes.internal.crs.FittingPlane;
import io.terrafit.processes.internal.input.Strays;
import io.terrafit.processes.internal.input.Survey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Brings to the driver what it needs of the points: all of a small survey, or some windows. */
record Surveyor(Cluster cluster, Reading reading, Job job) {
  Found survey() {
    Settings settings = cluster.call().fitting();
    long count = reading.span().count();
    if (!TileRule.isLarge(count, settings)) {
      return whole();
    }
    TileRule.wishForOneMesh(settings)
        .ifPresent(
            option -> {
              throw new BadInputException(
                  "--%s asks for one mesh, but a cluster fits %,d points in tiles. Drop it.",
                  option, count);
            });
    cluster.begin("sorting");
    Buckets buckets = new Buckets(reading, settings);
    reading.release();
    SurveySummary summary = buckets.summary();
    if (!TileRule.isLarge(summary.count(), settings)) {
      Samples all = buckets.fetch(List.of(summary.domain().bounds())).samples();
      return new Found(
          of(all, Optional.empty(), summary.merged(), summary.disagreements()), Optional.empty());
    }
    PointStore windows = buckets.fetch(Planner.windows(summary));
    return new Found(
        of(summary.subsample(), Optional.of(windows), summary.merged(), summary.disagreements()),
        Optional.of(buckets));
  }

  private Found whole() {
    SampleCollector collector = new SampleCollector();
    for (Chunk chunk : reading.points().collect()) {
      for (double[][] batch : chunk.batches()) {
        for (int i = 0; i < batch[0].length; i++) {
          double weight = batch.length > 3 ? batch[3][i] : 1;
          collector.add(batch[0][i], batch[1][i], batch[2][i], weight, Double.NaN, Double.NaN);
        }
      }
    }
    SampleCollector.Cleaned all = collector.finish(job);
    return new Found(
        of(all.samples(), Optional.empty(), all.merged(), all.disagreements()), Optional.empty());
  }

  private Survey of(Samples samples, Optional<PointStore> cloud, long merged, long disagreements) {
    if (samples.size() < 3) {
      throw new BadInputException(
          "A surface needs at least three points at different places, but the input gives %d.",
          samples.size());
    }
    FittingPlane plane = reading.plane().build();
    List<String> notes = new ArrayList<>(reading.notes());
    Strays.describe(samples, plane).ifPresent(notes::add);
    return new Survey(
        samples,
        cloud,
        plane,
        plane.crs().metresPerUnit(),
        List.of(reading.tally(merged)),
        new Survey.LineTallies(Optional.empty(), Optional.empty(), List.of()),
        disagreements,
        Settings.NONE,
        notes);
  }

  /** A survey, and where its points are if it is fitted in tiles. */
  record Found(Survey survey, Optional<Buckets> buckets) {}
}
