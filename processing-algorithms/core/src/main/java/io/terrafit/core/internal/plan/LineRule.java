package io.terrafit.core.internal.plan;

import static io.terrafit.core.Terrafit.BLEND;
import static io.terrafit.core.Terrafit.METHOD;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Method;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import java.util.List;
import java.util.Set;

/** Keeps samples with breaklines or faults to the methods that honour them. */
public final class LineRule {
  private LineRule() {}

  /** Returns the candidates that may fit the samples, and refuses a wish for any other. */
  public static List<Candidate> admit(List<Candidate> all, Settings given, Samples samples) {
    if (samples.lines().isEmpty()) {
      return all;
    }
    List<Candidate> able = all.stream().filter(c -> c.implementation().honoursLines()).toList();
    Set<Method> named =
        given
            .find(BLEND)
            .map(text -> BlendWeights.parse(text).keySet())
            .orElse(Set.of(given.get(METHOD)));
    for (Candidate candidate : all) {
      boolean byOption =
          candidate.method().options().stream()
              .filter(given::has)
              .anyMatch(o -> able.stream().noneMatch(c -> c.method().options().contains(o)));
      if (!able.contains(candidate) && (byOption || named.contains(candidate.method()))) {
        refuse(candidate.name(), samples);
      }
    }
    return able;
  }

  /** Refuses samples with lines on behalf of a method that would ignore them. */
  public static void refuse(String method, Samples samples) {
    if (!samples.lines().isEmpty()) {
      throw new BadInputException(
          "The method %s cannot honour breaklines or faults. Use least-squares, hermite or auto"
              + " without the options of %s, or leave the lines out.",
          method, method);
    }
  }
}
