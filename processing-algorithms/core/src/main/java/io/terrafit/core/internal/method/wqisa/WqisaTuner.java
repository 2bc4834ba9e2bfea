package io.terrafit.core.internal.method.wqisa;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.numeric.Rounding;
import io.terrafit.core.wqisa.Wqisa.Weight;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Chooses the weight and the knots by held-out error, moving one setting at a time. */
final class WqisaTuner {
  /** How many window means one candidate may cost. */
  private static final double MEANS = 12_000;

  /** A move must leave less than this share of the squared error; finer knots cost time. */
  private static final double WORTHWHILE = 0.99;

  private static final int ROUNDS = 3;
  private static final double MOST_COEFFICIENTS = 1.6e7;
  private static final List<Integer> NEIGHBOURS = List.of(1, 2, 3, 4, 6, 9, 14, 20, 30, 45, 64);
  private static final List<Double> POWERS = List.of(1.0, 2.0, 3.0, 4.0);

  private final Settings given;
  private final PredictorCloud cloud;
  private final double spacing;
  private final List<Split> splits;
  private final Job job;
  private final Map<Settings, Double> scores = new HashMap<>();

  /** Takes the cloud for its extent, and its typical distance between points. */
  WqisaTuner(Settings given, PredictorCloud cloud, double spacing, List<Split> splits, Job job) {
    this.given = given;
    this.cloud = cloud;
    this.spacing = spacing;
    this.job = job;
    double meansEach = Math.pow(given.get(WqisaOptions.DEGREE) + 1, cloud.dimensions());
    double heldOut = splits.stream().mapToInt(split -> split.heldOut().size()).sum();
    double share = Math.min(1, MEANS / meansEach / heldOut / costOfGivenWindow());
    this.splits = splits.stream().map(split -> split.thinned(share)).toList();
  }

  /** Tells whether nothing is left to tune, and refuses settings that contradict each other. */
  static boolean isComplete(Settings given) {
    if (given.has(WqisaOptions.SPANS) && given.has(WqisaOptions.KNOT_SPACING)) {
      throw new BadInputException("Give either spans or knot-spacing, not both.");
    }
    Weight weight = weights(given).get(0);
    return given.has(WqisaOptions.WEIGHT)
        && hasKnots(given)
        && parameters(weight).stream().allMatch(given::has);
  }

  Settings tune() {
    List<Weight> weights = weights(given);
    Settings best = null;
    for (Weight weight : weights) {
      Settings tuned = descend(weight);
      best = best == null || score(tuned) < WORTHWHILE * score(best) ? tuned : best;
      job.progress((weights.indexOf(weight) + 1.0) / weights.size());
    }
    return best;
  }

  /** Returns the weights worth trying that use all the given parameters. */
  private static List<Weight> weights(Settings given) {
    List<Option<?>> set =
        Stream.<Option<?>>of(WqisaOptions.NEIGHBOURS, WqisaOptions.RADIUS, WqisaOptions.POWER)
            .filter(given::has)
            .toList();
    List<Weight> usable =
        given
            .find(WqisaOptions.WEIGHT)
            .map(Stream::of)
            .orElseGet(() -> Stream.of(Weight.NEAREST, Weight.INVERSE_DISTANCE, Weight.GAUSSIAN))
            .filter(weight -> parameters(weight).containsAll(set))
            .toList();
    if (usable.isEmpty()) {
      throw new BadInputException(
          "The weight-function cannot use %s: nearest takes neighbours, inverse-distance takes"
              + " neighbours and power, and the others take radius.",
          String.join(" with ", set.stream().map(Option::name).toList()));
    }
    return usable;
  }

  private static List<Option<?>> parameters(Weight weight) {
    return switch (weight) {
      case NEAREST -> List.of(WqisaOptions.NEIGHBOURS);
      case INVERSE_DISTANCE -> List.of(WqisaOptions.NEIGHBOURS, WqisaOptions.POWER);
      default -> List.of(WqisaOptions.RADIUS);
    };
  }

  private static boolean hasKnots(Settings given) {
    return given.has(WqisaOptions.KNOTS)
        || given.has(WqisaOptions.SPANS)
        || given.has(WqisaOptions.KNOT_SPACING);
  }

  /** Returns about how many ordinary windows one of the given size costs. */
  private double costOfGivenWindow() {
    double reach = given.find(WqisaOptions.RADIUS).orElse(0.0) / spacing;
    double within = Math.min(cloud.size(), Math.pow(10 * reach, cloud.dimensions()));
    return Math.max(
        1, Math.max(within / 100, given.find(WqisaOptions.NEIGHBOURS).orElse(0) / 30.0));
  }

  private Settings descend(Weight weight) {
    List<Ladder> ladders = ladders(weight);
    Settings best = given.with(WqisaOptions.WEIGHT, weight);
    for (Ladder ladder : ladders) {
      best = best.with(ladder.option(), ladder.rungs().get(ladder.start()));
    }
    for (int round = 0; round < ROUNDS; round++) {
      for (Ladder ladder : ladders) {
        best = climb(climb(best, ladder, 1), ladder, -1);
      }
    }
    return best;
  }

  /** Walks on while the error falls, and returns the last rung that was worth the move. */
  private Settings climb(Settings from, Ladder ladder, int step) {
    Settings best = from;
    Settings last = from;
    int first = ladder.rungs().indexOf(from.get(ladder.option())) + step;
    for (int rung = first; rung >= 0 && rung < ladder.rungs().size(); rung += step) {
      Settings next = from.with(ladder.option(), ladder.rungs().get(rung));
      if (!(score(next) < score(last))) {
        break;
      }
      best = score(next) < WORTHWHILE * score(best) ? next : best;
      last = next;
    }
    return best;
  }

  private List<Ladder> ladders(Weight weight) {
    List<Ladder> ladders = new ArrayList<>();
    if (WeightWindow.countsNeighbours(weight)) {
      ladders.add(
          new Ladder(WqisaOptions.NEIGHBOURS, NEIGHBOURS, weight == Weight.NEAREST ? 2 : 4));
    } else {
      // The widest rung reaches a few hundred points, whatever the number of predictors.
      double unit = spacing * (weight == Weight.CHARACTERISTIC ? 2 : 1);
      double narrowing = weight == Weight.EXPONENTIAL ? 0.4 : 1;
      int rungs = 4 + 8 / cloud.dimensions();
      ladders.add(new Ladder(WqisaOptions.RADIUS, lengths(unit * narrowing / 6, rungs), 2));
    }
    if (weight == Weight.INVERSE_DISTANCE) {
      ladders.add(new Ladder(WqisaOptions.POWER, POWERS, 1));
    }
    ladders.removeIf(ladder -> given.has(ladder.option()));
    if (!hasKnots(given)) {
      ladders.add(new Ladder(WqisaOptions.KNOT_SPACING, lengths(finestKnots(), 14), 2));
    }
    return ladders;
  }

  /** Data along a diagonal fills little of its box, which must not be filled with knots. */
  private double finestKnots() {
    double most = Math.min(MOST_COEFFICIENTS, 1e4 + 30.0 * cloud.size());
    double least = SplineSpace.size(given, cloud);
    double finest = spacing / 3;
    while (SplineSpace.size(given.with(WqisaOptions.KNOT_SPACING, finest), cloud)
        > Math.max(most, least)) {
      finest *= 1.25;
    }
    return finest;
  }

  private static List<Double> lengths(double least, int count) {
    return Stream.iterate(least, length -> 1.5 * length)
        .limit(count)
        .map(length -> Rounding.toDigits(length, 2))
        .toList();
  }

  private double score(Settings settings) {
    return scores.computeIfAbsent(
        settings,
        tried -> {
          SplineSpace space = SplineSpace.of(tried, cloud, job);
          return Split.sum(splits, split -> split.squaredError(space, tried, job), job);
        });
  }

  /** The values to try for an option, in rising order, and the one to start from. */
  private record Ladder(Option<?> option, List<?> rungs, int start) {}
}
