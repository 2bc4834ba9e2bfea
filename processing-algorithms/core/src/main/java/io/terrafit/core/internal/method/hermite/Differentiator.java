package io.terrafit.core.internal.method.hermite;

/** Finds the derivatives, at the origin, of a spline through a few nodes. For one thread. */
interface Differentiator {
  /** Sets a node, in coordinates scaled to about 1. The first is the origin. */
  void set(int node, double atX, double atY, double value);

  /** Fits the first nodes with this much smoothing; fails if they do not settle the polynomial. */
  boolean fit(int count, double smoothing);

  /** Returns derivative 0 to 4 of the last fit: x, y and, if the spline has them, xx, xy, yy. */
  double derivative(int which);
}
