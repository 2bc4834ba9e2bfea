package io.terrafit.core;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** The result of a {@link Fitting}. */
record FittedModel(
    FittedSurface surface,
    Optional<Surface> error,
    Settings settings,
    String reason,
    Optional<Score> score,
    List<Score> candidates,
    Optional<HeldOut> heldOut,
    IntToDoubleFunction trust)
    implements Model {
  @Override
  public double trust(int sample) {
    return trust.applyAsDouble(sample);
  }
}
