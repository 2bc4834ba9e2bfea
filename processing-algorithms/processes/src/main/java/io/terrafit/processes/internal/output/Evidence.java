package io.terrafit.processes.internal.output;

import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.outlier.Outliers;
import io.terrafit.core.internal.run.SurveyFit;
import io.terrafit.core.internal.store.Subsample;
import io.terrafit.processes.internal.crs.FittingPlane;
import java.util.Optional;

/**
 * What a report can draw besides the results: the survey's points, and the fit if there was one.
 */
public record Evidence(Subsample subsample, FittingPlane plane, Optional<SurveyFit> fit) {
  /** Tells whether the robust fit has discounted a point of the subsample. */
  public boolean isDiscounted(int point) {
    SampleSet points = subsample.points();
    return fit.isPresent()
        && fit.get().trust(points.x(point), points.y(point)) < Outliers.LEAST_TRUST;
  }
}
