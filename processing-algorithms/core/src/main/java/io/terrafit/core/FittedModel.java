package io.terrafit.core;

import io.terrafit.core.internal.plan.Findings;
import io.terrafit.core.internal.plan.ValidationResult;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** The result of a fit, whole or in tiles. */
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
  static Model of(
      FittedSurface surface,
      Optional<Surface> error,
      Findings findings,
      IntToDoubleFunction trust) {
    return new FittedModel(
        surface,
        error,
        findings.settings(),
        findings.decision().reason(),
        findings.result().map(ValidationResult::score),
        findings.decision().candidates(),
        findings.result().map(ValidationResult::heldOut),
        trust);
  }

  @Override
  public double trust(int sample) {
    return trust.applyAsDouble(sample);
  }
}
