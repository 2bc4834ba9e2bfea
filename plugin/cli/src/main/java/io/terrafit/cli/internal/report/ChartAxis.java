package io.terrafit.cli.internal.report;

import io.terrafit.core.Option;
import io.terrafit.core.internal.raster.CellSize;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.LongStream;

/** A named range of values with round ticks. */
record ChartAxis(String title, double low, double high) {
  private static final int MOST_STEPS = 6;
  private static final int LONGEST_LABEL = 7;

  double share(double value) {
    return (value - low) / (high - low);
  }

  List<Double> ticks() {
    double step = CellSize.atLeast((high - low) / MOST_STEPS);
    return LongStream.rangeClosed((long) Math.ceil(low / step), (long) Math.floor(high / step))
        .mapToObj(i -> BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(i)).doubleValue())
        .toList();
  }

  /** Spells a tick, with an exponent where that is shorter and room is short. */
  static String label(double tick) {
    String plain = Option.format(tick);
    BigDecimal exact = BigDecimal.valueOf(tick).stripTrailingZeros();
    String brief = exact.unscaledValue() + "e" + -exact.scale();
    return plain.length() > LONGEST_LABEL && brief.length() < plain.length() ? brief : plain;
  }
}
