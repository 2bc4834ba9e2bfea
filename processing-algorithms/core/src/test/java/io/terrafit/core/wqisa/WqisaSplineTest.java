package io.terrafit.core.wqisa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.wqisa.Wqisa.Weight;
import io.terrafit.core.wqisa.WqisaSpline.Interval;
import io.terrafit.core.wqisa.WqisaSpline.Measures;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WqisaSplineTest {
  private static final Job JOB = Job.unattended();

  @ParameterizedTest
  @CsvSource({
    // Values 10, 20 and 40 at 1, 2 and 4 from the first knot, by the formulas of the paper.
    "NEAREST, 15",
    "CHARACTERISTIC, 15",
    "GAUSSIAN, 18.095568",
    "EXPONENTIAL, 19.340367",
    "INVERSE_DISTANCE, 12"
  })
  void weighsAsDefined(Weight weight, double expected) {
    Settings settings = window(weight, 2, 2.5).with(Wqisa.KNOTS, "0 5");
    WqisaSpline curve = fit(settings, new double[] {10, 20, 40}, new double[] {1, 2, 4});
    assertThat(curve.valueAt(0)).isCloseTo(expected, within(1e-6));
  }

  @Test
  void countsSampleWeights() {
    WqisaSpline curve =
        new Wqisa(nearest(2, 1))
            .fit(new double[][] {{0, 1}}, new double[] {0, 8}, new double[] {3, 1}, JOB);
    assertThat(curve.valueAt(0.3)).isCloseTo(2, within(1e-12));
    assertThat(curve.varianceAt(0.3)).isCloseTo(0.25, within(1e-12));
  }

  @Test
  void quartileFilterDropsAnOutlier() {
    double[] x = {0, 1, 2, 3, 4};
    double[] z = {1, 2, 500, 3, 4};
    assertThat(fit(nearest(5, 2), z, x).valueAt(2)).isCloseTo(102, within(1e-9));
    Settings filtered = nearest(5, 2).with(Wqisa.QUARTILE_FILTER, true);
    assertThat(fit(filtered, z, x).valueAt(2)).isCloseTo(2.5, within(1e-9));
  }

  @Property(seed = "1")
  void staysWithinItsBounds(
      @ForAll Weight weight,
      @ForAll @IntRange(min = 1, max = 5) int degree,
      @ForAll @IntRange(min = 1, max = 3) int predictors,
      @ForAll boolean filter,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] z = random.doubles(40).toArray();
    Settings settings =
        window(weight, 5, 0.05)
            .with(Wqisa.SPANS, 4)
            .with(Wqisa.DEGREE, degree)
            .with(Wqisa.QUARTILE_FILTER, filter);
    WqisaSpline spline = fit(settings, z, scatter(random, predictors, z.length));
    Interval all = spline.bounds();
    assertThat(all.low()).isGreaterThanOrEqualTo(Arrays.stream(z).min().orElseThrow());
    assertThat(all.high()).isLessThanOrEqualTo(Arrays.stream(z).max().orElseThrow());
    for (int i = 0; i < 30; i++) {
      double[] place = random.doubles(predictors, -0.5, 1.5).toArray();
      Interval local = spline.boundsAt(place);
      assertThat(
              new double[] {
                all.low(), local.low(), spline.valueAt(place), local.high(), all.high()
              })
          .isSorted();
      assertThat(spline.varianceAt(place)).isBetween(0.0, 1 + 1e-12);
    }
  }

  @Property(seed = "2")
  void keepsRisingDataRising(
      @ForAll @IntRange(min = 1, max = 5) int degree,
      @ForAll @IntRange(min = 1, max = 9) int neighbours,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(60).sorted().toArray();
    double[] z = random.doubles(60).sorted().toArray();
    WqisaSpline curve = fit(nearest(neighbours, 12).with(Wqisa.DEGREE, degree), z, x);
    assertThat(column(200, i -> curve.valueAt(i / 199.0) + 1e-12 * i)).isSorted();
  }

  @Property(seed = "3")
  void keepsConvexDataConvex(@ForAll @IntRange(min = 1, max = 4) int degree, @ForAll long seed) {
    double[] slopes = new Random(seed).doubles(121, -1, 1).sorted().toArray();
    double[] z = column(121, i -> Arrays.stream(slopes, 0, i).sum());
    // Every knot average is a whole number, so the means of these data are convex too.
    WqisaSpline curve = fit(nearest(1, 10).with(Wqisa.DEGREE, degree), z, column(121, i -> i));
    assertThat(column(240, i -> curve.valueAt((i + 1) / 2.0) - curve.valueAt(i / 2.0) + 1e-9 * i))
        .isSorted();
  }

  @Test
  void reproducesAMultilinearFunctionSampledAtItsKnotAverages() {
    double[] x = column(729, i -> i % 9);
    double[] y = column(729, i -> i / 9 % 9);
    double[] t = column(729, i -> Math.floorDiv(i, 81));
    Settings settings = nearest(1, 1).with(Wqisa.KNOTS, "0 2 2 8; 0,4,8; 0, 6, 8");
    WqisaSpline spline = fit(settings, column(729, i -> x[i] * y[i] - 3 * t[i]), x, y, t);
    assertThat(spline.valueAt(1.3, 6.1, 2.7)).isCloseTo(1.3 * 6.1 - 3 * 2.7, within(1e-12));
    assertThat(spline.knots(0)).containsExactly(0, 0, 0, 2, 2, 8, 8, 8);
  }

  @Property(seed = "4")
  void insertingAKnotKeepsTheFunction(
      @ForAll @IntRange(min = 1, max = 4) int degree,
      @ForAll @IntRange(max = 2) int axis,
      @ForAll long seed) {
    Random random = new Random(seed);
    Settings settings = nearest(2, 3).with(Wqisa.DEGREE, degree);
    WqisaSpline spline = fit(settings, random.doubles(80).toArray(), scatter(random, 3, 80));
    WqisaSpline refined = spline.withKnot(axis, random.nextDouble(0.3, 0.7));
    double[] place = random.doubles(3).toArray();
    assertThat(refined.knots(axis)).hasSize(spline.knots(axis).length + 1);
    assertThat(refined.valueAt(place)).isCloseTo(spline.valueAt(place), within(1e-12));
    assertThat(refined.refitted(JOB).coefficients()).isNotEqualTo(refined.coefficients());
  }

  @Property(seed = "5", tries = 10)
  void varianceIsTheSumOfSquaredInfluences(@ForAll Weight weight, @ForAll long seed) {
    double[][] places = scatter(new Random(seed), 2, 25);
    Settings settings = window(weight, 4, 0.2).with(Wqisa.SPANS, 3);
    double expected = 0;
    for (int k = 0; k < 25; k++) {
      double[] unit = new double[25];
      unit[k] = 1;
      expected += Math.pow(fit(settings, unit, places).valueAt(0.4, 0.7), 2);
    }
    assertThat(fit(settings, new double[25], places).varianceAt(0.4, 0.7))
        .isCloseTo(expected, within(1e-12));
  }

  @Test
  void tunesANoisyCurveAndBandsIt() {
    Random random = new Random(6);
    double[] x = random.doubles(600, -2, 2).toArray();
    double[] z = column(600, i -> Math.sin(Math.PI * x[i]) + 0.3 * random.nextGaussian());
    WqisaSpline curve = fit(Settings.NONE, z, x);
    assertThat(curve.noise()).isCloseTo(0.3, within(0.03));
    long covered =
        IntStream.range(-190, 190)
            .filter(
                i -> {
                  Interval band = curve.bandAt(1.96, i / 100.0);
                  double truth = Math.sin(Math.PI * i / 100);
                  return band.low() < truth && truth < band.high() && band.high() < truth + 0.4;
                })
            .count();
    assertThat(covered / 380.0).isGreaterThan(0.75);
  }

  @Test
  void fixedEndsAreMetExactly() {
    double[] x = column(30, i -> i);
    WqisaSpline curve = fit(nearest(5, 6), x, x).withEnds(-1, 31, JOB);
    assertThat(curve.bandAt(1.96, 0)).isEqualTo(new Interval(-1, -1));
    assertThat(curve.withKnot(0, 28).refitted(JOB).valueAt(29)).isEqualTo(31);
    assertThat(curve.varianceAt(15)).isPositive();
  }

  @Test
  void measuresTheDistanceToItsData() {
    // The spline is the line z = x, which the middle point misses by 2.
    Settings line = nearest(1, 1).with(Wqisa.DEGREE, 1);
    Measures measures = fit(line, new double[] {0, 7, 10}, new double[] {0, 5, 10}).measures();
    assertThat(measures.meanSquaredError()).isCloseTo(4.0 / 3, within(1e-12));
    assertThat(measures.meanAbsoluteError()).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(measures.hausdorff()).isCloseTo(Math.sqrt(2) / Math.sqrt(200), within(1e-6));
    // The noise is 2 / √1.5 and the band 1.96 √0.5 of that, so it holds the middle point too.
    assertThat(measures.jaccard()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 1; 0 1 | 1 lists",
        "0 a | not 'a'",
        "0 0 1 | repeated too often",
        "0 1 1 1 2 | at most 2 times"
      })
  void refusesBadKnots(String knots, String message) {
    double[] x = {0, 1};
    assertThatThrownBy(() -> fit(nearest(1, 1).with(Wqisa.KNOTS, knots), x, x))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesAPointWithoutAValue() {
    assertThatThrownBy(() -> fit(Settings.NONE, new double[] {1, Double.NaN}, new double[] {0, 1}))
        .hasMessageContaining("Point 1");
  }

  private static Settings nearest(int neighbours, int spans) {
    return window(Weight.NEAREST, neighbours, 0).with(Wqisa.SPANS, spans);
  }

  private static Settings window(Weight weight, int neighbours, double radius) {
    Settings settings = Settings.NONE.with(Wqisa.WEIGHT, weight);
    return switch (weight) {
      case NEAREST -> settings.with(Wqisa.NEIGHBOURS, neighbours);
      case INVERSE_DISTANCE -> settings.with(Wqisa.NEIGHBOURS, neighbours).with(Wqisa.POWER, 2);
      default -> settings.with(Wqisa.RADIUS, radius);
    };
  }

  private static WqisaSpline fit(Settings settings, double[] values, double[]... predictors) {
    return new Wqisa(settings).fit(predictors, values, column(values.length, i -> 1), JOB);
  }

  private static double[][] scatter(Random random, int predictors, int count) {
    return IntStream.range(0, predictors)
        .mapToObj(axis -> random.doubles(count).toArray())
        .toArray(double[][]::new);
  }

  private static double[] column(int length, IntToDoubleFunction value) {
    return IntStream.range(0, length).mapToDouble(value).toArray();
  }
}
