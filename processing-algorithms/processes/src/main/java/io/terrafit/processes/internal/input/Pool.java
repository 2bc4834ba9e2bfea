package io.terrafit.processes.internal.input;

import io.terrafit.core.Job;
import io.terrafit.core.SampleCollector;
import io.terrafit.core.Samples;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.processes.internal.crs.Crs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Pools the points of all layers into samples, and keeps each layer's account. */
final class Pool {
  private final SampleCollector collector;
  private final List<Share> shares = new ArrayList<>();

  Pool(SampleCollector collector) {
    this.collector = collector;
  }

  /** Adds a layer's points, with their values multiplied by a factor. */
  void add(LayerData layer, Crs crs, List<Points> batches, double factor, Job job) {
    long points = 0;
    long lost = 0;
    for (Points batch : batches) {
      job.checkCancelled();
      for (int i = 0; i < batch.size(); i++) {
        boolean added =
            collector.add(
                batch.x()[i],
                batch.y()[i],
                factor * batch.get(Points.VALUE, i, Double.NaN),
                batch.get(Points.WEIGHT, i, 1),
                factor * batch.get(Points.GRADIENT, i, Double.NaN),
                factor * batch.get(Points.GRADIENT + 1, i, Double.NaN));
        points += added ? 1 : 0;
        lost += added ? 0 : 1;
      }
    }
    shares.add(new Share(layer, crs, batches, points, lost));
  }

  Result finish(Job job) {
    SampleCollector.Cleaned cleaned = collector.finish(job);
    Samples samples = cleaned.samples();
    List<Tally> tallies = new ArrayList<>();
    if (shares.size() == 1 || cleaned.merged() == 0) {
      shares.forEach(share -> tallies.add(share.tally(cleaned.merged())));
    } else {
      PointIndex.Search nearest = new PointIndex(samples.xs(), samples.ys()).search(1);
      BitSet claimed = new BitSet();
      shares.forEach(share -> tallies.add(share.tally(share.repeats(nearest, claimed, job))));
    }
    return new Result(cleaned, List.copyOf(tallies));
  }

  /** The samples and each layer's account. */
  record Result(SampleCollector.Cleaned cleaned, List<Tally> tallies) {}

  /** One layer's part; {@code lost} counts the rows that no transformation could place. */
  private record Share(LayerData layer, Crs crs, List<Points> batches, long points, long lost) {
    /** Counts the points whose sample an earlier point has claimed. */
    long repeats(PointIndex.Search nearest, BitSet claimed, Job job) {
      int before = claimed.cardinality();
      for (Points batch : batches) {
        job.checkCancelled();
        for (int i = 0; i < batch.size(); i++) {
          if (Double.isFinite(batch.x()[i] + batch.y()[i])) {
            nearest.around(batch.x()[i], batch.y()[i]);
            claimed.set(nearest.index(0));
          }
        }
      }
      return points - (claimed.cardinality() - before);
    }

    Tally tally(long merged) {
      return layer.tally(crs, points, lost, merged);
    }
  }
}
