package io.terrafit.core.internal.numeric;

import java.util.Locale;

/** How an iterative solve ended; the residual is relative to the right-hand side. */
public record Convergence(int iterations, double residual, double tolerance) {
  /** Tells whether the solve got there; a NaN residual did not. */
  public boolean reached() {
    return residual <= tolerance;
  }

  /** Returns this, or throws so that the numbers of a failed solve are never used. */
  public Convergence require() {
    if (!reached()) {
      throw new ArithmeticException(
          String.format(
              Locale.ROOT,
              "The solver stopped at a residual of %.1e after %d iterations and needs %.1e.",
              residual,
              iterations,
              tolerance));
    }
    return this;
  }
}
