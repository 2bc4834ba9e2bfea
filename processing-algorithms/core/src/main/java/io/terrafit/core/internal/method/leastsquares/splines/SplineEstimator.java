package io.terrafit.core.internal.method.leastsquares.splines;

import static io.terrafit.core.leastsquares.LeastSquares.RESOLUTION;
import static io.terrafit.core.leastsquares.LeastSquares.SMOOTHING;
import static io.terrafit.core.leastsquares.LeastSquares.TENSION;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.Trials;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** Least squares on splines as the pipeline sees it, for tiles and windows. */
public final class SplineEstimator implements Estimator {
  /** The options of least squares that do not concern its triangles. */
  public static final List<Option<?>> OPTIONS =
      List.of(SMOOTHING, TENSION, RESOLUTION, Anisotropy.RATIO, Anisotropy.AZIMUTH);

  /** The free edge of the plate is kept this many spacings from the data. */
  private static final double MARGIN = 2;

  /** This bounds the memory of one fit. */
  private static final int MOST_CELLS_ACROSS = 600;

  private final Settings tuned;

  private SplineEstimator(Settings tuned) {
    this.tuned = tuned;
  }

  /** Chooses what the settings leave out; the method then keeps to that. */
  public static SplineEstimator tuned(Settings given, Trials trials, Job job) {
    return new SplineEstimator(new SplineTuner(given.only(OPTIONS), trials, job).tune());
  }

  /** Returns the lattice over a box at the resolution, or that doubled until it is affordable. */
  public static Lattice lattice(Envelope box, double resolution) {
    double step = resolution;
    while (Math.max(box.getWidth(), box.getHeight()) > MOST_CELLS_ACROSS * step) {
      step *= 2;
    }
    return Lattice.over(box, step);
  }

  static Lattice lattice(Samples samples, double resolution) {
    Envelope box = samples.bounds();
    box.expandBy(MARGIN * samples.spacing());
    return lattice(box, resolution);
  }

  public Settings settings() {
    return tuned;
  }

  @Override
  public List<Option<?>> options() {
    return OPTIONS;
  }

  @Override
  public Settings tune(Settings given, Trials trials, Job job) {
    // A blend shares the anisotropy of the method before it.
    return tuned.with(given.only(OPTIONS));
  }

  @Override
  public SurfaceFitter fitter(Settings settings) {
    return (samples, job) ->
        SplineFit.of(
            samples,
            lattice(samples, settings.get(RESOLUTION)),
            Stiffness.of(settings, samples.spacing()),
            job);
  }
}
