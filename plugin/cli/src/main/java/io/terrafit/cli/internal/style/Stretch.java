package io.terrafit.cli.internal.style;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;

/** A ramp laid over a range of values, of which the low end lies below the high. */
public record Stretch(Ramp ramp, double low, double high) {
  /** A range narrower than this share of its values is the rounding of a float. */
  static final double NOISE = 1e-6;

  /** Covers the values; a signed ramp is centred on zero, and constant values get one colour. */
  public static Stretch over(Ramp ramp, DoubleSummaryStatistics values) {
    double low = values.getCount() == 0 ? 0 : values.getMin();
    double high = values.getCount() == 0 ? 0 : values.getMax();
    double largest = Math.max(Math.abs(low), Math.abs(high));
    if (ramp == Ramp.SIGNED) {
      return largest > 0 ? new Stretch(ramp, -largest, largest) : new Stretch(ramp, -1, 1);
    }
    return high - low > NOISE * largest
        ? new Stretch(ramp, low, high)
        : new Stretch(ramp, low, low + (largest > 0 ? largest : 1));
  }

  /** Returns the value that lies from 0 to 1 along the range. */
  public double value(double share) {
    return (1 - share) * low + share * high;
  }

  /** Returns how far along the range a value lies. */
  public double share(double value) {
    return (value - low) / (high - low);
  }

  /** Spells a value to about a hundredth of the range. */
  public String label(double value) {
    int decimals = 2 - (int) Math.floor(Math.log10(high - low));
    return BigDecimal.valueOf(value)
        .setScale(decimals, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
