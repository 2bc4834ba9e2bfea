package io.terrafit.core.internal.method.leastsquares.triangles;

import io.terrafit.core.Job;

/** Says where a triangulation needs more vertices. It is asked level by level, from level 0. */
interface MeshRefiner {
  /**
   * Returns the Z-order keys of the cells of this level whose middle vertex should be added.
   *
   * @param coarser the fit on the mesh so far; null unless refinement has a tolerance
   */
  long[] cellsToRefine(int level, LevelFit coarser, Job job);
}
