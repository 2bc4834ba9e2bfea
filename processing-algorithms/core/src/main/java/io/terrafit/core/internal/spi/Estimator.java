package io.terrafit.core.internal.spi;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.SampleSet;
import java.util.List;
import java.util.Set;

/** What the pipeline needs of a method. Validation, errors, masks and reports come for free. */
public interface Estimator {
  Traits traits();

  default Method method() {
    return traits().method();
  }

  /** Returns the options that it takes. A name means the same in every method that has it. */
  default List<Option<?>> options() {
    return method().options();
  }

  /**
   * Returns the given settings with everything that was left out chosen from the data, rounded to a
   * few digits. Given those settings again, it returns them without any work.
   */
  Settings tune(Settings given, Trials trials, Job job);

  /** Returns the fitter for settings that {@link #tune} has completed. */
  Fitter fitter(Settings settings);

  /** Returns a fitter for folds, which may save time on what does not show in held-out error. */
  default Fitter trialFitter(Settings settings) {
    return fitter(settings);
  }

  /**
   * Tells whether tuning found something in the data that least squares cannot follow, and a few
   * folds may not show.
   */
  default boolean isPromising(Settings tuned) {
    return false;
  }

  default String name() {
    return Option.format(method());
  }

  default boolean can(Capability capability) {
    return traits().capabilities().contains(capability);
  }

  /** Returns the samples, or refuses those whose ground or lines it would get wrong. */
  default SampleSet admit(SampleSet samples) {
    if (samples.isOnGlobe() && !can(Capability.GLOBE)) {
      throw new BadInputException(
          "The method %s works in a plane, but the samples lie on the globe. Use Terrafit.fit or Loop.",
          name());
    }
    if (!samples.lines().isEmpty() && !can(Capability.LINES)) {
      throw new BadInputException(
          "The method %s cannot honour breaklines or faults. Use least-squares, hermite or auto"
              + " without the options of %s, or leave the lines out.",
          name(), name());
    }
    return samples;
  }

  /**
   * What an estimator is chosen by.
   *
   * @param method the one that users know it by; least squares has several estimators
   * @param cost about how many times as long as least squares on splines it takes to fit a point
   */
  record Traits(Method method, double cost, Set<Capability> capabilities) {}
}
