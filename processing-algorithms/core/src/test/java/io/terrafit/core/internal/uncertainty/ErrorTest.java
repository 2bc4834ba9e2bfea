package io.terrafit.core.internal.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Samples;
import io.terrafit.core.Scatter;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.Surveys;
import io.terrafit.core.Terrafit;
import io.terrafit.testing.KnownSurfaces;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ErrorTest {
  @Test
  void errorOfPureNoiseIsTheNoise() {
    Surface error = error(Scatter.noisy(KnownSurfaces::plane, 1500, 100, 2, 1));
    assertThat(mean(error, 20, 20, 60)).isCloseTo(2, withinPercentage(8));
  }

  @Test
  void errorFollowsTheRoughnessOfTheGround() {
    Random random = new Random(1);
    Surface error =
        error(Scatter.of((x, y) -> (x < 50 ? 1 : 5) * random.nextGaussian(), 1500, 100, 2));
    assertThat(mean(error, 10, 35, 25)).isCloseTo(1, withinPercentage(25));
    assertThat(mean(error, 65, 35, 25)).isCloseTo(5, withinPercentage(25));
  }

  @Test
  void errorGrowsBetweenTwoDistantClusters() {
    Surface error =
        error(Surveys.patches((x, y) -> Math.sin(x / 3) + Math.cos(y / 2), 60, 10, 0, 0, 1000, 0));
    assertThat(error.heightAt(500, 5))
        .isGreaterThan(error.heightAt(50, 5))
        .isGreaterThan(5 * error.heightAt(5, 5));
  }

  @Test
  void errorGrowsInTheEmptyCornerOfAnLShapedSurvey() {
    Surface error = error(Surveys.patches(KnownSurfaces::franke, 150, 0.5, 0, 0, 0.5, 0, 0, 0.5));
    assertThat(error.heightAt(0.72, 0.72)).isGreaterThan(3 * mean(error, 0.1, 0.1, 0.3));
  }

  @Test
  void errorHasNoJumps() {
    Surface error = error(Scatter.of(KnownSurfaces::franke, 200, 1, 3));
    for (double x = 0.1; x < 0.9; x += 1e-5) {
      assertThat(error.heightAt(x + 1e-5, 0.4) / error.heightAt(x, 0.4)).isCloseTo(1, within(0.01));
    }
  }

  @Test
  void regressionRecoversThePowersOfAKnownVariance() {
    Random random = new Random(1);
    double[][] terms = new double[20_000][];
    Arrays.setAll(terms, i -> random.doubles(3, -1, 1).toArray());
    double[] residuals =
        Arrays.stream(terms)
            .mapToDouble(
                t -> random.nextGaussian() * Math.exp((1.5 * t[0] + 0.5 * t[1] - t[2]) / 2))
            .toArray();
    double[] ones = new double[terms.length];
    Arrays.fill(ones, 1);
    LogVariance fitted =
        LogVariance.fit(
            terms, residuals, ones, new double[3], new double[] {9, 9, 9}, new double[3]);
    // The third power is truly -1, but may not be negative.
    assertThat(fitted.powers()).containsExactly(new double[] {1.5, 0.5, 0}, within(0.06));
  }

  private static Surface error(Samples samples) {
    Settings settings = Settings.NONE.with(Terrafit.METHOD, Method.LEAST_SQUARES);
    return Terrafit.fit(samples, settings, Job.unattended()).error().orElseThrow();
  }

  private static double mean(Surface surface, double west, double south, double side) {
    return IntStream.range(0, 100)
        .mapToDouble(
            i ->
                surface.heightAt(
                    west + side * (i % 10) / 9, south + side * Math.floorDiv(i, 10) / 9))
        .average()
        .orElseThrow();
  }
}
