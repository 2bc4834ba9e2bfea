package io.terrafit.core.internal.store;

import io.terrafit.core.internal.data.SampleSet;

/**
 * A stand-in for a survey, for its outline, its range and pictures of it. To get at every point,
 * ask the {@link PointStore}.
 *
 * @param points on the map, with the survey's hull, extreme values, spacing and lines; of a tiled
 *     survey they are only a few thousand
 * @param surveySize the number of points that they stand for
 */
public record Subsample(SampleSet points, long surveySize) {
  public boolean isComplete() {
    return points.size() == surveySize;
  }

  /** Returns the points, followed by others along the 3D breaklines, which give heights too. */
  public SampleSet measured() {
    return points.withLinePoints();
  }
}
