package io.terrafit.core.internal.method.wqisa;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.numeric.Lazy;
import io.terrafit.core.wqisa.WqisaSpline;

/**
 * An estimate as users see it.
 *
 * @param spline the estimate's function, perhaps over more knots
 */
record FittedSpline(Estimate estimate, TensorSpline spline, Lazy<Double> measuredNoise)
    implements WqisaSpline {
  FittedSpline(Estimate estimate) {
    this(estimate, estimate.spline(), new Lazy<>(estimate::noise));
  }

  @Override
  public double valueAt(double... place) {
    return spline.value(spline.space().basis().at(place));
  }

  @Override
  public double varianceAt(double... place) {
    return estimate.varianceAt(place);
  }

  @Override
  public double noise() {
    return measuredNoise.get();
  }

  @Override
  public Interval bandAt(double errors, double... place) {
    double value = valueAt(place);
    double half = Math.abs(errors) * noise() * Math.sqrt(varianceAt(place));
    return new Interval(value - half, value + half);
  }

  @Override
  public Interval bounds() {
    return spline.bounds();
  }

  @Override
  public Interval boundsAt(double... place) {
    return spline.bounds(spline.space().basis().at(place));
  }

  @Override
  public Measures measures() {
    return Closeness.measure(this, estimate.cloud());
  }

  @Override
  public Settings settings() {
    return estimate.settings();
  }

  @Override
  public double[] knots(int axis) {
    return spline.space().axis(axis).sequence().clone();
  }

  @Override
  public double[] coefficients() {
    return spline.coefficients().clone();
  }

  @Override
  public WqisaSpline withKnot(int axis, double knot) {
    return new FittedSpline(estimate, spline.withKnot(axis, knot), measuredNoise);
  }

  @Override
  public WqisaSpline refitted(Job job) {
    return new FittedSpline(estimate.on(spline.space(), job));
  }

  @Override
  public WqisaSpline withEnds(double first, double last, Job job) {
    if (spline.space().dimensions() > 1 || !Double.isFinite(first) || !Double.isFinite(last)) {
      throw new BadInputException("Fixed ends need a spline of one predictor and finite values.");
    }
    return new FittedSpline(estimate.on(spline.space(), job, first, last));
  }
}
