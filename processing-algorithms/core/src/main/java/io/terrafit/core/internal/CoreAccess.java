package io.terrafit.core.internal;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Method;
import io.terrafit.core.Model;
import io.terrafit.core.Samples;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.plan.Findings;
import io.terrafit.core.internal.spi.Estimator;
import java.lang.invoke.MethodHandles;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntToDoubleFunction;

/** Lets the internal packages use what the public one must not promise to its users. */
public abstract class CoreAccess {
  private static final AtomicReference<CoreAccess> INSTANCE = new AtomicReference<>();

  /** Is called once, by {@link Samples}. */
  public static void set(CoreAccess access) {
    INSTANCE.compareAndSet(null, access);
  }

  public static CoreAccess get() {
    if (INSTANCE.get() == null) {
      try {
        MethodHandles.lookup().ensureInitialized(Samples.class);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
    return INSTANCE.get();
  }

  /** Takes over the columns of clean points, as a part of a planar survey with this spacing. */
  public abstract Samples samples(
      double[] x, double[] y, double[] z, double[] weights, double spacing);

  public abstract Estimator implementation(Method method);

  public abstract Model model(
      FittedSurface surface, Optional<Surface> error, Findings findings, IntToDoubleFunction trust);
}
