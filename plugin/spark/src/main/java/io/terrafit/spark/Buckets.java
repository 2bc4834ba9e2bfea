package io.terrafit.spark;

import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.Bucket;
import io.terrafit.core.internal.data.PointList;
import io.terrafit.core.internal.data.SurveyDomain;
import io.terrafit.core.internal.plan.TileRule;
import io.terrafit.core.internal.store.BucketSummary;
import io.terrafit.core.internal.store.PointRuns;
import io.terrafit.core.internal.store.PointStore;
import io.terrafit.core.internal.store.SpillStore;
import io.terrafit.core.internal.store.SurveySummary;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.locationtech.jts.geom.Envelope;
import scala.Tuple2;

/** A survey's clean points on the executors' disks, square by square, and their summary. */
final class Buckets {
  /** A square has the points of so many of the engine's tiles at most, and never over a million. */
  private static final int TILES_A_SQUARE = 8;

  private static final long MOST_IN_A_SQUARE = 1_000_000;
  private static final int SQUARES_A_TASK = 2;

  private final Dealing dealing;
  private final JavaRDD<Clean> clean;
  private final SurveySummary summary;

  Buckets(Reading reading, Settings settings) {
    SurveyDomain domain = reading.span().domain();
    JavaRDD<PointList> local = reading.points().map(chunk -> local(chunk, domain));
    long most = Math.min(MOST_IN_A_SQUARE, (long) TILES_A_SQUARE * TileRule.tilePoints(settings));
    Squares squares = Squares.covering(local, domain, most);
    int heavyCount = TileRule.heavyCount(settings);
    dealing = new Dealing(domain, squares, tasks(squares, SQUARES_A_TASK * most), heavyCount);
    clean =
        local
            .flatMapToPair(dealing::deal)
            .partitionBy(new HashPartitioner(dealing.taskOf[squares.size() - 1] + 1))
            .values()
            .mapPartitions(dealing::gather)
            .persist(StorageLevel.DISK_ONLY());
    summary = SurveySummary.of(domain, clean.map(Clean::share).collect(), heavyCount);
  }

  JavaRDD<Clean> clean() {
    return clean;
  }

  SurveySummary summary() {
    return summary;
  }

  /** Brings the points of some boxes to the driver, as a cloud that has no others. */
  PointStore fetch(List<Envelope> boxes) {
    SurveyDomain domain = summary.domain();
    Squares squares = dealing.squares;
    int[] tasks =
        IntStream.range(0, squares.size())
            .filter(i -> boxes.stream().anyMatch(around(domain.box(squares.get(i)))::intersects))
            .map(i -> dealing.taskOf[i])
            .distinct()
            .toArray();
    List<Envelope> wanted = List.copyOf(boxes);
    List<PointRuns.Piece> pieces = new ArrayList<>();
    try (SpillStore heap = new SpillStore(Optional.empty(), 0)) {
      for (List<PointList> found :
          clean.flatMap(square -> square.pieces(wanted).iterator()).collectPartitions(tasks)) {
        found.forEach(points -> pieces.add(PointRuns.Piece.of(domain, points, heap)));
      }
    }
    return new PointStore(summary, new PointRuns(domain, pieces));
  }

  /** Rounding may put a point just outside its square's box. */
  private static Envelope around(Envelope box) {
    box.expandBy(1e-6 * box.getWidth());
    return box;
  }

  private static PointList local(Chunk chunk, SurveyDomain domain) {
    PointList points = new PointList(chunk.batches().stream().mapToInt(b -> b[0].length).sum());
    chunk.batches().forEach(batch -> domain.addTo(points, batch));
    return points;
  }

  /** Gives neighbouring squares to one task, up to so many points. */
  private static int[] tasks(Squares squares, long most) {
    int[] taskOf = new int[squares.size()];
    long held = squares.counts()[0];
    for (int i = 1; i < taskOf.length; i++) {
      boolean full = held + squares.counts()[i] > most;
      taskOf[i] = taskOf[i - 1] + (full ? 1 : 0);
      held = (full ? 0 : held) + squares.counts()[i];
    }
    return taskOf;
  }

  /** The points that one chunk has in the square with this index. */
  private record Hand(int square, PointList points) implements Serializable {}

  /** The two sides of the shuffle. */
  private record Dealing(SurveyDomain domain, Squares squares, int[] taskOf, int heavyCount)
      implements Serializable {
    Iterator<Tuple2<Integer, Hand>> deal(PointList points) {
      int[] homes = Arrays.stream(domain.keys(points)).mapToInt(squares::find).toArray();
      int[] counts = new int[squares.size()];
      for (int home : homes) {
        counts[home]++;
      }
      PointList[] lists = new PointList[counts.length];
      List<Tuple2<Integer, Hand>> hands = new ArrayList<>();
      for (int i = 0; i < homes.length; i++) {
        int home = homes[i];
        if (lists[home] == null) {
          lists[home] = new PointList(counts[home]);
          hands.add(new Tuple2<>(taskOf[home], new Hand(home, lists[home])));
        }
        lists[home].add(points, i);
      }
      return hands.iterator();
    }

    Iterator<Clean> gather(Iterator<Hand> hands) {
      Map<Integer, PointList> piles = new TreeMap<>();
      hands.forEachRemaining(
          hand ->
              piles
                  .computeIfAbsent(
                      hand.square, i -> new PointList(Math.toIntExact(squares.counts()[i])))
                  .addAll(hand.points));
      return List.copyOf(piles.keySet()).stream()
          .map(i -> Bucket.of(domain, squares.get(i), piles.remove(i)))
          .map(bucket -> Clean.of(BucketSummary.of(domain, bucket, heavyCount), bucket.points()))
          .iterator();
    }
  }
}
