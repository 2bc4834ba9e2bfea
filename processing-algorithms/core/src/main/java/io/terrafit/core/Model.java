package io.terrafit.core;

import java.util.List;
import java.util.Optional;

/** A fitted surface with its error and the evidence for both. Immutable and thread-safe. */
public sealed interface Model permits FittedModel {
  /** Returns the surface. Its mesh is the method's own, else the Delaunay mesh of the samples. */
  FittedSurface surface();

  /**
   * Returns the standard error of prediction: a new measurement lies within 1.96 of them of the
   * surface 95 times in 100. Empty if {@link Terrafit#NO_ERROR} was set.
   */
  Optional<Surface> error();

  /** Returns every effective parameter. Given back, they repeat the fit without tuning. */
  Settings settings();

  /** Says in sentences what was chosen and why. */
  String reason();

  /** Returns the held-out figures of the surface, unless nothing was held out. */
  Optional<Score> score();

  /** Returns the held-out figures of each method that {@link Method#AUTO} tried in full. */
  List<Score> candidates();

  /** Returns the held-out residuals behind {@link #score}. */
  Optional<HeldOut> heldOut();

  /** Returns the robust weight of a sample, from 0 to 1; below 0.5 it counts as discounted. */
  double trust(int sample);

  /**
   * Returns a sample's value less the surface there. {@link Samples#indexOfRow} gives the index.
   */
  double residual(int sample);
}
