package io.terrafit.core.internal.method.kriging;

import io.terrafit.core.Option;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.kriging.Kriging.Drift;
import io.terrafit.core.kriging.Kriging.NuggetMode;
import java.util.List;

/** The options of kriging. */
public final class KrigingOptions {
  public static final Option<Double> SMOOTHNESS =
      Option.number(
          "smoothness", 0.1, 8, "Matern smoothness: 0.5 is the exponential model, 2.5 is smooth.");

  public static final Option<Double> RANGE =
      Option.positive("range", "Distance at which the correlation has fallen to about 0.14.");

  public static final Option<Double> NUGGET =
      Option.number(
          "nugget", 0, 1e6, "Variance of the noise over that of the field; 0 honours every point.");

  public static final Option<NuggetMode> NUGGET_MODE =
      Option.choice(
          "nugget-mode",
          NuggetMode.class,
          "Whether the nugget follows the data from place to place.");

  public static final Option<Double> ANISOTROPY = Anisotropy.RATIO;

  public static final Option<Double> ANISOTROPY_AZIMUTH = Anisotropy.AZIMUTH;

  public static final Option<Double> LOCAL_ANISOTROPY =
      Option.number(
          "local-anisotropy",
          0,
          1,
          "How strongly the anisotropy follows nearby ridges and valleys.");

  public static final Option<Drift> DRIFT =
      Option.choice("drift", Drift.class, "The trend that the field varies about.");

  public static final Option<Double> PATCH_REACH =
      Option.number(
          "patch-reach",
          1.2,
          2,
          "How far a kriged patch reaches, in half sides of its cell; less is quicker but may show seams."
              + " Without it: 2, or 1.3 when a large scatter is tuned.");

  /** In the order in which front ends list them. */
  public static final List<Option<?>> ALL =
      List.of(
          SMOOTHNESS,
          RANGE,
          NUGGET,
          NUGGET_MODE,
          ANISOTROPY,
          ANISOTROPY_AZIMUTH,
          LOCAL_ANISOTROPY,
          DRIFT,
          PATCH_REACH);

  private KrigingOptions() {}
}
