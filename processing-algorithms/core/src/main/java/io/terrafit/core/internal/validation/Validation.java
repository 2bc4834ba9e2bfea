package io.terrafit.core.internal.validation;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.LinePoints;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.data.SampleSpace;
import io.terrafit.core.internal.data.Spacing;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spi.Fold;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.internal.validation.Windows.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Envelope;

/**
 * The folds of one survey, dealt when first asked for. Budgets are in the unit of {@code
 * Windows.cost}, about one for each sample of an even scatter.
 */
public final class Validation {

  private static final double TUNING_BUDGET = 16_000;
  private static final double SCORING_BUDGET = 45_000;
  private static final double EXTRA_BUDGET = 11_000;

  /** Single points err independently, so this share of the budgets tells as much about them. */
  private static final double SCATTER_EFFORT = 0.7;

  /** Up to so many samples get ten folds, and up to the next five, which is quicker. */
  private static final int TINY = 300;

  private static final int SMALL = 1500;

  /** A small survey should answer in a moment, so its tuning and its holes get this budget. */
  private static final double SMALL_BUDGET = 3500;

  /** A stretch of line that leaves together reaches this many spacings each way, at most. */
  private static final double STRETCH = 12;

  /** Samples this close, in spacings, are as good as coincident and always leave together. */
  private static final double TWIN = 0.02;

  private static final double WIDEST_BLOCK = 4;

  /** Samples within this many spacings share their weight, but among no more than so many. */
  private static final double CROWD = 0.3;

  private static final int MOST_CROWDED = 50;

  private final SampleSet samples;
  private final Job job;

  /** The windows that the samples are of a larger survey; none if they are all of it. */
  private final List<Envelope> boxes;

  private final long surveySize;
  private PointIndex index;
  private SampleLayout layout;
  private SampleSpace space;
  private IntFunction<double[][]> scatter;
  private double[] gaps;
  private List<Window> windows;
  private List<Fold> folds;
  private int tuningFolds;

  /** Prepares the validation of a survey of which the samples are some windows, or else all. */
  public Validation(SampleSet samples, List<Envelope> boxes, long surveySize, Job job) {
    this.boxes = boxes;
    this.surveySize = surveySize;
    this.samples = samples;
    this.job = job;
  }

  /** Prepares the validation of samples that do not lie on one line. */
  public static Validation of(SampleSet samples, Job job) {
    return new Validation(samples, List.of(), samples.size(), job);
  }

  public long surveySize() {
    return surveySize;
  }

  /** Tells whether the samples are only windows of the survey. */
  public boolean isOfWindows() {
    return !boxes.isEmpty();
  }

  public SampleSet samples() {
    return samples;
  }

  /** Returns x and y of about so many places all over the hull, where a raster has its cells. */
  public double[][] cells(int count) {
    deal();
    return scatter.apply(count);
  }

  /** Returns the median distance from a sample to the nearest other. */
  public double nearestDistance() {
    deal();
    return Spacing.medianDistance(space::place, index, 1);
  }

  /** Tells whether the samples lie along tracks. */
  public boolean holdsOutTracks() {
    deal();
    return layout == SampleLayout.TRACKS;
  }

  /** Tells whether the samples are contours. */
  public boolean holdsOutContours() {
    deal();
    return layout == SampleLayout.CONTOURS;
  }

  /** Says what leaves together, such as "whole contours". */
  public String design() {
    deal();
    return layout.heldOut();
  }

  /** Returns the folds for tuning, which are the first of {@link #scoring}. */
  public Trials trials() {
    return new LazyTrials(samples, surveySize, () -> deal().subList(0, tuningFolds), () -> layout);
  }

  /** Returns the folds on which methods are compared and errors calibrated. */
  public Trials scoring() {
    return new LazyTrials(samples, surveySize, this::deal, () -> layout);
  }

  /**
   * Returns the scoring folds with each held-out sample weighted by the square of its distance from
   * the training data, as the empty ground around it is.
   */
  public Trials byEmptyArea() {
    return new LazyTrials(
        samples,
        surveySize,
        () -> job.map(deal().size(), f -> DistanceWeighting.byEmptyArea(deal().get(f))));
  }

  /** Returns the first folds of {@link #scoring}, as many as hold this many training samples. */
  public Trials first(int training) {
    List<Fold> first = new ArrayList<>();
    int sum = 0;
    for (Fold fold : deal()) {
      if (sum < training) {
        first.add(fold);
      }
      sum += fold.training().size();
    }
    return new LazyTrials(samples, surveySize, () -> first);
  }

  /**
   * Returns more folds, with holes from none to several spacings wide, which show the error model
   * the distances that the other folds lack.
   */
  public Trials holes() {
    return new LazyTrials(
        samples,
        surveySize,
        () -> {
          deal();
          // Small holes are drawn more often, because each takes fewer samples with it.
          ToDoubleFunction<Random> radius =
              random -> samples.spacing() * (TWIN + 3 * Math.pow(random.nextDouble(), 5));
          return folds(
                  SampleLayout.CLUSTERS,
                  radius,
                  boxes.isEmpty() ? brief(EXTRA_BUDGET) : budget(EXTRA_BUDGET),
                  2)
              .folds;
        });
  }

  private synchronized List<Fold> deal() {
    if (folds == null) {
      space = new SampleSpace(samples);
      index = space.index();
      scatter = boxes.isEmpty() ? space.scatter() : count -> Windows.scatter(boxes, samples, count);
      gaps = Spacing.gaps(space, scatter, index);
      double medianGap = Math.min(gaps[gaps.length / 2], samples.spacing());
      layout = SampleLayout.of(samples, index, medianGap);
      windows = cutWindows();

      Dealt dealt = folds(layout, this::radius, budget(SCORING_BUDGET), 1);
      folds = layout.isLines() ? dealt.folds : DistanceWeighting.weigh(dealt.folds, gaps);
      tuningFolds =
          (int) Arrays.stream(dealt.costBefore).filter(c -> c < brief(TUNING_BUDGET)).count();
    }
    return folds;
  }

  private List<Window> cutWindows() {
    if (!boxes.isEmpty()) {
      return job.map(boxes.size(), w -> Windows.inside(samples, boxes.get(w)));
    }
    return samples.isOnGlobe() ? Caps.of(samples) : Windows.of(samples);
  }

  /**
   * Windows that were given raise the budget for scoring to a fold each, and the others with it.
   */
  private double budget(double usual) {
    double given = boxes.isEmpty() ? 0 : windows.stream().mapToDouble(Window::cost).sum() - 1;
    return usual * Math.max(effort(), given / SCORING_BUDGET);
  }

  private double brief(double budget) {
    return samples.size() <= SMALL ? SMALL_BUDGET : effort() * budget;
  }

  private double effort() {
    return layout == SampleLayout.POINTS ? SCATTER_EFFORT : 1;
  }

  private double radius(Random random) {
    double spacing = samples.spacing();
    return switch (layout) {
      case POINTS -> TWIN * spacing;
      // The widest fifth of the gaps is left out: a void should not set how the rest is fitted.
      case CLUSTERS ->
          Math.min(WIDEST_BLOCK * spacing, 1.5 * gaps[random.nextInt(gaps.length * 4 / 5)]);
      case TRACKS, CONTOURS -> STRETCH * spacing;
    };
  }

  private static int foldCount(int size) {
    if (size <= TINY) {
      return Math.min(10, size);
    }
    return size <= SMALL ? 5 : 7;
  }

  /** Takes one fold from each window in turn until the budget is spent or all have been used. */
  private Dealt folds(
      SampleLayout grouping, ToDoubleFunction<Random> radius, double budget, long seed) {
    int foldCount = foldCount(samples.size());
    List<Double> costBefore = new ArrayList<>();
    for (double spent = 0; spent < budget && costBefore.size() < foldCount * windows.size(); ) {
      costBefore.add(spent);
      spent += windows.get((costBefore.size() - 1) % windows.size()).cost();
    }
    List<int[]> dealt =
        job.map(
            Math.min(windows.size(), costBefore.size()),
            w ->
                FoldGroups.deal(
                    windows.get(w).samples(), grouping, radius, foldCount, 97 * w + seed));
    List<Fold> usable = new ArrayList<>();
    double[] usableCosts = new double[costBefore.size()];
    for (int k = 0; k < costBefore.size(); k++) {
      int w = k % windows.size();
      Fold fold = fold(windows.get(w), dealt.get(w), k / windows.size());
      if (fold.heldOut().size() > 0 && !Plane.collinear(fold.training())) {
        usableCosts[usable.size()] = costBefore.get(k);
        usable.add(fold);
      }
    }
    return new Dealt(usable, Arrays.copyOf(usableCosts, usable.size()));
  }

  private Fold fold(Window window, int[] foldOfSample, int fold) {
    SampleSet all = window.samples();
    SampleSet training = all.subset(i -> foldOfSample[i] != fold);
    SampleSet spared =
        all.subset(i -> foldOfSample[i] == fold && window.core().contains(all.x(i), all.y(i)));

    SampleSet heldOut = LinePoints.testable(spared, training);
    return new Fold(
        training, heldOut.reweighted(i -> Math.min(1, heldOut.weight(i)) / crowd(heldOut, i)));
  }

  /**
   * A cluster speaks for no more of the raster than a lone sample does, so it counts about once.
   */
  private int crowd(SampleSet heldOut, int i) {
    int[] count = {0};
    if (layout == SampleLayout.CLUSTERS) {
      double[] place = space.place(heldOut.x(i), heldOut.y(i));
      index.forEachWithin(CROWD * samples.spacing(), place, other -> count[0]++);
    }
    return Math.max(1, Math.min(MOST_CROWDED, count[0]));
  }

  private record Dealt(List<Fold> folds, double[] costBefore) {}
}
