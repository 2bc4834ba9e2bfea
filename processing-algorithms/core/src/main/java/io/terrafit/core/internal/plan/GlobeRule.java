package io.terrafit.core.internal.plan;

import static io.terrafit.core.Terrafit.BLEND;
import static io.terrafit.core.Terrafit.METHOD;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Method;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.method.leastsquares.globe.GlobeEstimator;
import io.terrafit.core.internal.method.loop.LoopEstimator;
import java.util.List;
import java.util.Set;

/** Keeps samples on the globe to the methods that work there. */
public final class GlobeRule {
  private static final String WHY =
      "The data is too wide for one plane and is fitted on the globe, where ";

  private GlobeRule() {}

  /** Returns the candidates for the globe, and refuses a wish for any other or for its options. */
  public static List<Candidate> admit(Settings given) {
    List<Candidate> able =
        List.of(
            new Candidate(Method.LEAST_SQUARES, new GlobeEstimator()),
            new Candidate(Method.LOOP, new LoopEstimator()));
    Set<Method> named =
        given
            .find(BLEND)
            .map(text -> BlendWeights.parse(text).keySet())
            .orElse(Set.of(given.get(METHOD)));
    for (Method method : named) {
      if (method != Method.AUTO && able.stream().noneMatch(c -> c.method() == method)) {
        throw new BadInputException(
            WHY
                + "the method %s does not work. Use auto, loop or least-squares, or fit region by"
                + " region.",
            Option.format(method));
      }
    }
    for (Option<?> option : Method.AUTO.options()) {
      if (given.has(option)
          && !option.equals(BLEND)
          && able.stream().noneMatch(c -> c.implementation().options().contains(option))) {
        throw new BadInputException(
            WHY + "%s does not apply: the options there are smoothing and tension. Drop it.",
            option);
      }
    }
    return able;
  }

  /** Refuses samples on the globe on behalf of a fitter that would take degrees for lengths. */
  public static void refuse(String fitter, Samples samples) {
    if (samples.isOnGlobe()) {
      throw new BadInputException(
          "%s works in a plane, but the samples lie on the globe. Use Terrafit.fit or Loop.",
          fitter);
    }
  }
}
