package io.terrafit.core.internal.tool.fill;

import io.terrafit.core.Job;
import io.terrafit.core.internal.tool.fill.Trial.Miss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What trials of every size up to the largest void's have shown.
 *
 * @param slacks for each class of size, the share of the depth over which the rim's slope fades
 * @param misses those of each trial
 */
record TrialFills(double[] slacks, List<List<Miss>> misses) {
  /** From taut to nearly free; the tauter wins a tie. */
  private static final double[] SLACKS = {1 / 16.0, 1 / 4.0, 1, 8};

  private static final double UNTRIED = 1 / 4.0;

  /** The trials of the smallest class; each larger one gets half as many, down to the least. */
  private static final int MOST_TRIALS = 400;

  private static final int LEAST_TRIALS = 48;

  /** On a small raster more trials would only repeat each other. */
  private static final int CELLS_A_TRIAL = 16;

  /** The share of the trials that are filled at every slack. */
  private static final double TUNING = 1 / 3.0;

  static TrialFills of(List<Gap> gaps, HeightView dem, boolean withMisses, Job job) {
    NavigableMap<Integer, List<Gap>> bySize =
        gaps.stream()
            .collect(Collectors.groupingBy(Gap::octave, TreeMap::new, Collectors.toList()));
    double[] slacks = new double[bySize.lastKey() + 1];
    double[] losses = new double[SLACKS.length];
    List<List<Miss>> misses = new ArrayList<>();
    for (int octave = 0; octave < slacks.length; octave++) {
      List<Trial> trials = trials(bySize.ceilingEntry(octave).getValue(), octave, dem, job);
      List<Trial> tuning = trials.subList(0, (int) Math.ceil(TUNING * trials.size()));
      double slack =
          tuning.isEmpty()
              ? Math.min(UNTRIED, octave == 0 ? UNTRIED : slacks[octave - 1])
              : tune(tuning, losses, job);
      slacks[octave] = slack;
      if (withMisses) {
        misses.addAll(
            job.map(trials.size(), i -> trials.get(i).misses(trials.get(i).residuals(slack, job))));
      }
      job.progress((octave + 1.0) / slacks.length);
    }
    return new TrialFills(slacks, misses);
  }

  private static List<Trial> trials(List<Gap> models, int octave, HeightView dem, Job job) {
    int room = dem.columns() * dem.rows() / CELLS_A_TRIAL;
    List<Optional<Trial>> placed =
        job.map(
            Math.min(room, Math.max(LEAST_TRIALS, MOST_TRIALS >> octave)),
            i -> {
              SplittableRandom random = new SplittableRandom((long) octave * MOST_TRIALS + i);
              Gap model = models.get(random.nextInt(models.size()));
              return Stamp.of(model, Math.scalb(1.0, octave), dem).place(dem, random);
            });
    return placed.stream().flatMap(Optional::stream).toList();
  }

  /** Adds these trials to the losses, in which smaller classes fade, and returns the best slack. */
  private static double tune(List<Trial> trials, double[] losses, Job job) {
    int best = 0;
    for (int k = 0; k < SLACKS.length; k++) {
      double slack = SLACKS[k];
      List<Double> errors =
          job.map(trials.size(), i -> rootMeanSquare(trials.get(i).residuals(slack, job)));
      double sum = errors.stream().mapToDouble(error -> error).sum();
      losses[k] = losses[k] / 2 + Math.log(sum + Double.MIN_NORMAL);
      best = losses[k] < losses[best] ? k : best;
    }
    return SLACKS[best];
  }

  private static double rootMeanSquare(double... residuals) {
    return Math.sqrt(Arrays.stream(residuals).map(r -> r * r).average().orElseThrow());
  }
}
