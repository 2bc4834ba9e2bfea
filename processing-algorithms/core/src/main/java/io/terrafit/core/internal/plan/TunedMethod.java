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
public record TunedMethod(
    String name,
    Settings settings,
    SurfaceFitter fitter,
    SurfaceFitter trialFitter,
    double seconds) {

  /** Returns the mean of tuned methods, with shares that add up to 1. */
  static TunedMethod blend(Map<Method, Double> shares, Function<Method, TunedMethod> tuned) {
    List<TunedMethod> members = shares.keySet().stream().map(tuned).toList();
    double[] weights = shares.values().stream().mapToDouble(Double::doubleValue).toArray();
    Settings all =
        members.stream().map(TunedMethod::settings).reduce(Settings.NONE, Settings::with);
    return new TunedMethod(
        "blend",
        all.with(Terrafit.METHOD, Method.AUTO).with(Terrafit.BLEND, BlendWeights.format(shares)),
        mean(members, weights, TunedMethod::fitter),
        mean(members, weights, TunedMethod::trialFitter),
        members.stream().mapToDouble(TunedMethod::seconds).sum());
  }

  /** Names the choice in a sentence. */
  public String phrase() {
    return settings.find(Terrafit.BLEND).map(blend -> "the blend " + blend).orElse(name);
  }

  private static SurfaceFitter mean(
      List<TunedMethod> members, double[] weights, Function<TunedMethod, SurfaceFitter> fitter) {
    List<String> names = members.stream().map(TunedMethod::name).toList();
    return (samples, job) ->
        new BlendedSurface(
            names,
            members.stream().map(member -> fitter.apply(member).fit(samples, job)).toList(),
            weights);
  }
}
