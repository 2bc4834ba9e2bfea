package io.terrafit.core.internal.spi;

import io.terrafit.core.Method;
import io.terrafit.core.Option;
import io.terrafit.core.Robust;
import java.util.List;

/** The options that hold for every method. */
public final class FitOptions {
  public static final Option<Method> METHOD =
      Option.choice("method", Method.class, "How the surface is fitted.").orElse(Method.AUTO);

  public static final Option<String> BLEND =
      Option.text(
          "blend", "Methods to average, with their shares, as in least-squares=0.4,kriging=0.6.");

  public static final Option<Double> MIN =
      Option.number(
          "min",
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          "The surface never falls below this.");

  public static final Option<Double> MAX =
      Option.number(
          "max",
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          "The surface never rises above this.");

  public static final Option<Robust> ROBUST =
      Option.choice(
          "robust",
          Robust.class,
          "Discounts outliers; auto does so only on clear evidence. Without it: auto, but off for"
              + " the methods that pass through the data.");

  public static final Option<Boolean> NO_ERROR =
      Option.flag("no-error", "Leaves out the error and the cross-validation that calibrates it.");

  public static final Option<Integer> TILE_POINTS =
      Option.integer(
          "tile-points",
          4000,
          1_000_000_000,
          "The most points in a tile; a survey with over twice as many is fitted in tiles. Without it: 125,000.");

  /** All but the blend, which belongs to auto, in the order in which front ends list them. */
  public static final List<Option<?>> ALL =
      List.of(METHOD, MIN, MAX, ROBUST, NO_ERROR, TILE_POINTS);

  private FitOptions() {}
}
