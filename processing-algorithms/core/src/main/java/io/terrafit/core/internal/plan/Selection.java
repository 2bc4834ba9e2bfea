package io.terrafit.core.internal.plan;

import io.terrafit.core.Score;
import java.util.List;
import java.util.Optional;

/**
 * What will fit the samples, and why.
 *
 * @param result its held-out figures, if selecting it took any
 * @param candidates the scores of the methods it was chosen from
 */
record Selection(
    TunedMethod choice, String reason, Optional<ValidationResult> result, List<Score> candidates) {
  Selection(TunedMethod choice, String reason) {
    this(choice, reason, Optional.empty(), List.of());
  }
}
