package io.terrafit.core.internal.cloud;

import static io.terrafit.core.internal.cloud.PointList.WIDTH;

import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.internal.Scratch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Envelope;

/** A survey's clean points on one machine. Its scratch room lasts as long as the run does. */
public final class SortedCloud implements PointSource {
  /** Points are found by the box around each run of so many. */
  private static final int RUN = 1024;

  private static final int BATCH = 8192;

  private final List<Stored> buckets;
  private final Census census;

  private SortedCloud(Domain domain, List<Stored> buckets, int heavyCount) {
    this.buckets = buckets;
    census = Census.of(domain, buckets.stream().map(Stored::share).toList(), heavyCount);
  }

  /** Cleans raw measurements, of which at least one has a place. */
  public static SortedCloud of(
      Batches raw, Domain domain, int heavyCount, Optional<Supplier<Scratch>> room, Job job) {
    List<Integer> starts = handfuls(raw);
    int handfuls = starts.size() - 1;
    try (Shelf dealt = new Shelf(room, job.memory())) {
      Job dealing = job.stage("sorting", 0, 0.4);
      List<Dealer.Pile> piles =
          new Dealer(domain, dealt)
              .deal(
                  Square.ROOT,
                  domain.rawCount(),
                  handfuls,
                  k -> {
                    dealing.progress((double) k / handfuls);
                    PointList points = new PointList(Dealer.HANDFUL);
                    for (int b = starts.get(k); b < starts.get(k + 1); b++) {
                      domain.addTo(points, raw.columns(b));
                    }
                    return points;
                  },
                  job);
      raw.release();
      Shelf clean = new Shelf(room, job.memory());
      return new SortedCloud(
          domain,
          clean(piles, domain, heavyCount, clean, job.stage("sorting", 0.4, 1)),
          heavyCount);
    }
  }

  /** Takes samples that are clean already, and keeps them in the heap. */
  public static SortedCloud of(Samples samples, int heavyCount, Job job) {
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
    Domain domain = Span.of(samples.xs(), samples.ys(), (double[]) null).domain(1);
    return of(batches, domain, heavyCount, Optional.empty(), job);
  }

  public Census census() {
    return census;
  }

  /** Returns all the points at their places on the map, in memory. */
  public Samples samples() {
    return census.domain().placed(within(census.domain().bounds())).toSamples(census.spacing());
  }

  @Override
  public PointList within(Envelope box) {
    int runs = 0;
    for (Stored bucket : buckets) {
      runs += bucket.runsAt(box).length;
    }
    PointList found = new PointList(Math.multiplyExact(runs, RUN));
    visit(box, run -> found.addWithin(run, box));
    return found;
  }

  @Override
  public PointList means(Envelope box, int level) {
    Envelope wider = box.copy();
    wider.expandBy(census.domain().side(level) * 1.001);
    Means means = new Means(census.domain(), level);
    visit(wider, means::add);
    PointList found = new PointList(0);
    found.addWithin(means.finish(), box);
    return found;
  }

  @Override
  public void visit(Envelope box, Consumer<PointList> visitor) {
    double[] full = new double[WIDTH * RUN];
    for (Stored bucket : buckets) {
      for (int run : bucket.runsAt(box)) {
        int count = Math.min(RUN, bucket.share.count() - run * RUN);
        double[] numbers = count == RUN ? full : new double[WIDTH * count];
        bucket.points.copy(WIDTH * run * RUN, numbers, 0, numbers.length);
        visitor.accept(PointList.of(numbers));
      }
    }
  }

  /** Returns the first batch of each handful, and then the number of batches. */
  private static List<Integer> handfuls(Batches raw) {
    List<Integer> starts = new ArrayList<>();
    int held = Dealer.HANDFUL;
    for (int batch = 0; batch < raw.count(); batch++) {
      if (held + raw.size(batch) > Dealer.HANDFUL || starts.isEmpty()) {
        starts.add(batch);
        held = 0;
      }
      held += raw.size(batch);
    }
    starts.add(raw.count());
    return starts;
  }

  private static List<Stored> clean(
      List<Dealer.Pile> piles, Domain domain, int heavyCount, Shelf shelf, Job job) {
    AtomicInteger done = new AtomicInteger();
    return job.map(
        piles.size(),
        k -> {
          Bucket bucket = Bucket.of(domain, piles.get(k).square(), piles.get(k).load());
          job.progress((double) done.incrementAndGet() / piles.size());
          return new Stored(
              Share.of(domain, bucket, heavyCount),
              domain.box(bucket.square()),
              boxes(bucket.points()),
              shelf.put(bucket.points().numbers()));
        });
  }

  private static List<Envelope> boxes(PointList points) {
    List<Envelope> boxes = new ArrayList<>();
    for (int from = 0; from < points.size(); from += RUN) {
      Envelope box = new Envelope();
      for (int i = from; i < Math.min(points.size(), from + RUN); i++) {
        box.expandToInclude(points.x(i), points.y(i));
      }
      boxes.add(box);
    }
    return boxes;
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

  private record Stored(Share share, Envelope box, List<Envelope> runs, Shelf.Item points) {
    private static final int[] NONE = {};

    int[] runsAt(Envelope area) {
      // With slack, since rounding may put a point just outside its square's box.
      if (box.distance(area) > 1e-6 * box.getWidth()) {
        return NONE;
      }
      int[] found = new int[runs.size()];
      int count = 0;
      for (int run = 0; run < found.length; run++) {
        found[count] = run;
        count += runs.get(run).intersects(area) ? 1 : 0;
      }
      return Arrays.copyOf(found, count);
    }
  }
}
