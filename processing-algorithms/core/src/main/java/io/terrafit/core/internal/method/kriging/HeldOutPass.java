package io.terrafit.core.internal.method.kriging;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.ScatteredHeights;
import io.terrafit.core.internal.spi.Fold;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The held-out errors of one model on some folds. They are found piece by piece, each piece compact
 * on the ground, so that a poor model can be given up before most of its patches are solved.
 */
final class HeldOutPass {
  /** Few folds are cut until there are so many pieces. */
  private static final int FEWEST_PIECES = 4;

  /** Errors are correlated, so this many neighbours in a fold count as one piece of evidence. */
  private static final int RUN = 8;

  private static final double WORK_PER_SAMPLE = 800;

  private final List<Trial> trials;
  private final Job job;
  private final List<Piece> pieces = new ArrayList<>();
  private int done;

  private HeldOutPass(List<Trial> trials, Job job) {
    this.trials = trials;
    this.job = job;
    int each = (FEWEST_PIECES + trials.size() - 1) / Math.max(1, trials.size());
    for (int turn = 0; turn < each; turn++) {
      for (int f = 0; f < trials.size(); f++) {
        int runs = trials.get(f).squares.length;
        // Folds of the same ground begin in different parts of it.
        int part = (turn + f) % each;
        pieces.add(new Piece(f, part * runs / each, (part + 1) * runs / each));
      }
    }
  }

  /** Prepares a pass of which nothing is done yet. */
  static HeldOutPass of(List<Fold> folds, Settings settings, Job job) {
    return new HeldOutPass(job.map(folds.size(), f -> Trial.of(folds.get(f), settings, job)), job);
  }

  /** Joins finished passes of one model over different folds. */
  static HeldOutPass joined(List<HeldOutPass> parts, Job job) {
    HeldOutPass whole =
        new HeldOutPass(parts.stream().flatMap(part -> part.trials.stream()).toList(), job);
    whole.done = whole.pieces.size();
    return whole;
  }

  /** Goes on until at least this share of the pieces is done. */
  HeldOutPass advanceTo(double share) {
    List<Piece> next = pieces.subList(done, (int) Math.ceil(share * pieces.size()));
    job.forEach(next.size(), k -> trials.get(next.get(k).fold).measure(next.get(k)));
    done += next.size();
    return this;
  }

  /** Returns each fold's surface. */
  List<FittedSurface> surfaces() {
    return trials.stream().<FittedSurface>map(Trial::surface).toList();
  }

  /** Returns the {@link LocalSystem#work} done so far. */
  double work() {
    return trials.stream()
        .mapToDouble(trial -> trial.surface.work() + WORK_PER_SAMPLE * trial.fold.training().size())
        .sum();
  }

  /** Compares the pieces done so far with the same pieces of a finished pass. */
  Gain over(HeldOutPass other) {
    double before = 0;
    double gain = 0;
    double variance = 0;
    for (Piece piece : pieces.subList(0, done)) {
      double[] old = other.trials.get(piece.fold).squares;
      for (int run = piece.from; run < piece.to; run++) {
        double difference = old[run] - trials.get(piece.fold).squares[run];
        before += old[run];
        gain += difference;
        variance += difference * difference;
      }
    }
    return new Gain(before, gain, Math.sqrt(variance), (double) done / Math.max(1, pieces.size()));
  }

  /**
   * A sum of squared errors, by how much another model lowers it, and that gain's deviation.
   *
   * @param done the share of the pieces that these come from
   */
  record Gain(double before, double gain, double deviation, double done) {}

  /** Some runs of a fold. */
  private record Piece(int fold, int from, int to) {}

  /** A fold's surface and its weighted squared errors, summed by runs. */
  private record Trial(Fold fold, KrigedSurface surface, double[] squares) {
    static Trial of(Fold fold, Settings settings, Job job) {
      double[] squares = new double[(fold.heldOut().size() + RUN - 1) / RUN];
      return new Trial(fold, new KrigedSurface(fold.training(), settings, job), squares);
    }

    void measure(Piece piece) {
      SampleSet heldOut = fold.heldOut();
      int from = piece.from * RUN;
      int to = Math.min(heldOut.size(), piece.to * RUN);
      double[] x = Arrays.copyOfRange(heldOut.xs(), from, to);
      double[] y = Arrays.copyOfRange(heldOut.ys(), from, to);
      double[] heights = ScatteredHeights.batch(surface, x, y);
      for (int i = from; i < to; i++) {
        double residual = heldOut.z(i) - heights[i - from];
        squares[i / RUN] += heldOut.weight(i) * residual * residual;
      }
    }
  }
}
