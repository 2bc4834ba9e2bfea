package io.terrafit.core.kriging;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.method.kriging.KrigingEstimator;
import io.terrafit.core.internal.plan.GlobeRule;
import io.terrafit.core.internal.plan.LineRule;
import io.terrafit.core.internal.spi.Anisotropy;

/** Kriges samples. What the settings leave out is chosen from the data. */
public final class Kriging implements SurfaceFitter {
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

  private final Settings settings;

  /** Takes values for the options of this class. */
  public Kriging(Settings settings) {
    this.settings = settings;
  }

  @Override
  public FittedSurface fit(Samples samples, Job job) {
    GlobeRule.refuse("Kriging", samples);
    LineRule.refuse("kriging", samples);
    return KrigingEstimator.surface(settings, samples, job);
  }

  /** How the {@link #NUGGET} is applied. */
  public enum NuggetMode {
    /** The same everywhere; the default for a nugget that is given. */
    FIXED,
    /** Raised or lowered where the likelihood of the nearby points asks for it. */
    LOCAL
  }

  /** The trend of the field. */
  public enum Drift {
    /** An unknown level in each neighbourhood. */
    CONSTANT,
    /** That, on top of the regression plane of all samples. */
    PLANE
  }
}
