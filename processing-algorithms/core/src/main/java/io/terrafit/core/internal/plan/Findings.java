package io.terrafit.core.internal.plan;

import io.terrafit.core.Robust;
import io.terrafit.core.Settings;
import io.terrafit.core.Terrafit;
import java.util.Optional;

/**
 * What was decided for a survey, and the evidence for it.
 *
 * @param settings every effective parameter
 * @param verdict the held-out figures of the choice, if any were needed
 */
public record Findings(Settings settings, Decision decision, Optional<Verdict> verdict) {
  public static Findings of(
      Settings given, boolean robust, Decision decision, Optional<Verdict> verdict) {
    return new Findings(
        given
            .only(Terrafit.options())
            .with(Terrafit.ROBUST, robust ? Robust.ON : Robust.OFF)
            .with(decision.choice().settings()),
        decision,
        verdict);
  }
}
