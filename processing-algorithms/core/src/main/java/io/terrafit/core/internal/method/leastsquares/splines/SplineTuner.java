package io.terrafit.core.internal.method.leastsquares.splines;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.RESOLUTION;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.leastsquares.SmoothingSearch.Rung;
import io.terrafit.core.internal.method.leastsquares.SmoothingTuner;
import io.terrafit.core.internal.numeric.Rounding;
import io.terrafit.core.internal.spi.Trials;
import org.locationtech.jts.geom.Envelope;

/** Chooses smoothing, tension, resolution and anisotropy by held-out error. For one use. */
final class SplineTuner {
  /** The lattice's steps, in spacings. The search starts at one that is quick and loses little. */
  private static final double[] RESOLUTIONS = {0.5, 0.7, 1, 1.4, 2, 2.8, 4};

  private static final int START = 3;
  private static final int UNEVEN_START = 1;

  /** Lines and clusters are held out in wide gaps, which cannot show what a fine lattice gains. */
  private static final double UNEVEN_RESOLUTION = 0.4;

  /** A coarser lattice may raise the error by this factor, and a finer one must cut it by more. */
  private static final double COARSER_LOSS = 1.002;

  private static final double FINER_GAIN = 0.997;

  private final SplineEstimator estimator;
  private final Settings given;

  private final Trials trials;
  private final Job job;
  private final double spacing;

  SplineTuner(SplineEstimator estimator, Settings given, Trials trials, Job job) {
    this.estimator = estimator;
    this.given = given;
    this.trials = trials;
    this.job = job;
    spacing = trials.samples().spacing();
  }

  Settings tune() {
    if (given.has(RESOLUTION) && !SmoothingTuner.hasWork(given, trials)
        || Plane.explains(trials.samples())
        || trials.folds().isEmpty()) {
      return SmoothingTuner.untuned(given).with(RESOLUTION, resolution(START));
    }
    boolean even = trials.isScattered();
    SmoothingTuner tuner = at(even ? START : UNEVEN_START);
    Rung rung = tuner.best();
    if (given.has(RESOLUTION) || !even) {
      return tuner
          .complete(rung)
          .with(
              RESOLUTION,
              given.find(RESOLUTION).orElse(Rounding.toDigits(UNEVEN_RESOLUTION * spacing, 2)));
    }
    double least = tuner.score(rung);
    int size = START;
    for (int direction = 1; direction >= -1 && size == START; direction -= 2) {
      for (int next = size + direction; next >= 0 && next < RESOLUTIONS.length; next += direction) {
        SmoothingTuner tried = at(next);
        if (tried.score(rung) > least * (direction > 0 ? COARSER_LOSS : FINER_GAIN)) {
          break;
        }
        least = Math.min(least, tried.score(rung));
        size = next;
        tuner = tried;
      }
    }
    return tuner
        .complete(size == START ? rung : tuner.near(rung))
        .with(RESOLUTION, resolution(size));
  }

  private double resolution(int size) {
    return given.find(RESOLUTION).orElse(Rounding.toDigits(RESOLUTIONS[size] * spacing, 2));
  }

  private SmoothingTuner at(int size) {
    // A resolution given far below the spacing changes no held-out error.
    double step = Math.max(resolution(size), RESOLUTIONS[0] * spacing * 0.9);
    return new SmoothingTuner(given, trials, training -> assemble(training, step), job);
  }

  private SmoothingTuner.TrialFit assemble(SampleSet training, double step) {
    Envelope box = SplineEstimator.around(training);
    if (SplineEstimator.hasLinesIn(box, training)) {
      return (smoothing, inner) ->
          estimator.fit(training, box, step, Stiffness.of(smoothing, spacing), inner);
    }
    SplineFit fit = new SplineFit(training, estimator.lattice(box, step));
    return (smoothing, inner) -> fit.trial(Stiffness.of(smoothing, spacing), inner);
  }
}
