package io.terrafit.core.kriging;

import io.terrafit.core.BadInputException;
import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.kriging.KrigingEstimator;
import io.terrafit.core.internal.method.kriging.KrigingOptions;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.validation.Validation;

/** Kriges samples. What the settings leave out is chosen from the data. */
public final class Kriging implements SurfaceFitter {
  public static final Option<Double> SMOOTHNESS = KrigingOptions.SMOOTHNESS;

  public static final Option<Double> RANGE = KrigingOptions.RANGE;

  public static final Option<Double> NUGGET = KrigingOptions.NUGGET;

  public static final Option<NuggetMode> NUGGET_MODE = KrigingOptions.NUGGET_MODE;

  public static final Option<Double> ANISOTROPY = KrigingOptions.ANISOTROPY;

  public static final Option<Double> ANISOTROPY_AZIMUTH = KrigingOptions.ANISOTROPY_AZIMUTH;

  public static final Option<Double> LOCAL_ANISOTROPY = KrigingOptions.LOCAL_ANISOTROPY;

  public static final Option<Drift> DRIFT = KrigingOptions.DRIFT;

  public static final Option<Double> PATCH_REACH = KrigingOptions.PATCH_REACH;

  private final Settings settings;

  /** Takes values for the options of this class. */
  public Kriging(Settings settings) {
    this.settings = settings;
  }

  @Override
  public FittedSurface fit(Samples samples, Job job) {
    Estimator kriging = new KrigingEstimator();
    SampleSet admitted = kriging.admit(SampleSet.copyOf(samples));
    if (admitted.size() == 0) {
      throw new BadInputException("Kriging needs at least one point with a value.");
    }
    return kriging
        .fitter(kriging.tune(settings, Validation.of(admitted, job).trials(), job))
        .fit(admitted, job);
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
