package io.terrafit.core.internal.uncertainty;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.Ranks;
import io.terrafit.core.internal.spi.Fitter;
import io.terrafit.core.internal.spi.Fold;
import io.terrafit.core.internal.spi.SampleLayout;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.internal.validation.DistanceWeighting;
import io.terrafit.core.internal.validation.Validation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Turns a method's held-out residuals into its error surface. For one thread. */
public final class ErrorCalibration {
  /** A model learns little more from more residuals than this. */
  private static final int MOST_OBSERVATIONS = 12_000;

  private static final int CELL_PROBES = 1000;

  /** In spacings: vertices closer than the first make holes count from up to the second. */
  private static final double DENSE_VERTICES = 0.25;

  private static final double TELLING_DISTANCE = 0.55;

  /**
   * In spacings: a held-out point nearer than this to the rest of its track is predicted along it.
   */
  private static final double BESIDE_ITS_TRACK = 0.3;

  private final Validation validation;
  private final double siteSize;

  /** The surroundings of each held-out sample of each fold, which all methods share. */
  private List<double[][]> described;

  public ErrorCalibration(Validation validation) {
    this(validation, 0);
  }

  /** Calibrates an error that reads only one sample in each square of this size. */
  public ErrorCalibration(Validation validation, double siteSize) {
    this.validation = validation;
    this.siteSize = siteSize;
  }

  /** Returns the error of a fitter, given its residuals on the validation's scoring folds. */
  public StandardErrorModel rule(Fitter fitter, List<double[]> residuals, Job job) {
    return new StandardErrorModel(
        residuals.isEmpty()
            ? VarianceModel.assumed(validation.samples().range() / 2)
            : learn(fitter, residuals, job),
        siteSize);
  }

  private VarianceModel learn(Fitter fitter, List<double[]> residuals, Job job) {
    List<HeldOutResidual> scored =
        observations(validation.scoring(), scoringPlaces(job), residuals, fold -> true);
    if (validation.layout() == SampleLayout.TRACKS) {
      // A hole in a track is bridged along it, which says little of the cells between tracks.
      List<HeldOutResidual> across =
          scored.stream()
              .filter(o -> o.surroundings()[Surroundings.DISTANCE] >= BESIDE_ITS_TRACK)
              .toList();
      List<HeldOutResidual> telling = across.size() > scored.size() / 2 ? across : scored;
      return VarianceModel.of(telling, telling, distance -> 1).besideLines();
    }
    Trials holes = validation.holes();
    List<HeldOutResidual> all = new ArrayList<>(scored);
    double least = validation.layout() == SampleLayout.CONTOURS ? leastTellingDistance() : 0;
    observations(holes, describe(holes, job), holes.residuals(fitter, job), fold -> true).stream()
        .filter(hole -> hole.surroundings()[Surroundings.DISTANCE] >= least)
        .forEach(all::add);
    DoubleUnaryOperator relevance =
        DistanceWeighting.of(
            all.stream().mapToDouble(o -> o.surroundings()[Surroundings.DISTANCE]).toArray(),
            cellDistances());
    if (validation.layout() != SampleLayout.CONTOURS) {
      return VarianceModel.of(all, scored, relevance);
    }
    // A missing contour hides more relief than any cell does, so the holes count for the scale too,
    // and the ground between two contours stays within their interval.
    double[] misses = scored.stream().mapToDouble(o -> Math.abs(o.residual())).sorted().toArray();
    return VarianceModel.of(all, all, relevance)
        .under(Math.max(contourInterval(), misses[misses.length * 9 / 10]))
        .besideLines();
  }

  /**
   * The closer a contour's vertices, the better the rim of a hole in it is predicted along the
   * line, which a cell beside it is not. Returns from what distance, in spacings, a hole counts.
   */
  private double leastTellingDistance() {
    double share = validation.nearestDistance() / validation.samples().spacing() / DENSE_VERTICES;
    return TELLING_DISTANCE * Math.max(0, 1 - share);
  }

  private double contourInterval() {
    double[] levels = Arrays.stream(validation.samples().zs()).sorted().distinct().toArray();
    return Ranks.median(
        IntStream.range(1, levels.length).mapToDouble(k -> levels[k] - levels[k - 1]).toArray());
  }

  /**
   * Returns an error for each residual, from a model that learnt on the other half of the folds.
   */
  public double[] crossFitted(List<double[]> residuals, Job job) {
    boolean single = residuals.size() == 1;
    Trials scoring = validation.scoring();
    List<double[][]> places = scoringPlaces(job);
    List<VarianceModel> models =
        job.map(
            2,
            half -> {
              List<HeldOutResidual> others =
                  observations(scoring, places, residuals, fold -> single || fold % 2 != half);
              return VarianceModel.of(others, others, distance -> 1);
            });
    return IntStream.range(0, residuals.size())
        .boxed()
        .flatMapToDouble(f -> Arrays.stream(places.get(f)).mapToDouble(models.get(f % 2)::error))
        .toArray();
  }

  private double[] cellDistances() {
    double[][] cells = validation.cells(CELL_PROBES);
    Surroundings.Reader reader = reader(validation.samples());
    return IntStream.range(0, cells[0].length)
        .mapToDouble(i -> reader.describe(cells[0][i], cells[1][i])[Surroundings.DISTANCE])
        .toArray();
  }

  private List<double[][]> scoringPlaces(Job job) {
    if (described == null) {
      described = describe(validation.scoring(), job);
    }
    return described;
  }

  private static List<HeldOutResidual> observations(
      Trials trials, List<double[][]> places, List<double[]> residuals, IntPredicate folds) {
    int stride = 1 + residuals.stream().mapToInt(r -> r.length).sum() / MOST_OBSERVATIONS;
    List<HeldOutResidual> observations = new ArrayList<>();
    for (int f = 0; f < residuals.size(); f++) {
      SampleSet heldOut = trials.folds().get(f).heldOut();
      for (int i = 0; i < heldOut.size() && folds.test(f); i += stride) {
        observations.add(
            new HeldOutResidual(places.get(f)[i], residuals.get(f)[i], heldOut.weight(i)));
      }
    }
    return observations;
  }

  private Surroundings.Reader reader(SampleSet samples) {
    return new Surroundings(Thinning.to(siteSize, samples)).reader();
  }

  private List<double[][]> describe(Trials trials, Job job) {
    List<Fold> folds = trials.folds();
    return job.map(
        folds.size(),
        f -> {
          Surroundings.Reader reader = reader(folds.get(f).training());
          SampleSet heldOut = folds.get(f).heldOut();
          double[][] places = new double[heldOut.size()][];
          Arrays.setAll(places, i -> reader.describe(heldOut.x(i), heldOut.y(i)).clone());
          return places;
        });
  }
}
