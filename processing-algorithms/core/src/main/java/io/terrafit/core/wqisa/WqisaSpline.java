package io.terrafit.core.wqisa;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;

/**
 * A fitted spline of one or more predictors. Immutable and safe to share between threads. A place
 * has one coordinate for each predictor. Only {@link Wqisa} implements this.
 */
public interface WqisaSpline {
  /** Returns the value at a place. */
  double valueAt(double... place);

  /**
   * Returns the exact variance of the value at a place, as a share of the variance of a measurement
   * of weight 1. It leaves out bias, so it is not an error of prediction.
   */
  double varianceAt(double... place);

  /** Returns the standard deviation of a measurement of weight 1, estimated from the residuals. */
  double noise();

  /** Returns the confidence band at a place, this many standard errors each way: 1.96 for 95 %. */
  Interval bandAt(double errors, double... place);

  /** Returns bounds that hold everywhere. */
  Interval bounds();

  /** Returns bounds that hold throughout the cell of knots around a place. */
  Interval boundsAt(double... place);

  /** Returns how close the spline is to its data, judged on up to 5,000 evenly chosen points. */
  Measures measures();

  /** Returns the settings of the fit, tuned ones included. */
  Settings settings();

  /** Returns the knots of a predictor, with each end repeated degree + 1 times. */
  double[] knots(int axis);

  /** Returns the B-spline coefficients; the first predictor's index runs fastest. */
  double[] coefficients();

  /** Returns the same function with one more knot. */
  WqisaSpline withKnot(int axis, double knot);

  /** Estimates the coefficients anew, which puts inserted knots to use. */
  WqisaSpline refitted(Job job);

  /** As {@link #refitted}, for a curve that must take these values at its end knots. */
  WqisaSpline withEnds(double first, double last, Job job);

  /** The values from low to high. */
  record Interval(double low, double high) {}

  /**
   * The four measures of the paper.
   *
   * @param hausdorff the greatest distance from a point to the spline's graph, over the diameter of
   *     the points
   * @param jaccard the share of the points that lie in the 95 % confidence band
   */
  record Measures(
      double meanSquaredError, double meanAbsoluteError, double hausdorff, double jaccard) {}
}
