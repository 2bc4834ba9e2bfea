package io.terrafit.core.leastsquares;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;

/** A least-squares surface with its coarser levels of detail, whose meshes nest. */
public interface MultilevelSurface extends FittedSurface {
  /** Returns the number of levels; the last is this surface. */
  int levelCount();

  /** Returns the least-squares fit on the mesh of a level, from 1; it is solved when asked for. */
  MultilevelSurface level(int level);

  /** Does the same on the threads of a job, and until it is cancelled. */
  default MultilevelSurface level(int level, Job job) {
    return level(level);
  }
}
