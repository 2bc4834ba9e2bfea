package io.terrafit.core.internal.data;

import io.terrafit.core.internal.numeric.DisjointSets;
import io.terrafit.core.internal.spatial.Globe;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spatial.ZOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Orders measurements along the Z-order curve and merges those at one place: in the same or in
 * touching cells of the domain's lattice. Exact repeats count once; the rest are averaged by
 * weight, and their weights add up. The result does not depend on the order of the rows.
 */
public final class PointCleaner {
  /**
   * Cells touch only within a square of this level, 256 cells wide. A survey that is cut no finer
   * can therefore be cleaned square by square, on any machine, with the same result.
   */
  public static final int FINEST_CUT = SurveyDomain.DEPTH - 8;

  private static final int BLOCK_BITS = 2 * (SurveyDomain.DEPTH - FINEST_CUT);
  private static final int[][] LATER_NEIGHBOURS = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};

  /** In radians, 3.4 m on the Earth: the diagonal of a cell where the lattice spans the globe. */
  private static final double SAME_ON_GLOBE = 5.3e-7;

  private final long[] keys;
  private final MergeListener listener;
  private final BitSet absorbed = new BitSet();
  private PointTable points;
  private Comparator<Integer> byContent;
  private int disagreements;

  private PointCleaner(PointTable sorted, long[] keys, MergeListener listener) {
    points = sorted;
    this.keys = keys.clone();
    this.listener = listener;
  }

  /** Cleans local points, in any order, that lie in a square. On the globe that is the root. */
  public static Bucket clean(
      SurveyDomain domain, Square square, PointTable raw, MergeListener listener) {
    long[] keys = domain.keys(raw);
    PointTable sorted =
        raw.pick(CountingSort.sort(keys, 2 * (SurveyDomain.DEPTH - square.level())));
    PointCleaner cleaner = new PointCleaner(sorted, keys, listener);
    if (domain.isOnGlobe()) {
      cleaner.mergeByDistance();
    } else {
      cleaner.mergeTouching();
    }
    return cleaner.bucket(square);
  }

  private void mergeTouching() {
    int from = 0;
    for (int to = 1; to <= keys.length; to++) {
      if (to == keys.length || (keys[to] ^ keys[from]) >>> BLOCK_BITS != 0) {
        if (to - from > 1) {
          merge(touching(from, to), from, to);
        }
        from = to;
      }
    }
  }

  private DisjointSets touching(int from, int to) {
    DisjointSets places = new DisjointSets(to - from);
    for (int i = from; i < to; i++) {
      if (i > from && keys[i] == keys[i - 1]) {
        places.join(i - 1 - from, i - from);
        continue;
      }
      for (int[] step : LATER_NEIGHBOURS) {
        int column = ZOrder.column(keys[i]) + step[0];
        int found =
            column < 0
                ? -1
                : Arrays.binarySearch(
                    keys, from, to, ZOrder.key(column, ZOrder.row(keys[i]) + step[1]));
        if (found >= 0) {
          places.join(i - from, found - from);
        }
      }
    }
    return places;
  }

  /** Cells of degrees do not touch across 180 degrees or a pole. */
  private void mergeByDistance() {
    double[][] axes = Globe.directions(points.column(PointTable.X), points.column(PointTable.Y));
    PointIndex index = new PointIndex(axes);
    DisjointSets places = new DisjointSets(keys.length);
    for (int i = 0; i < keys.length; i++) {
      int place = i;
      if (i > 0 && keys[i] == keys[i - 1]) {
        places.join(i - 1, i);
      }
      if (i == 0 || points.x(i) != points.x(i - 1) || points.y(i) != points.y(i - 1)) {
        index.forEachWithin(SAME_ON_GLOBE, Globe.vector(axes, i), k -> places.join(place, k));
      }
    }
    merge(places, 0, keys.length);
  }

  /** Merges the points of a range by their sets, which count from its start. */
  private void merge(DisjointSets places, int from, int to) {
    Map<Integer, List<Integer>> groups = new HashMap<>();
    for (int i = from; i < to; i++) {
      int first = from + places.find(i - from);
      if (first != i) {
        groups.computeIfAbsent(first, key -> new ArrayList<>(List.of(key))).add(i);
      }
    }
    for (List<Integer> group : groups.values()) {
      if (points.has(PointTable.THIRD)) {
        double[] third = points.column(PointTable.THIRD);
        group.stream()
            .collect(Collectors.groupingBy(i -> third[i] + 0.0))
            .values()
            .forEach(this::merge);
      } else {
        merge(group);
      }
    }
  }

  /** Leaves the merged point in the place of the first by content. */
  private void merge(List<Integer> group) {
    if (group.size() == 1) {
      return;
    }
    if (byContent == null) {
      points = points.with(PointTable.WEIGHT, points.column(PointTable.WEIGHT));
      byContent = byContent();
    }
    boolean numbered = points.has(PointTable.ROW);
    double[] rows = numbered ? points.column(PointTable.ROW) : null;
    group.sort(numbered ? byContent.thenComparingDouble(i -> rows[i]) : byContent);
    if (numbered) {
      listener.merged(group.stream().mapToLong(i -> (long) rows[i]).toArray());
    }
    int[] distinct =
        IntStream.range(0, group.size())
            .filter(k -> k == 0 || byContent.compare(group.get(k - 1), group.get(k)) != 0)
            .map(group::get)
            .toArray();
    group.subList(1, group.size()).forEach(absorbed::set);
    if (distinct.length > 1) {
      average(distinct);
    }
  }

  private void average(int... distinct) {
    int first = distinct[0];
    disagreements += Arrays.stream(distinct).anyMatch(i -> points.z(i) != points.z(first)) ? 1 : 0;
    for (String name : points.names()) {
      if (!List.of(PointTable.X, PointTable.Y, PointTable.WEIGHT, PointTable.ROW).contains(name)) {
        points.column(name)[first] = mean(points.column(name), distinct);
      }
    }
    points.column(PointTable.WEIGHT)[first] =
        Arrays.stream(distinct).mapToDouble(points::weight).sum();
  }

  /** Averages the known numbers about the first, so that equal ones stay exactly as they are. */
  private double mean(double[] column, int... members) {
    double base = Double.NaN;
    double offset = 0;
    double weight = 0;
    for (int i : members) {
      if (!Double.isNaN(column[i])) {
        base = weight == 0 ? column[i] : base;
        offset += points.weight(i) * (column[i] - base);
        weight += points.weight(i);
      }
    }
    return base + offset / weight;
  }

  private Comparator<Integer> byContent() {
    Comparator<Integer> order = (a, b) -> 0;
    List<String> others =
        points.names().stream().filter(name -> !PointTable.ROW.equals(name)).sorted().toList();
    for (String name :
        Stream.concat(PointTable.REQUIRED.stream(), others.stream()).distinct().toList()) {
      double[] column = points.column(name);
      order = order.thenComparingDouble(i -> column[i]);
    }
    return order;
  }

  private Bucket bucket(Square square) {
    if (absorbed.isEmpty()) {
      return new Bucket(square, points, keys, 0);
    }
    int[] kept = IntStream.range(0, keys.length).filter(i -> !absorbed.get(i)).toArray();
    return new Bucket(
        square,
        points.pick(kept),
        Arrays.stream(kept).mapToLong(i -> keys[i]).toArray(),
        disagreements);
  }

  /** Is told which rows became one point, perhaps by several threads at once. */
  @FunctionalInterface
  public interface MergeListener {
    MergeListener NONE = rows -> {};

    /** Takes the rows of two or more measurements. The merged point has the first one's number. */
    void merged(long... rows);
  }
}
