package io.terrafit.core;

import io.terrafit.core.internal.plan.Planner;
import io.terrafit.core.internal.plan.TileRule;
import io.terrafit.core.internal.run.TiledFit;
import io.terrafit.core.internal.store.PointStore;
import java.util.List;

/**
 * Fits a surface and its error to samples, choosing from the data whatever the settings leave out.
 *
 * <pre>{@code
 * Model model = Terrafit.fit(Samples.of(x, y, z));
 * double height = model.surface().heightAt(500_100, 5_000_200);
 * double error = model.error().orElseThrow().heightAt(500_100, 5_000_200);
 * }</pre>
 */
public final class Terrafit {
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

  private Terrafit() {}

  /** Returns the options that hold for every method. */
  public static List<Option<?>> options() {
    return List.of(METHOD, MIN, MAX, ROBUST, NO_ERROR, TILE_POINTS);
  }

  /** Fits with no parameters, on all cores. */
  public static Model fit(Samples samples) {
    return fit(samples, Settings.NONE, Job.unattended());
  }

  /**
   * Tunes, fits and calibrates the error.
   *
   * @throws BadInputException for fewer than three samples, samples on one line, or settings that
   *     contradict each other
   */
  public static Model fit(Samples samples, Settings settings, Job job) {
    return TileRule.applies(samples, settings)
        ? TiledFit.whole(samples, settings, job)
        : new Fitting(samples, settings, job).fit();
  }

  /** Tunes every method and scores it on the same held-out points; the best comes first. */
  public static List<Score> compare(Samples samples, Settings settings, Job job) {
    if (TileRule.applies(samples, settings)) {
      PointStore cloud = PointStore.of(samples, TileRule.heavyCount(settings), job.silent());
      return new Planner(cloud.summary(), cloud, settings, job).compare();
    }
    return new Fitting(samples, settings, job).compare();
  }
}
