package io.terrafit.core.internal.method.hermite;

/** The spline that subdivision starts from: one polynomial a triangle. */
interface Patches {
  SubdivisionRule rule();

  /** Writes the patch of a half-edge's triangle, with that half-edge as the net's edge ab. */
  void fill(int edge, BezierNet net);
}
