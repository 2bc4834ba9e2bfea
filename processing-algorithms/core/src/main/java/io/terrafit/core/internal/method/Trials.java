package io.terrafit.core.internal.method;

import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.SurfaceFitter;
import java.util.List;

/**
 * The cross-validation on which a method tries its settings. However large the input, the folds
 * together hold a bounded number of training samples.
 */
public interface Trials {
  /** Returns all the samples, which the final fit will get. */
  Samples samples();

  /** Returns the folds. There are none if the samples are too few to spare any. */
  List<Fold> folds();

  /** Returns the weighted root mean square of residuals, given as one array a fold. */
  default double score(List<double[]> residuals) {
    double squares = 0;
    double weight = 0;
    for (int f = 0; f < residuals.size(); f++) {
      Samples heldOut = folds().get(f).heldOut();
      for (int i = 0; i < heldOut.size(); i++) {
        squares += heldOut.weight(i) * residuals.get(f)[i] * residuals.get(f)[i];
        weight += heldOut.weight(i);
      }
    }
    return Math.sqrt(squares / weight);
  }

  /** Fits every fold and returns the held-out error. */
  default double score(SurfaceFitter fitter, Job job) {
    return score(residuals(fitter, job));
  }

  /** Fits every fold and returns its held-out residuals. */
  default List<double[]> residuals(SurfaceFitter fitter, Job job) {
    List<Fold> folds = folds();
    return job.map(
        folds.size(),
        f -> folds.get(f).residuals(fitter.fit(folds.get(f).training(), job.silent())));
  }
}
