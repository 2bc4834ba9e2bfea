package io.terrafit.core.internal.plan;

import io.terrafit.core.Method;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.Terrafit;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A tuned method or blend.
 *
 * @param settings all that is needed to make the same choice without tuning
 * @param trialFitter the fitter's quicker twin, for folds
 * @param seconds the time that tuning took
 */
public record Choice(
    String name,
    Settings settings,
    SurfaceFitter fitter,
    SurfaceFitter trialFitter,
    double seconds) {

  /** Returns the mean of tuned methods, with shares that add up to 1. */
  static Choice blend(Map<Method, Double> shares, Function<Method, Choice> tuned) {
    List<Choice> members = shares.keySet().stream().map(tuned).toList();
    double[] weights = shares.values().stream().mapToDouble(Double::doubleValue).toArray();
    Settings all = members.stream().map(Choice::settings).reduce(Settings.NONE, Settings::with);
    return new Choice(
        "blend",
        all.with(Terrafit.METHOD, Method.AUTO).with(Terrafit.BLEND, Shares.format(shares)),
        mean(members, weights, Choice::fitter),
        mean(members, weights, Choice::trialFitter),
        members.stream().mapToDouble(Choice::seconds).sum());
  }

  /** Names the choice in a sentence. */
  public String phrase() {
    return settings.find(Terrafit.BLEND).map(blend -> "the blend " + blend).orElse(name);
  }

  private static SurfaceFitter mean(
      List<Choice> members, double[] weights, Function<Choice, SurfaceFitter> fitter) {
    List<String> names = members.stream().map(Choice::name).toList();
    return (samples, job) ->
        new BlendedSurface(
            names,
            members.stream().map(member -> fitter.apply(member).fit(samples, job)).toList(),
            weights);
  }
}
