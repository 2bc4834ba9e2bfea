package io.terrafit.core;

import io.terrafit.core.internal.method.hermite.HermiteEstimator;
import io.terrafit.core.internal.method.kriging.KrigingEstimator;
import io.terrafit.core.internal.method.leastsquares.triangles.TriangleEstimator;
import io.terrafit.core.internal.method.loop.LoopEstimator;
import io.terrafit.core.internal.method.wqisa.WqisaEstimator;
import io.terrafit.core.internal.spi.Estimator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The ways to fit a surface. */
public enum Method {
  AUTO("Tunes the methods on held-out points, then takes the best or a blend.", null),
  LEAST_SQUARES(
      "Multilevel least squares: a thin plate under tension, for terrain and large or noisy data.",
      new TriangleEstimator()),
  WQISA(
      "A spline of local means that never leaves the data's range, for rainfall and concentrations.",
      new WqisaEstimator()),
  HERMITE(
      "Hermite subdivision: smooth, through every point and measured slope, for exact data.",
      new HermiteEstimator()),
  LOOP(
      "Loop subdivision: the surface through every point that bends least, for exact data.",
      new LoopEstimator()),
  KRIGING(
      "Kriging with a fitted Matern covariance, for stations, sparse heights and survey lines.",
      new KrigingEstimator());

  private final String summary;
  private final Estimator implementation;

  Method(String summary, Estimator implementation) {
    this.summary = summary;
    this.implementation = implementation;
  }

  /** Returns one sentence for help texts. */
  public String summary() {
    return summary;
  }

  /** Returns the method's own options; {@link #AUTO} takes those of all methods, and a blend. */
  public List<Option<?>> options() {
    if (this != AUTO) {
      return implementation.options();
    }
    Stream<Option<?>> others = concrete().stream().flatMap(method -> method.options().stream());
    return Stream.concat(Stream.of(Terrafit.BLEND), others).distinct().toList();
  }

  /** Returns every method but {@link #AUTO}. */
  static List<Method> concrete() {
    return Arrays.stream(values()).filter(method -> method != AUTO).toList();
  }

  Estimator implementation() {
    return implementation;
  }
}
