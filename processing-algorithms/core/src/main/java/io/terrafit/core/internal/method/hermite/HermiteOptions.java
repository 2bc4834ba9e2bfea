package io.terrafit.core.internal.method.hermite;

import io.terrafit.core.Option;
import io.terrafit.core.hermite.Hermite.Averaging;
import io.terrafit.core.hermite.Hermite.Derivatives;
import io.terrafit.core.hermite.Hermite.Scheme;
import java.util.List;

/** The options of Hermite subdivision. */
public final class HermiteOptions {
  public static final Option<Scheme> SCHEME =
      Option.choice(
              "hermite-scheme",
              Scheme.class,
              "The subdivision: cubic for most data, order4 or quintic for very smooth data.")
          .orElse(Scheme.CUBIC);

  public static final Option<Averaging> AVERAGING =
      Option.choice(
              "hermite-averaging",
              Averaging.class,
              "How two triangles settle the slope across their edge: by area, or by the plain mean.")
          .orElse(Averaging.AREA);

  public static final Option<Derivatives> DERIVATIVES =
      Option.choice(
          "hermite-derivatives",
          Derivatives.class,
          "How slopes are estimated where none is measured: nearest or natural for exact data,"
              + " smoothed or faces for noisy data.");

  /** In the order in which front ends list them. */
  public static final List<Option<?>> ALL = List.of(SCHEME, AVERAGING, DERIVATIVES);

  private HermiteOptions() {}
}
