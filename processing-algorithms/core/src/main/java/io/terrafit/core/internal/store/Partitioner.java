package io.terrafit.core.internal.store;

import static io.terrafit.core.internal.data.PointList.WIDTH;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.CountingSort;
import io.terrafit.core.internal.data.PointList;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.data.SurveyDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Deals points to the squares of the quadtree, until those of each square fit in memory. */
final class Partitioner {
  /** So many points are in memory for each thread. */
  static final int HANDFUL = 1 << 16;

  private static final int MOST_IN_A_PILE = 2 * HANDFUL;
  private static final int MOST_LEVELS = 5;

  private final SurveyDomain domain;
  private final SpillStore spill;

  Partitioner(SurveyDomain domain, SpillStore spill) {
    this.domain = domain;
    this.spill = spill;
  }

  /** Returns the piles, along the curve, of so many points in a square, which come in handfuls. */
  List<Pile> deal(Square square, long count, int handfuls, IntFunction<PointList> points, Job job) {
    int levels = levelsFor(square, count);
    List<Hand> hands = job.map(handfuls, k -> sort(points.apply(k), square.level(), levels));
    List<Pile> piles = new ArrayList<>();
    for (int number = 0; number < 1 << 2 * levels; number++) {
      Pile pile = new Pile(square.descendant(levels, number), hands, number);
      if (pile.count() > MOST_IN_A_PILE && pile.square.level() < SurveyDomain.DEPTH) {
        piles.addAll(dealAgain(pile, job));
      } else if (pile.count() > 0) {
        piles.add(pile);
      }
    }
    return piles;
  }

  private List<Pile> dealAgain(Pile pile, Job job) {
    List<Pile> parts = new ArrayList<>();
    int from = 0;
    long size = 0;
    for (int to = 1; to <= pile.hands.size(); to++) {
      size += pile.hands.get(to - 1).count(pile.number);
      if (size >= HANDFUL || to == pile.hands.size()) {
        parts.add(new Pile(pile.square, pile.hands.subList(from, to), pile.number));
        from = to;
        size = 0;
      }
    }
    return deal(pile.square, pile.count(), parts.size(), k -> parts.get(k).load(), job);
  }

  private static int levelsFor(Square square, long count) {
    int levels = 1;
    while (levels < MOST_LEVELS && count >> 2 * levels > HANDFUL) {
      levels++;
    }
    // Points that crowd into a small part of the survey may crowd into a small part of that.
    return Math.min(
        square.level() == 0 ? levels : Math.max(3, levels), SurveyDomain.DEPTH - square.level());
  }

  private Hand sort(PointList points, int level, int levels) {
    long[] keys = domain.keys(points);
    int shift = 2 * (SurveyDomain.DEPTH - level - levels);
    int[] starts = CountingSort.starts(keys, shift, 2 * levels);
    return new Hand(
        spill.put(points.inOrder(CountingSort.order(keys, shift, starts)).numbers()), starts);
  }

  /** A handful of points, sorted by the number of their square. */
  private record Hand(SpillStore.Item points, int[] starts) {
    int count(int number) {
      return starts[number + 1] - starts[number];
    }
  }

  /** The points of one square, spread over some hands. */
  record Pile(Square square, List<Hand> hands, int number) {
    long count() {
      long count = 0;
      for (Hand hand : hands) {
        count += hand.count(number);
      }
      return count;
    }

    PointList load() {
      double[] numbers = new double[Math.toIntExact(WIDTH * count())];
      int at = 0;
      for (Hand hand : hands) {
        hand.points.copy(WIDTH * hand.starts[number], numbers, at, WIDTH * hand.count(number));
        at += WIDTH * hand.count(number);
      }
      return PointList.of(numbers);
    }
  }
}
