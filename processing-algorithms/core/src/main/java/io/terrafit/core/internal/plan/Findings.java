package io.terrafit.core.internal.plan;

import io.terrafit.core.Robust;
import io.terrafit.core.Settings;
import io.terrafit.core.Terrafit;
import java.util.Optional;

/**
 * What was decided for a survey, and the evidence for it.
 *
 * @param settings every effective parameter
 * @param result the held-out figures of the choice, if any were needed
 */
public record Findings(Settings settings, Selection decision, Optional<ValidationResult> result) {
  public static Findings of(
      Settings given, boolean robust, Selection decision, Optional<ValidationResult> result) {
    return new Findings(
        given
            .only(Terrafit.options())
            .with(Terrafit.ROBUST, robust ? Robust.ON : Robust.OFF)
            .with(decision.choice().settings()),
        decision,
        result);
  }
}
