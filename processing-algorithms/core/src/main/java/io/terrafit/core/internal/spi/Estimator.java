package io.terrafit.core.internal.spi;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import java.util.List;
import java.util.Optional;

/** What the pipeline needs of a method. Validation, errors, masks and reports come for free. */
public interface Estimator {
  /** Returns the method's own options. A name means the same in every method that has it. */
  List<Option<?>> options();

  /**
   * Returns the given settings with everything that was left out chosen from the data, rounded to a
   * few digits. Given those settings again, it returns them without any work.
   */
  Settings tune(Settings given, Trials trials, Job job);

  /** Returns the fitter for settings that {@link #tune} has completed. */
  SurfaceFitter fitter(Settings settings);

  /** Returns a fitter for folds, which may save time on what does not show in held-out error. */
  default SurfaceFitter trialFitter(Settings settings) {
    return fitter(settings);
  }

  /**
   * If tuning made the surface follow the local ground, returns the settings of the same model with
   * all ground treated alike.
   */
  default Optional<Settings> uniform(Settings tuned) {
    return Optional.empty();
  }

  /** Tells whether the surface passes through every sample, whatever its weight. */
  default boolean interpolates() {
    return false;
  }

  /** Tells whether the surface creases and jumps at the samples' lines. */
  default boolean honoursLines() {
    return false;
  }
}
