package io.terrafit.core;

/** A method with all its settings. Immutable: fitting changes neither it nor the samples. */
@FunctionalInterface
public interface SurfaceFitter {
  /** Fits the samples, on the job's threads and until the job is cancelled. */
  FittedSurface fit(Samples samples, Job job);

  /** Fits the samples on all cores. */
  default FittedSurface fit(Samples samples) {
    return fit(samples, Job.unattended());
  }
}
