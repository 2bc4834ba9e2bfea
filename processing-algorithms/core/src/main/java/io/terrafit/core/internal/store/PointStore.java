package io.terrafit.core.internal.store;

import static io.terrafit.core.internal.data.PointList.WIDTH;

import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.internal.data.Bucket;
import io.terrafit.core.internal.data.PointList;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.data.SurveyBounds;
import io.terrafit.core.internal.data.SurveyDomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Envelope;

/** A survey's clean points on one machine. Its scratch room lasts as long as the run does. */
public final class PointStore implements PointSource {
  private static final int BATCH = 8192;

  private final SurveySummary summary;
  private final PointSource points;

  /** Takes points that were cleaned and counted elsewhere, and answers as far as they do. */
  public PointStore(SurveySummary summary, PointSource points) {
    this.summary = summary;
    this.points = points;
  }

  /** Cleans raw measurements, of which at least one has a place. */
  public static PointStore of(
      Batches raw, SurveyDomain domain, int heavyCount, Optional<Supplier<Scratch>> room, Job job) {
    List<Integer> starts = handfuls(raw);
    int handfuls = starts.size() - 1;
    try (SpillStore dealt = new SpillStore(room, job.memory())) {
      Job dealing = job.stage("sorting", 0, 0.4);
      List<Partitioner.Pile> piles =
          new Partitioner(domain, dealt)
              .deal(
                  Square.ROOT,
                  domain.rawCount(),
                  handfuls,
                  k -> {
                    dealing.progress((double) k / handfuls);
                    PointList points = new PointList(Partitioner.HANDFUL);
                    for (int b = starts.get(k); b < starts.get(k + 1); b++) {
                      domain.addTo(points, raw.columns(b));
                    }
                    return points;
                  },
                  job);
      raw.release();
      @SuppressWarnings("PMD.CloseResource") // the cloud reads from it until the run ends
      SpillStore clean = new SpillStore(room, job.memory());
      List<Stored> buckets = clean(piles, domain, heavyCount, clean, job.stage("sorting", 0.4, 1));
      return new PointStore(
          SurveySummary.of(domain, buckets.stream().map(Stored::share).toList(), heavyCount),
          new PointRuns(domain, buckets.stream().map(Stored::piece).toList()));
    }
  }

  /** Takes samples that are clean already, and keeps them in the heap. */
  public static PointStore of(Samples samples, int heavyCount, Job job) {
    Batches batches =
        new Batches() {
          @Override
          public int count() {
            return (samples.size() + BATCH - 1) / BATCH;
          }

          @Override
          public int size(int batch) {
            return Math.min(BATCH, samples.size() - batch * BATCH);
          }

          @Override
          public double[][] columns(int batch) {
            int first = batch * BATCH;
            double[][] columns = new double[WIDTH][size(batch)];
            Arrays.setAll(columns[0], i -> samples.x(first + i));
            Arrays.setAll(columns[1], i -> samples.y(first + i));
            Arrays.setAll(columns[2], i -> samples.z(first + i));
            Arrays.setAll(columns[3], i -> samples.weight(first + i));
            return columns;
          }
        };
    SurveyDomain domain = SurveyBounds.of(samples.xs(), samples.ys(), (double[]) null).domain(1);
    return of(batches, domain, heavyCount, Optional.empty(), job);
  }

  public SurveySummary summary() {
    return summary;
  }

  /** Returns all the points at their places on the map, in memory. */
  public Samples samples() {
    return summary.domain().placed(within(summary.domain().bounds())).toSamples(summary.spacing());
  }

  @Override
  public PointList within(Envelope box) {
    return points.within(box);
  }

  @Override
  public PointList means(Envelope box, int level) {
    return points.means(box, level);
  }

  @Override
  public void visit(Envelope box, Consumer<PointList> visitor) {
    points.visit(box, visitor);
  }

  /** Returns the first batch of each handful, and then the number of batches. */
  private static List<Integer> handfuls(Batches raw) {
    List<Integer> starts = new ArrayList<>();
    int held = Partitioner.HANDFUL;
    for (int batch = 0; batch < raw.count(); batch++) {
      if (held + raw.size(batch) > Partitioner.HANDFUL || starts.isEmpty()) {
        starts.add(batch);
        held = 0;
      }
      held += raw.size(batch);
    }
    starts.add(raw.count());
    return starts;
  }

  private static List<Stored> clean(
      List<Partitioner.Pile> piles,
      SurveyDomain domain,
      int heavyCount,
      SpillStore spill,
      Job job) {
    AtomicInteger done = new AtomicInteger();
    Set<Square> squares = new HashSet<>();
    piles.forEach(pile -> squares.add(pile.square()));
    return job.map(
        piles.size(),
        k -> {
          Bucket bucket = Bucket.of(domain, piles.get(k).square(), piles.get(k).load());
          job.progress((double) done.incrementAndGet() / piles.size());
          return new Stored(
              BucketSummary.of(domain, bucket, heavyCount, isEnclosed(bucket.square(), squares)),
              PointRuns.Piece.of(domain, bucket.points(), spill));
        });
  }

  /** A square with points beyond each of its corners has none on the hull. */
  private static boolean isEnclosed(Square square, Set<Square> occupied) {
    for (int corner = 0; corner < 4; corner++) {
      if (!occupied.contains(
          new Square(
              square.level(),
              square.column() + corner % 2 * 2 - 1,
              square.row() + corner / 2 * 2 - 1))) {
        return false;
      }
    }
    return true;
  }

  /** Raw measurements, in batches of a few thousand that can be read more than once. */
  public interface Batches {
    int count();

    int size(int batch);

    /** Returns x, y, the value and perhaps the weight. Safe to call from several threads. */
    double[][] columns(int batch);

    /** Is told when the batches are no longer needed. */
    default void release() {
      // Batches in the heap go with the garbage.
    }
  }

  private record Stored(BucketSummary share, PointRuns.Piece piece) {}
}
