package io.terrafit.core.hermite;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.hermite.HermiteEstimator;
import io.terrafit.core.internal.method.hermite.HermiteFitter;
import io.terrafit.core.internal.method.hermite.HermiteOptions;

/**
 * A smooth surface through every sample and every measured gradient, by van Damme's Hermite
 * subdivision of the Delaunay triangles. Weights are ignored.
 *
 * <pre>{@code
 * Surface surface = new Hermite(Settings.NONE).fit(samples);
 * }</pre>
 */
public final class Hermite implements SurfaceFitter {
  public static final Option<Scheme> SCHEME = HermiteOptions.SCHEME;

  public static final Option<Averaging> AVERAGING = HermiteOptions.AVERAGING;

  /** Without it, and where nothing tunes it, {@link Derivatives#NATURAL} holds. */
  public static final Option<Derivatives> DERIVATIVES = HermiteOptions.DERIVATIVES;

  private final HermiteFitter fitter;

  /** Takes {@link #SCHEME}, {@link #AVERAGING} and {@link #DERIVATIVES} from the settings. */
  public Hermite(Settings settings) {
    fitter = new HermiteFitter(settings);
  }

  @Override
  public FittedSurface fit(Samples samples, Job job) {
    return fitter.fit(new HermiteEstimator().admit(SampleSet.copyOf(samples)), job);
  }

  /** The subdivision rule. What it reproduces, it reproduces from exact derivatives. */
  public enum Scheme {
    /** Continuous slope; reproduces quadratics. */
    CUBIC,
    /** The cubic scheme, informed by the neighbouring triangles; reproduces cubics. */
    ORDER4,
    /** Continuous curvature; reproduces quartics, but swings widely on rough data. */
    QUINTIC
  }

  /** How the two slopes across an edge become one. */
  public enum Averaging {
    /** The larger triangle counts for more, so a sliver cannot spoil its neighbour. */
    AREA,
    /** The paper's rule. */
    MEAN
  }

  /** Where derivatives that were not measured come from, from the sharpest to the tamest. */
  public enum Derivatives {
    /** A spline through the nearest points. */
    NEAREST,
    /** A spline through the surrounding points, blind to detail far finer than the triangles. */
    NATURAL,
    /** The same spline, smoothed at the scale of the triangles. */
    SMOOTHED,
    /** The mean slope of the adjoining triangles. */
    FACES
  }
}
