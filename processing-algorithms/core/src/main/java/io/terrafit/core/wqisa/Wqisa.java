package io.terrafit.core.wqisa;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.wqisa.WqisaEstimator;
import io.terrafit.core.internal.method.wqisa.WqisaOptions;

/**
 * Fits splines that never leave the range of their data. What the settings leave out is chosen by
 * five-fold cross-validation, or by leaving out one point at a time in a small set.
 */
public final class Wqisa implements SurfaceFitter {
  public static final Option<Integer> DEGREE = WqisaOptions.DEGREE;

  /** In the coordinates of the samples; commands and processes move their corner to 0, 0. */
  public static final Option<String> KNOTS = WqisaOptions.KNOTS;

  public static final Option<Integer> SPANS = WqisaOptions.SPANS;

  public static final Option<Double> KNOT_SPACING = WqisaOptions.KNOT_SPACING;

  public static final Option<Weight> WEIGHT = WqisaOptions.WEIGHT;

  public static final Option<Integer> NEIGHBOURS = WqisaOptions.NEIGHBOURS;

  public static final Option<Double> RADIUS = WqisaOptions.RADIUS;

  public static final Option<Double> POWER = WqisaOptions.POWER;

  public static final Option<Boolean> QUARTILE_FILTER = WqisaOptions.QUARTILE_FILTER;

  private final Settings settings;

  /** Takes values for the options of this class. */
  public Wqisa(Settings settings) {
    this.settings = settings;
  }

  @Override
  public FittedSurface fit(Samples samples, Job job) {
    return WqisaEstimator.surface(
        settings, new WqisaEstimator().admit(SampleSet.copyOf(samples)), job);
  }

  /**
   * Fits values over any number of predictors. Distances are Euclidean, so scale predictors of
   * different units to match.
   *
   * @param predictors one array for each, as long as the values
   * @param weights positive; they count like inverse variances
   */
  public WqisaSpline fit(double[][] predictors, double[] values, double[] weights, Job job) {
    return WqisaEstimator.spline(settings, predictors, values, weights, job);
  }

  /** How much a measurement at distance d from a knot average counts in its coefficient. */
  public enum Weight {
    /** 1 for the nearest {@link #NEIGHBOURS}. */
    NEAREST,
    /** 1 within the {@link #RADIUS}. */
    CHARACTERISTIC,
    /** exp(-d² / 2r²), where r is the {@link #RADIUS}. */
    GAUSSIAN,
    /** exp(-d / √2 r), where r is the {@link #RADIUS}. */
    EXPONENTIAL,
    /** 1 / d to the {@link #POWER} for the nearest {@link #NEIGHBOURS}. */
    INVERSE_DISTANCE
  }
}
