package io.terrafit.core.hermite;

import io.terrafit.core.BadInputException;
import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.lines.Trend;
import io.terrafit.core.internal.mesh.Delaunay;
import io.terrafit.core.internal.mesh.Triangulation;
import io.terrafit.core.internal.pipeline.GlobeRule;
import java.util.List;

/**
 * A smooth surface through every sample and every measured gradient, by van Damme's Hermite
 * subdivision of the Delaunay triangles. Weights have no say.
 *
 * <pre>{@code
 * Surface surface = new Hermite(Settings.NONE).fit(samples);
 * }</pre>
 */
public final class Hermite implements SurfaceFitter {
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

  /** Without it, and where nothing tunes it, {@link Derivatives#NATURAL} holds. */
  public static final Option<Derivatives> DERIVATIVES =
      Option.choice(
          "hermite-derivatives",
          Derivatives.class,
          "How slopes are estimated where none is measured: nearest or natural for exact data,"
              + " smoothed or faces for noisy data.");

  /** Samples this narrow for their length may be one line with rounded coordinates. */
  private static final double LINE = 1e-4;

  private static final double STRIP = 1e-3;

  /** The smoothing of the least squares that gives heights to lines without any. */
  private static final double EXACT_SMOOTHING = 1e-3;

  private static final double NOISY_SMOOTHING = 0.1;

  private final Scheme scheme;
  private final Averaging averaging;
  private final Derivatives derivatives;

  /** Takes {@link #SCHEME}, {@link #AVERAGING} and {@link #DERIVATIVES} from the settings. */
  public Hermite(Settings settings) {
    scheme = settings.get(SCHEME);
    averaging = settings.get(AVERAGING);
    derivatives = settings.find(DERIVATIVES).orElse(Derivatives.NATURAL);
    if (scheme == Scheme.QUINTIC && averaging == Averaging.MEAN) {
      throw new BadInputException(
          "The quintic scheme averages by area only. Leave %s out, or choose a cubic %s.",
          AVERAGING, SCHEME);
    }
  }

  @Override
  public FittedSurface fit(Samples samples, Job job) {
    GlobeRule.refuse("Hermite", samples);
    if (samples.size() == 0) {
      throw new BadInputException("There are no points to fit. Give at least one.");
    }
    if (!samples.lines().isEmpty()) {
      return fitWithLines(samples, job);
    }
    Axis axis = Axis.of(samples);
    if (axis.isNarrowerThan(LINE)) {
      Profile profile = new Profile(samples, axis);
      if (profile.isSingleFile()) {
        return profile;
      }
    }
    Triangulation mesh =
        Delaunay.of(samples.xs(), samples.ys(), job.stage("triangulating", 0, 0.3));
    Domain domain = Domain.withoutSlivers(mesh, samples);
    Jets jets =
        new Estimator(domain, samples, derivatives, scheme == Scheme.QUINTIC)
            .estimate(job.stage("estimating slopes", 0.3, 0.9));
    Subdivision subdivision =
        new Subdivision(domain, jets, patches(domain, jets, job), averaging, job);
    List<String> notes =
        axis.isNarrowerThan(STRIP)
            ? List.of("The points lie almost on one line, so the slope across it is unreliable.")
            : List.of();
    job.progress(1);
    return new HermiteSurface(
        domain,
        jets,
        subdivision,
        new Trend(samples, job),
        () -> mesh.withHeights(jets::value),
        notes);
  }

  private FittedSurface fitWithLines(Samples samples, Job job) {
    Seams seams = new Seams(samples, job.stage("triangulating", 0, 0.3));
    Domain domain = seams.domain();
    boolean exact = derivatives == Derivatives.NEAREST || derivatives == Derivatives.NATURAL;
    double[] heights = seams.heights(exact ? EXACT_SMOOTHING : NOISY_SMOOTHING, job.silent());
    Jets jets =
        new Estimator(domain, samples, heights, derivatives, scheme == Scheme.QUINTIC)
            .estimate(job.stage("estimating slopes", 0.4, 0.9));
    Patches patches = seams.joined(patches(domain, jets, job));
    Subdivision subdivision = new Subdivision(domain, jets, patches, averaging, job);
    Trend trend = new Trend(samples.withLinePoints(), job);
    job.progress(1);
    return new HermiteSurface(
        domain, jets, subdivision, trend, () -> seams.toMesh(jets), List.of());
  }

  private Patches patches(Domain domain, Jets jets, Job job) {
    return switch (scheme) {
      case CUBIC -> new CubicPatches(domain.mesh(), jets);
      case ORDER4 -> new CubicPatches(domain.mesh(), jets).lifted(domain, job);
      case QUINTIC -> new QuinticPatches(domain.mesh(), jets);
    };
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
