package io.terrafit.core.internal.numeric;

import java.math.BigDecimal;
import java.math.MathContext;

/** Rounds tuned values, so that they read well and rounding noise in the input cannot move them. */
public final class Rounding {
  private Rounding() {}

  /** Keeps this many significant digits. */
  public static double toDigits(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
        : value;
  }
}
