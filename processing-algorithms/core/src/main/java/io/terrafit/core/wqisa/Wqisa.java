package io.terrafit.core.wqisa;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.method.wqisa.WqisaEstimator;
import io.terrafit.core.internal.plan.GlobeRule;
import io.terrafit.core.internal.plan.LineRule;

/**
 * Fits splines that never leave the range of their data. What the settings leave out is chosen by
 * five-fold cross-validation, or by leaving out one point at a time in a small set.
 */
public final class Wqisa implements SurfaceFitter {
  public static final Option<Integer> DEGREE =
      Option.integer("degree", 1, 20, "Degree of the spline in each direction.").orElse(2);

  /** In the coordinates of the samples; commands and processes move their corner to 0, 0. */
  public static final Option<String> KNOTS =
      Option.text(
          "knots",
          "Knots in x, then in y, from the south-west corner of the data and with both ends,"
              + " such as '0 40 100; 0 25 50'.");

  public static final Option<Integer> SPANS =
      Option.integer(
          "spans", 1, 1_000_000, "Equal knot spans across the data, or between two given knots.");

  public static final Option<Double> KNOT_SPACING =
      Option.positive("knot-spacing", "Greatest distance between knots; instead of spans.");

  public static final Option<Weight> WEIGHT =
      Option.choice(
          "weight-function", Weight.class, "How the points around a spline coefficient count.");

  public static final Option<Integer> NEIGHBOURS =
      Option.integer(
          "neighbours", 1, 1000, "Points that the nearest and inverse-distance weights use.");

  public static final Option<Double> RADIUS =
      Option.positive(
          "radius", "Radius of the characteristic weight; sigma of the gaussian and exponential.");

  public static final Option<Double> POWER =
      Option.number("power", 0, 16, "Power of the inverse-distance weight.");

  public static final Option<Boolean> QUARTILE_FILTER =
      Option.flag(
          "quartile-filter",
          "Leave out of each mean the values over 1.5 interquartile ranges beyond its quartiles.");

  private final Settings settings;

  /** Takes values for the options of this class. */
  public Wqisa(Settings settings) {
    this.settings = settings;
  }

  @Override
  public FittedSurface fit(Samples samples, Job job) {
    GlobeRule.refuse("Wqisa", samples);
    LineRule.refuse("wqisa", samples);
    return WqisaEstimator.surface(settings, samples, job);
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
