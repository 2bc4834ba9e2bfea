package io.terrafit.core.internal.spi;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;

/** A method with all its settings. Immutable: fitting changes neither it nor the samples. */
@FunctionalInterface
public interface Fitter {
  FittedSurface fit(SampleSet samples, Job job);
}
