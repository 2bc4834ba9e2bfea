package io.terrafit.core.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.Scatter;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.kriging.Kriging.NuggetMode;
import io.terrafit.testing.KnownSurfaces;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

/** The surface for settings that are all given. */
class KrigingTest {
  private static final Settings EXACT = new DenseField(0.5, 0, 1, 0).settings();
  private static final Settings ADAPTIVE =
      EXACT
          .with(Kriging.NUGGET, 0.001)
          .with(Kriging.NUGGET_MODE, NuggetMode.LOCAL)
          .with(Kriging.LOCAL_ANISOTROPY, 1);

  @Test
  void onePatchIsOrdinaryKrigingWithWeightsAndAnisotropy() {
    DenseField field = new DenseField(0.4, 1e-4, 2.5, 30);
    Samples samples = Scatter.of(KnownSurfaces::franke, 30, 1, 1).reweighted(i -> 0.1 + i % 3);
    Samples expected = field.krige(samples, places(50, 2));
    assertThat(Scatter.rmse(new Kriging(field.settings()).fit(samples), expected)).isLessThan(1e-7);
  }

  @Test
  void manyPatchesStayCloseToOneDenseSolve() {
    DenseField field = new DenseField(0.3, 0.01, 2, 120);
    Samples all = field.simulate(places(900, 3), 4);
    Samples samples = all.subset(i -> i % 3 > 0);
    Samples truth = all.subset(i -> i % 3 == 0);
    Samples expected = field.krige(samples, truth);
    Surface surface = new Kriging(field.settings()).fit(samples);
    assertThat(Scatter.rmse(surface, expected)).isLessThan(0.1 * Scatter.rmse(surface, truth));
  }

  @Property(seed = "1", tries = 10)
  void withoutANuggetItPassesThroughTheData(
      @ForAll @DoubleRange(min = 0.2, max = 2) double smoothness, @ForAll long seed) {
    Samples samples = Scatter.noisy(KnownSurfaces::franke, 300, 1, 0.01, seed);
    Settings settings =
        EXACT.with(Kriging.SMOOTHNESS, smoothness).with(Kriging.LOCAL_ANISOTROPY, 0.5);
    assertThat(Scatter.rmse(new Kriging(settings).fit(samples), samples)).isLessThan(1e-6);
  }

  @Test
  void hasNeitherStepsNorCreasesBetweenPatches() {
    Samples all = Scatter.noisy(KnownSurfaces::franke, 1500, 1, 0.02, 5);
    Samples samples = all.subset(i -> all.x(i) < 0.3 || i % 10 == 0);
    Surface surface = new Kriging(ADAPTIVE).fit(samples);
    // Second differences shrink with the square of the step only where the slope is continuous.
    assertThat(greatestBend(surface, 40_000)).isLessThan(greatestBend(surface, 10_000) / 10);
  }

  @Test
  void theOrderAndThreadOfQueriesMakeNoDifference() {
    Samples samples = Scatter.noisy(KnownSurfaces::franke, 1000, 1, 0.02, 6);
    Samples at = places(500, 7);
    Surface shared = new Kriging(ADAPTIVE).fit(samples);
    double[] single = new double[at.size()];
    Job.unattended().forEach(at.size(), i -> single[i] = shared.heightAt(at.x(i), at.y(i)));
    double[] batch = new double[at.size()];
    new Kriging(ADAPTIVE).fit(samples).heightsAt(at.xs(), at.ys(), batch);
    assertThat(batch).containsExactly(single);
  }

  @Test
  void denseLinesDoNotHideTheNextLine() {
    Samples lines = sample(11 * 1000, i -> i % 11 / 10.0, i -> i / 11_000.0, (x, y) -> x * x + y);
    Surface surface = new Kriging(EXACT.with(Kriging.RANGE, 5)).fit(lines);
    assertThat(Scatter.rmse(surface, Scatter.of((x, y) -> x * x + y, 200, 1, 8))).isLessThan(1e-3);
  }

  @Test
  void averagesDenseNoiseFarBeyondOneNeighbourhood() {
    Samples samples = Scatter.noisy((x, y) -> x * y, 40_000, 1, 0.5, 9);
    FittedSurface surface = new Kriging(new DenseField(3, 0.5, 1, 0).settings()).fit(samples);
    // The mean of a hundred points would be off by 0.05.
    assertThat(Scatter.rmse(surface, Scatter.of((x, y) -> x * y, 200, 1, 10))).isLessThan(0.025);
    assertThat((int) surface.details().get("observations")).isLessThan(4000);
  }

  @Test
  void aLocalNuggetTamesClosePointsThatDisagree() {
    Samples even = places(200, 11);
    Samples samples =
        sample(
            202,
            i -> i < 200 ? even.x(i) : 0.5 + (i - 200) * 1e-5,
            i -> i < 200 ? even.y(i) : 0.5,
            (x, y) -> x == 0.5 ? 1 : Math.sin(5 * y));
    Samples truth = Scatter.of((x, y) -> Math.sin(5 * y), 500, 1, 12);
    Settings local = EXACT.with(Kriging.NUGGET_MODE, NuggetMode.LOCAL);
    assertThat(Scatter.rmse(new Kriging(EXACT).fit(samples), truth)).isGreaterThan(1);
    assertThat(Scatter.rmse(new Kriging(local).fit(samples), truth)).isLessThan(0.05);
  }

  @Test
  void aSystemThatFailsIsRegularisedAndNoted() {
    Random random = new Random(13);
    IntToDoubleFunction place = i -> i < 20 ? 50 + random.nextDouble(1e-3) : random.nextDouble(100);
    Surface truth = (x, y) -> KnownSurfaces.franke(x / 100, y / 100);
    FittedSurface surface =
        new Kriging(EXACT.with(Kriging.SMOOTHNESS, 6).with(Kriging.RANGE, 200))
            .fit(sample(520, place, place, truth));
    assertThat(Scatter.rmse(surface, Scatter.of(truth, 500, 100, 14))).isLessThan(0.005);
    assertThat(surface.notes()).singleElement().asString().contains("nugget");
  }

  @Test
  void levelsOutFarFromTheData() {
    Surface surface = new Kriging(ADAPTIVE).fit(Scatter.of(KnownSurfaces::franke, 300, 1, 15));
    assertThat(surface.heightAt(30, -20)).isBetween(0.0, 1.2);
    assertThat(surface.heightAt(3e12, -2e12)).isCloseTo(surface.heightAt(30, -20), within(1e-9));
  }

  @Test
  void refusesARangeBeyondAllProportion() {
    assertThatThrownBy(() -> new Kriging(EXACT.with(Kriging.RANGE, 1e30)).fit(places(10, 16)))
        .hasMessageContaining("range is over a million times");
  }

  static Samples places(int count, long seed) {
    return Scatter.of((x, y) -> 0, count, 1, seed);
  }

  static Samples sample(int count, IntToDoubleFunction x, IntToDoubleFunction y, Surface truth) {
    double[] xs = IntStream.range(0, count).mapToDouble(x).toArray();
    double[] ys = IntStream.range(0, count).mapToDouble(y).toArray();
    double[] zs = new double[count];
    truth.heightsAt(xs, ys, zs);
    return Samples.of(xs, ys, zs);
  }

  private static double greatestBend(Surface surface, int steps) {
    double[] heights =
        IntStream.range(0, steps)
            .mapToDouble(i -> surface.heightAt(-0.5 + 2.0 * i / steps, 0.9 * i / steps))
            .toArray();
    return IntStream.range(2, steps)
        .mapToDouble(i -> Math.abs(heights[i] - 2 * heights[i - 1] + heights[i - 2]))
        .max()
        .orElseThrow();
  }
}
