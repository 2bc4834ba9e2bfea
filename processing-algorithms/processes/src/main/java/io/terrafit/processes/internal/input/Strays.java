package io.terrafit.processes.internal.input;

import io.terrafit.core.Option;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.processes.internal.crs.FittingPlane;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Notices a few points far from all others, such as a missing place stored as (0, 0). */
public final class Strays {
  /** A stray lies this many times farther out than four in five points do. */
  private static final double FAR = 50;

  private static final double BULK = 0.8;
  private static final int PROBES = 1001;

  private Strays() {}

  /** Returns a sentence about the strays, if there are any. */
  public static Optional<String> describe(SampleSet samples, FittingPlane plane) {
    int count = samples.size();
    if (count < 4) {
      return Optional.empty();
    }
    double middleX = quantile(count, samples::x, 0.5);
    double middleY = quantile(count, samples::y, 0.5);
    IntToDoubleFunction out =
        i -> Math.max(Math.abs(samples.x(i) - middleX), Math.abs(samples.y(i) - middleY));
    double limit = FAR * quantile(count, out, BULK);
    int[] strays = IntStream.range(0, count).filter(i -> out.applyAsDouble(i) > limit).toArray();
    if (strays.length == 0) {
      return Optional.empty();
    }
    double[] place = plane.to(plane.crs()).image(samples.x(strays[0]), samples.y(strays[0]));
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%s far from the rest, at (%s, %s)%s; check for a mistake.",
            strays.length == 1 ? "One point lies" : strays.length + " points lie",
            Option.format(Math.rint(place[0] * 1e6) / 1e6),
            Option.format(Math.rint(place[1] * 1e6) / 1e6),
            strays.length == 1 ? "" : " for one"));
  }

  private static double quantile(int count, IntToDoubleFunction value, double share) {
    double[] values = new double[Math.min(count, PROBES)];
    Arrays.setAll(values, k -> value.applyAsDouble((int) ((k + 0.5) * count / values.length)));
    Arrays.sort(values);
    return values[(int) (share * (values.length - 1))];
  }
}
