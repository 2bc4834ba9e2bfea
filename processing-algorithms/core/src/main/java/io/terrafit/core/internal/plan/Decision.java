package io.terrafit.core.internal.plan;

import io.terrafit.core.Score;
import java.util.List;
import java.util.Optional;

/**
 * What will fit the samples, and why.
 *
 * @param verdict its held-out figures, if deciding took any
 * @param rivals the scores of the methods it was chosen from
 */
public record Decision(
    Choice choice, String reason, Optional<Verdict> verdict, List<Score> rivals) {
  Decision(Choice choice, String reason) {
    this(choice, reason, Optional.empty(), List.of());
  }
}
