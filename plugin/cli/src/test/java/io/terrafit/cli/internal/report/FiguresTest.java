package io.terrafit.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.cli.internal.style.Ramp;
import io.terrafit.cli.internal.style.Stretch;
import io.terrafit.core.HeldOut;
import io.terrafit.core.Samples;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.raster.Grid;
import io.terrafit.core.internal.store.Subsample;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FiguresTest {
  @Test
  void claimedCoverageIsThatOfTheNormalTable() {
    assertThat(Misses.claimed(0)).isZero();
    assertThat(Misses.claimed(1)).isCloseTo(0.682689, within(1e-6));
    assertThat(Misses.claimed(1.96)).isCloseTo(0.950004, within(1e-6));
    assertThat(Misses.claimed(4)).isCloseTo(0.999937, within(1e-6));
  }

  @Test
  void honestErrorsFallOnTheDashedLines() {
    Random random = new Random(5);
    double[] errors = IntStream.range(0, 40_000).mapToDouble(i -> i % 2 == 0 ? 3 : 1).toArray();
    double[] residuals = DoubleStream.of(errors).map(e -> e * random.nextGaussian()).toArray();

    Misses misses = Misses.of(new HeldOut("points", residuals, errors));

    assertThat(misses.within(1.96)).isCloseTo(0.95, within(0.005));
    assertThat(misses.histogram(8, 4)[4]).isCloseTo(0.3413, within(0.01));
    assertThat(Misses.grouped(misses.errors(), 2)).containsExactly(1, 3);
    assertThat(Misses.grouped(misses.residuals(), 2))
        .containsExactly(new double[] {1, 3}, within(0.05));
  }

  @Test
  void theVerdictAllowsForChance() {
    assertThat(Assessment.calibration(0.88, 5000)).contains("too small");
    assertThat(Assessment.calibration(0.88, 32)).contains("holds up");
    assertThat(Assessment.calibration(0.995, 5000)).contains("cautious");
    assertThat(Assessment.calibration(1, 12)).contains("too few");
  }

  @Test
  void aMissOnWholeLinesIsNotPromisedForTheRaster() {
    assertThat(Assessment.headline(59.81, "whole contours")).contains("59.8", "expect less");
    assertThat(Assessment.headline(59.81, "blocks")).endsWith("a new measurement by about 59.8.");
  }

  @Test
  void ticksAreRoundAtAnyScale() {
    assertThat(new ChartAxis("", 238.7, 1071).ticks()).containsExactly(400.0, 600.0, 800.0, 1000.0);
    assertThat(new ChartAxis("", 0, 5.5e-9).ticks())
        .map(ChartAxis::label)
        .startsWith("0", "1e-9", "2e-9");
  }

  @Test
  void manyPointsAreThinnedAndTheCaptionSaysSo() {
    double[] x = new Random(1).doubles(50_000).toArray();
    double[] y = new Random(2).doubles(50_000).toArray();

    ShownPoints places =
        ShownPoints.of(new Subsample(SampleSet.copyOf(Samples.of(x, y, x)), x.length), i -> true);

    assertThat(places.x()).hasSizeBetween(5700, 6300);
    assertThat(places.describe("points")).startsWith("a random").endsWith("of the 50,000 points");
  }

  @Test
  void aFewHugeErrorsDoNotWashOutTheMap() {
    Grid grid = new Grid(0, 10, 1, 1, 10, 10);
    double[] even = IntStream.range(0, 100).asDoubleStream().toArray();
    double[] spiked = DoubleStream.of(even).map(error -> error == 99 ? 5000 : error).toArray();

    Picture plain = new Picture(grid, even, new Stretch(Ramp.ERROR, 0, 99));
    Picture trimmed = new Picture(grid, spiked, new Stretch(Ramp.ERROR, 0, 5000)).withoutTail();

    assertThat(plain.withoutTail().stretch().high()).isEqualTo(99);
    assertThat(trimmed.stretch().high()).isEqualTo(98);
    double[] voids = DoubleStream.of(even).map(i -> i < 98 ? 0 : 1 + 98 * (i - 98)).toArray();
    assertThat(new Picture(grid, voids, plain.stretch()).withoutTail().stretch().high())
        .isEqualTo(99);
  }

  @Test
  void wordsAreQuotedForCmd() {
    assertThat(CommandText.forCmd("C:\\data\\a.csv")).isEqualTo("C:\\data\\a.csv");
    assertThat(CommandText.forCmd("a & b 5%.csv")).isEqualTo("\"a & b 5\"^%\".csv\"");
    assertThat(CommandText.forCmd("my data\\")).isEqualTo("\"my data\\\\\"");
  }
}
