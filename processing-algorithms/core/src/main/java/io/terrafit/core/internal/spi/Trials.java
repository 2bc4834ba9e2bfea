package io.terrafit.core.internal.spi;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;
import java.util.List;

/**
 * The cross-validation on which a method tries its settings. However large the input, the folds
 * together hold a bounded number of training samples.
 */
public interface Trials {
  /** Returns all the samples, which the final fit will get. */
  SampleSet samples();

  /** Returns the number of points in the survey, of which the samples may be only windows. */
  default long surveySize() {
    return samples().size();
  }

  /** Tells whether the samples are contours, of which whole stretches are held out. */
  default boolean isContours() {
    return false;
  }

  /** Tells whether the settings only have to show that the method is worth tuning in earnest. */
  default boolean isScreening() {
    return false;
  }

  /** Returns the folds. There are none if the samples are too few to spare any. */
  List<Fold> folds();

  /** Tells whether single points are held out, so that a part of the folds speaks for all. */
  default boolean isScattered() {
    return false;
  }

  /**
   * Takes the surfaces that the settings about to be returned give on the first folds, so that
   * scoring need not fit them again. A method need not offer them, and they may be ignored.
   */
  default void keep(List<FittedSurface> surfaces) {
    // Only the pipeline goes on to score.
  }

  /** Returns the weighted root mean square of residuals, given as one array a fold. */
  default double score(List<double[]> residuals) {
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
  default double advantage(List<double[]> residuals, List<double[]> others) {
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
  default double score(Fitter fitter, Job job) {
    return score(residuals(fitter, job));
  }

  /** Fits every fold and returns its held-out residuals. */
  default List<double[]> residuals(Fitter fitter, Job job) {
    List<Fold> folds = folds();
    return job.map(
        folds.size(),
        f -> folds.get(f).residuals(fitter.fit(folds.get(f).training(), job.silent())));
  }
}
