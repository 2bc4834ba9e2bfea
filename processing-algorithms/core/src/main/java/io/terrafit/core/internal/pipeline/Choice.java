package io.terrafit.core.internal.pipeline;

import io.terrafit.core.HeldOut;
import io.terrafit.core.Score;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import java.util.List;
import java.util.Optional;

/**
 * A tuned method or blend.
 *
 * @param settings all that is needed to make the same choice without tuning
 * @param residuals one array for each scoring fold; empty until it is validated
 * @param rivals the scores of the methods it was chosen from
 */
public record Choice(
    String name,
    Settings settings,
    SurfaceFitter fitter,
    String reason,
    double seconds,
    List<double[]> residuals,
    Optional<Score> score,
    Optional<HeldOut> heldOut,
    List<Score> rivals) {

  static Choice untested(String name, Settings settings, SurfaceFitter fitter, double seconds) {
    return new Choice(
        name,
        settings,
        fitter,
        "",
        seconds,
        List.of(),
        Optional.empty(),
        Optional.empty(),
        List.of());
  }

  Choice because(String why, List<Score> others) {
    return new Choice(name, settings, fitter, why, seconds, residuals, score, heldOut, others);
  }

  Choice tested(List<double[]> found, Score figures, HeldOut evidence) {
    return new Choice(
        name,
        settings,
        fitter,
        reason,
        figures.seconds(),
        found,
        Optional.of(figures),
        Optional.of(evidence),
        rivals);
  }
}
