package io.terrafit.core;

import io.terrafit.core.internal.CoreAccess;
import io.terrafit.core.internal.plan.Findings;
import io.terrafit.core.internal.spi.Estimator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** This package's side of {@link CoreAccess}. */
final class InternalAccess extends CoreAccess {
  @Override
  public Samples samples(double[] x, double[] y, double[] z, double[] weights, double spacing) {
    return new Samples(x, y, z, weights, null, Lines.NONE, new Samples.Survey(spacing));
  }

  @Override
  public Estimator implementation(Method method) {
    return method.implementation();
  }

  @Override
  public Model model(
      FittedSurface surface,
      Optional<Surface> error,
      Findings findings,
      IntToDoubleFunction trust) {
    return FittedModel.of(surface, error, findings, trust);
  }
}
