package io.terrafit.spark;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.plan.Estimators;
import io.terrafit.core.internal.plan.Planner;
import io.terrafit.core.internal.plan.TileRule;
import io.terrafit.core.internal.store.PointStore;
import io.terrafit.core.internal.store.SurveySummary;
import io.terrafit.core.internal.store.TileSize;
import io.terrafit.processes.internal.crs.FittingPlane;
import io.terrafit.processes.internal.input.Survey;
import java.util.List;
import java.util.Optional;

/** Brings to the driver what it needs of the points: all of one tile, or else some windows. */
record Surveyor(Cluster cluster, Reading reading) {
  Found survey() {
    Settings settings = cluster.call().fitting();
    long count = reading.domain().rawCount();
    Optional<Option<?>> wish = Estimators.wishForTriangles(settings);
    if (wish.isPresent() && TileRule.isLarge(count, settings)) {
      throw new BadInputException(
          "--%s asks for one mesh, but a cluster fits %,d points in tiles. Drop it.",
          wish.get(), count);
    }
    cluster.begin("sorting");
    TileSize size = TileRule.size(settings, false);
    Buckets buckets = new Buckets(reading, size);
    reading.release();
    SurveySummary summary = buckets.summary();
    PointStore store =
        buckets.fetch(
            size.splits(summary.count())
                ? Planner.windows(summary)
                : List.of(summary.domain().bounds()));
    FittingPlane plane = reading.plane().build();
    return new Found(
        Survey.of(
            store,
            plane,
            plane.crs().metresPerUnit(),
            List.of(reading.tally(summary.merged())),
            Survey.LineTallies.NONE,
            Survey.Extras.NONE,
            reading.notes()),
        buckets);
  }

  /** A survey, and where all its points are. */
  record Found(Survey survey, Buckets buckets) {}
}
