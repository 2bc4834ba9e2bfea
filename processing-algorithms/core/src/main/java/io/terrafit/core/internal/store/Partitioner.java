package io.terrafit.core.internal.store;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.CountingSort;
import io.terrafit.core.internal.data.PointCleaner;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.data.SurveyDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/** Distributes points to the squares of the quadtree, until those of each square fit in memory. */
final class Partitioner {
  /** So many points are in memory for each thread. */
  private static final int AT_ONCE = 1 << 16;

  private static final int MOST_IN_A_PARTITION = 2 * AT_ONCE;
  private static final int MOST_LEVELS = 5;

  private final SurveyDomain domain;
  private final SpillStore spill;

  /** The points near the edges along which the survey has been cut, each once. */
  private final List<PointTable> nearEdges = Collections.synchronizedList(new ArrayList<>());

  Partitioner(SurveyDomain domain, SpillStore spill) {
    this.domain = domain;
    this.spill = spill;
  }

  /** Returns the partitions of all the survey's points, along the curve, each with its halo. */
  List<Partition> partition(List<PointBatch> batches, Job job) {
    List<Partition> parts = split(new Partition(Square.ROOT, batches), job);
    PointTable candidates = PointTable.concat(nearEdges);
    long[] keys = domain.keys(candidates);
    return job.map(
        parts.size(),
        k -> {
          Square square = parts.get(k).square();
          Envelope reach = domain.box(square);
          reach.expandBy((PointCleaner.HALO + 1) * domain.side(SurveyDomain.DEPTH));
          PointTable halo =
              candidates.subset(
                  i -> reach.contains(candidates.x(i), candidates.y(i)) && !square.holds(keys[i]));
          return halo.size() == 0
              ? parts.get(k)
              : new Partition(
                  square,
                  Stream.concat(parts.get(k).batches().stream(), Stream.of(PointBatch.of(halo)))
                      .toList());
        });
  }

  /** Returns the parts of a partition that have points, along the curve; or else itself. */
  private List<Partition> split(Partition whole, Job job) {
    Square square = whole.square();
    if (whole.count() <= MOST_IN_A_PARTITION
        || square.level() == PointCleaner.FINEST_CUT
        || domain.isOnGlobe()) {
      return List.of(whole);
    }
    int levels = levelsFor(square, whole.count());
    List<List<PointBatch>> loads = loads(whole.batches());
    List<StoredTable> sorted =
        job.map(
            loads.size(),
            k -> {
              job.progress((double) k / loads.size());
              return sort(PointBatch.readAll(loads.get(k)), square.level(), levels);
            });
    List<Partition> parts = new ArrayList<>();
    for (int number = 0; number < 1 << 2 * levels; number++) {
      int segment = number;
      List<PointBatch> own =
          sorted.stream()
              .filter(table -> table.size(segment) > 0)
              .map(table -> new PointBatch(table.size(segment), () -> table.read(segment)))
              .toList();
      if (!own.isEmpty()) {
        parts.addAll(split(new Partition(square.descendant(levels, number), own), job.silent()));
      }
    }
    return parts;
  }

  /** Groups batches into what one thread takes at once. */
  private static List<List<PointBatch>> loads(List<PointBatch> batches) {
    List<List<PointBatch>> loads = new ArrayList<>();
    long held = 0;
    for (PointBatch batch : batches) {
      if (loads.isEmpty() || held + batch.size() > AT_ONCE) {
        loads.add(new ArrayList<>());
        held = 0;
      }
      loads.get(loads.size() - 1).add(batch);
      held += batch.size();
    }
    return loads;
  }

  private static int levelsFor(Square square, long count) {
    int levels = 1;
    while (levels < MOST_LEVELS && count >> 2 * levels > AT_ONCE) {
      levels++;
    }
    // Points that crowd into a small part of the survey may crowd into a small part of that.
    return Math.min(
        square.level() == 0 ? levels : Math.max(3, levels),
        PointCleaner.FINEST_CUT - square.level());
  }

  /** Stores points with one segment for each square so many levels further down. */
  private StoredTable sort(PointTable points, int level, int levels) {
    long[] keys = domain.keys(points);
    nearEdges.add(points.pick(newlyNearEdges(keys, level, level + levels)));
    int shift = 2 * (SurveyDomain.DEPTH - level - levels);
    int[] starts = CountingSort.starts(keys, shift, 2 * levels);
    return new StoredTable(points.pick(CountingSort.order(keys, shift, starts)), starts, spill);
  }

  /** Those near the edges of the coarser level were found when the survey was cut there. */
  private static int[] newlyNearEdges(long[] keys, int coarser, int finer) {
    IntStream.Builder found = IntStream.builder();
    for (int i = 0; i < keys.length; i++) {
      if (PointCleaner.isNearEdge(keys[i], finer)
          && (coarser == 0 || !PointCleaner.isNearEdge(keys[i], coarser))) {
        found.add(i);
      }
    }
    return found.build().toArray();
  }

  /** The local points of one square, in any order. */
  record Partition(Square square, List<PointBatch> batches) {
    long count() {
      return batches.stream().mapToLong(PointBatch::size).sum();
    }
  }
}
