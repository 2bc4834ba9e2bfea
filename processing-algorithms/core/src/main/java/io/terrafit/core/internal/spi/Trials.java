package io.terrafit.core.internal.spi;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The cross-validation on which a method tries its settings. However large the input, the folds
 * together hold a bounded number of training samples. They are made only if something is tuned.
 *
 * @param samples all of the survey, or of a tiled one its windows
 * @param isScreening whether the settings only have to show that the method is worth tuning in
 *     earnest
 * @param kept surfaces that tuning has left for scoring, by the identity of their training samples
 */
public record Trials(
    SampleSet samples,
    long surveySize,
    Supplier<List<Fold>> foldSource,
    Supplier<SampleLayout> layout,
    boolean isScreening,
    Map<SampleSet, FittedSurface> kept) {
  public Trials(
      SampleSet samples,
      long surveySize,
      Supplier<List<Fold>> foldSource,
      Supplier<SampleLayout> layout,
      boolean isScreening) {
    this(samples, surveySize, foldSource, layout, isScreening, new ConcurrentHashMap<>());
  }

  /** Returns the folds. There are none if the samples are too few to spare any. */
  public List<Fold> folds() {
    return foldSource.get();
  }

  /** Tells whether the samples are contours, of which whole stretches are held out. */
  public boolean isContours() {
    return !folds().isEmpty() && layout.get() == SampleLayout.CONTOURS;
  }

  /** Tells whether single points are held out, so that a part of the folds speaks for all. */
  public boolean isScattered() {
    return !folds().isEmpty() && layout.get() == SampleLayout.POINTS;
  }

  /**
   * Takes the surfaces that the tuned settings give on the first folds, so that scoring need not
   * fit them again.
   */
  public void keep(List<FittedSurface> surfaces) {
    for (int f = 0; f < surfaces.size(); f++) {
      kept.put(folds().get(f).training(), surfaces.get(f));
    }
  }

  /** Returns a fitter that hands out, once, each surface kept so far, and otherwise fits. */
  public Fitter reusing(Fitter fitter) {
    Map<SampleSet, FittedSurface> ready = new ConcurrentHashMap<>(kept);
    kept.clear();
    return (training, job) ->
        Objects.requireNonNullElseGet(ready.remove(training), () -> fitter.fit(training, job));
  }

  /** Returns the weighted root mean square of residuals, given as one array a fold. */
  public double score(List<double[]> residuals) {
    double squares = 0;
    double weight = 0;
    for (int f = 0; f < residuals.size(); f++) {
      SampleSet heldOut = folds().get(f).heldOut();
      for (int i = 0; i < heldOut.size(); i++) {
        squares += heldOut.weight(i) * residuals.get(f)[i] * residuals.get(f)[i];
        weight += heldOut.weight(i);
      }
    }
    return Math.sqrt(squares / weight);
  }

  /**
   * Returns by how many standard errors the first residuals beat the second. Runs of neighbouring
   * samples are taken together, because their errors are alike.
   */
  public double advantage(List<double[]> residuals, List<double[]> others) {
    int run = 1 + residuals.stream().mapToInt(r -> r.length).sum() / 200;
    double sum = 0;
    double squares = 0;
    for (int f = 0; f < residuals.size(); f++) {
      SampleSet heldOut = folds().get(f).heldOut();
      for (int from = 0; from < heldOut.size(); from += run) {
        double gain = 0;
        for (int i = from; i < Math.min(from + run, heldOut.size()); i++) {
          gain +=
              heldOut.weight(i)
                  * (Math.pow(others.get(f)[i], 2) - Math.pow(residuals.get(f)[i], 2));
        }
        sum += gain;
        squares += gain * gain;
      }
    }
    return squares > 0 ? sum / Math.sqrt(squares) : 0;
  }

  /** Fits every fold and returns the held-out error. */
  public double score(Fitter fitter, Job job) {
    return score(residuals(fitter, job));
  }

  /** Fits every fold and returns its held-out residuals. */
  public List<double[]> residuals(Fitter fitter, Job job) {
    List<Fold> folds = folds();
    return job.map(
        folds.size(),
        f -> folds.get(f).residuals(fitter.fit(folds.get(f).training(), job.silent())));
  }
}
