package io.terrafit.core.wqisa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.Scatter;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.wqisa.WqisaEstimator;
import io.terrafit.core.internal.validation.Validation;
import io.terrafit.core.wqisa.Wqisa.Weight;
import io.terrafit.testing.KnownSurfaces;
import io.terrafit.testing.TestData;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WqisaTest {
  private static final Samples FRANKE = Scatter.of(KnownSurfaces::franke, 400, 1, 1);

  @Test
  void reproducesTable2OfThePaper() {
    double[][] rows = TestData.columns(TestData.reference("liguria-rain/folds.csv"));
    // Where two gauges at one place tie for ninth nearest, the paper's choice is arbitrary. The
    // second row is from SciPy's B-splines, taking the lower value as we do.
    assertThat(errorStatistics(rows, 9, 10))
        .containsExactly(new double[] {2.8293, 0.9883, 0.9013, 1.4657}, within(2e-3))
        .containsExactly(new double[] {2.8308076, 0.9883318, 0.9015394, 1.4660988}, within(1e-7));
    for (int neighbours = 5; neighbours <= 13; neighbours++) {
      for (int spans = 6; spans <= 14; spans++) {
        assertThat(errorStatistics(rows, neighbours, spans)[3]).isGreaterThan(1.466098);
      }
    }
  }

  @Test
  void tunedItBeatsInverseDistanceOnASparseDem() {
    Samples train = Scatter.read(TestData.reference("accuracy/dem-sparse/train.csv"));
    Samples test = Scatter.read(TestData.reference("accuracy/dem-sparse/test.csv"));
    assertThat(Scatter.rmse(new Wqisa(tune(Settings.NONE, train)).fit(train), test))
        .isLessThan(33.4);
  }

  @ParameterizedTest
  @EnumSource
  void tunesAroundAGivenWeight(Weight weight) {
    Settings tuned = tune(Settings.NONE.with(Wqisa.WEIGHT, weight), FRANKE);
    Samples truth = Scatter.of(KnownSurfaces::franke, 500, 1, 2);
    assertThat(tuned.get(Wqisa.WEIGHT)).isEqualTo(weight);
    assertThat(tune(tuned, FRANKE)).isSameAs(tuned);
    assertThat(Scatter.rmse(new Wqisa(tuned).fit(FRANKE), truth)).isLessThan(0.035);
  }

  @Test
  void smoothsPureNoiseNearlyFlat() {
    FittedSurface surface = new Wqisa(Settings.NONE).fit(Scatter.noisy((x, y) -> 5, 120, 1, 1, 3));
    assertThat(Scatter.rmse(surface, Scatter.of((x, y) -> 5, 200, 1, 4))).isLessThan(0.35);
  }

  @Test
  void aPartGetsTheSpansOfTheWhole() {
    Wqisa wqisa = new Wqisa(tune(Settings.NONE.with(Wqisa.SPANS, 20), FRANKE));
    Samples part = FRANKE.subset(i -> FRANKE.x(i) < 0.7);
    assertThat(wqisa.fit(part).heightAt(0.1, 0.4))
        .isCloseTo(wqisa.fit(FRANKE).heightAt(0.1, 0.4), within(1e-12));
  }

  @Test
  void saysWhenWindowsWereEmpty() {
    Settings narrow =
        Settings.NONE.with(Wqisa.WEIGHT, Weight.CHARACTERISTIC).with(Wqisa.RADIUS, 1e-9);
    FittedSurface surface = new Wqisa(narrow.with(Wqisa.SPANS, 8)).fit(FRANKE);
    assertThat(surface.heightAt(0.5, 0.5)).isCloseTo(KnownSurfaces.franke(0.5, 0.5), within(0.1));
    assertThat(surface.notes()).singleElement().asString().startsWith("100 of 100 spline");
    assertThat(surface.details()).containsEntry("emptyWindows", 100).containsKey("hausdorff");
  }

  @Test
  void onePointGivesALevelSurface() {
    Samples one = Samples.of(new double[] {3}, new double[] {4}, new double[] {7});
    assertThat(new Wqisa(Settings.NONE).fit(one).heightAt(-100, 1e9)).isEqualTo(7);
  }

  @Test
  void refusesSettingsThatCannotBeMet() {
    Settings spans = Settings.NONE.with(Wqisa.SPANS, 100_000);
    assertThatThrownBy(() -> tune(spans, FRANKE)).hasMessageContaining("use fewer spans");
    assertThatThrownBy(() -> tune(spans.with(Wqisa.KNOT_SPACING, 1), FRANKE))
        .hasMessageContaining("not both");
    assertThatThrownBy(() -> tune(Settings.NONE.with(Wqisa.POWER, 1).with(Wqisa.RADIUS, 1), FRANKE))
        .hasMessageContaining("radius with power");
  }

  private static Settings tune(Settings given, Samples samples) {
    Job job = Job.unattended();
    return new WqisaEstimator()
        .tune(given, Validation.of(SampleSet.copyOf(samples), job).trials(), job);
  }

  /** Returns the greatest, mean, median and mean squared error, averaged over the 25 folds. */
  private static double[] errorStatistics(double[][] rows, int neighbours, int spans) {
    Settings settings =
        Settings.NONE
            .with(Wqisa.WEIGHT, Weight.NEAREST)
            .with(Wqisa.NEIGHBOURS, neighbours)
            .with(Wqisa.KNOTS, ends(rows[2]) + ";" + ends(rows[3]))
            .with(Wqisa.SPANS, spans);
    double[] statistics = new double[4];
    for (int run = 0; run < 25; run++) {
      double[] errors = errors(rows, settings, 1 + run / 5, run % 5);
      statistics[0] += errors[errors.length - 1] / 25;
      statistics[1] += Arrays.stream(errors).average().orElseThrow() / 25;
      statistics[2] += (errors[errors.length / 2] + errors[(errors.length - 1) / 2]) / 50;
      statistics[3] += Arrays.stream(errors).map(e -> e * e).average().orElseThrow() / 25;
    }
    return statistics;
  }

  private static double[] errors(double[][] rows, Settings settings, int repeat, int fold) {
    int[] all = IntStream.range(0, rows[0].length).filter(i -> rows[0][i] == repeat).toArray();
    int[] kept = Arrays.stream(all).filter(i -> rows[1][i] != fold).toArray();
    double[][] columns = new double[3][];
    Arrays.setAll(columns, c -> Arrays.stream(kept).mapToDouble(i -> rows[2 + c][i]).toArray());
    // Not through Samples, which would merge the two pairs of gauges that share a place.
    double[] weights = Arrays.stream(kept).mapToDouble(i -> 1).toArray();
    WqisaSpline spline =
        new Wqisa(settings).fit(Arrays.copyOf(columns, 2), columns[2], weights, Job.unattended());
    return Arrays.stream(all)
        .filter(i -> rows[1][i] == fold)
        .mapToDouble(i -> Math.abs(spline.valueAt(rows[2][i], rows[3][i]) - rows[4][i]))
        .sorted()
        .toArray();
  }

  private static String ends(double[] axis) {
    return Arrays.stream(axis).min().orElseThrow() + " " + Arrays.stream(axis).max().orElseThrow();
  }
}
