package io.terrafit.core.kriging;

import static io.terrafit.core.kriging.KrigingTest.places;
import static io.terrafit.core.kriging.KrigingTest.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.Scatter;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.kriging.KrigingEstimator;
import io.terrafit.core.internal.validation.Validation;
import io.terrafit.testing.KnownSurfaces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KrigingTuningTest {
  private static final DenseField FIELD = new DenseField(0.25, 0.01, 2.5, 60);
  private static final Samples DRAWN = FIELD.simulate(places(900, 1), 2);
  private static final Samples SMALL = DRAWN.subset(i -> i % 6 == 0);

  @Test
  void recoversTheParametersOfASimulatedField() {
    Settings tuned = tune(Settings.NONE, DRAWN);
    assertThat(tuned.get(Kriging.SMOOTHNESS)).isBetween(1.1, 2.1);
    assertThat(tuned.get(Kriging.RANGE)).isBetween(0.17, 0.36);
    assertThat(tuned.get(Kriging.NUGGET)).isBetween(0.005, 0.02);
    assertThat(tuned.get(Kriging.ANISOTROPY)).isBetween(2.1, 3.0);
    assertThat(tuned.get(Kriging.ANISOTROPY_AZIMUTH)).isCloseTo(60, within(6.0));
    assertThat(tuned.get(Kriging.LOCAL_ANISOTROPY)).isZero();
    assertThat(tuned.get(Kriging.DRIFT)).isEqualTo(Kriging.Drift.CONSTANT);
  }

  @Test
  void outliersOfTinyWeightDoNotSwayTheLikelihood() {
    Samples spoilt =
        DRAWN
            .revalued(i -> DRAWN.z(i) + (i % 20 == 0 ? 5 : 0))
            .reweighted(i -> i % 20 == 0 ? 1e-9 : 1);
    Settings tuned = tune(Settings.NONE, spoilt);
    assertThat(tuned.get(Kriging.NUGGET)).isBetween(0.004, 0.025);
    assertThat(Scatter.rmse(new Kriging(tuned).fit(spoilt), DRAWN)).isLessThan(0.1);
  }

  @Test
  void keepsWhatIsGivenAndTunesTheRest() {
    Settings given = Settings.NONE.with(Kriging.NUGGET, 0).with(Kriging.RANGE, 0.31415);
    Settings tuned = tune(given, SMALL);
    assertThat(tuned.asMap()).containsAllEntriesOf(given.asMap());
    assertThat(tuned.get(Kriging.ANISOTROPY)).isGreaterThan(1.5);
    assertThat(Scatter.rmse(new Kriging(tuned).fit(SMALL), SMALL)).isLessThan(1e-8);
    assertThat(tune(tuned, SMALL)).isSameAs(tuned);
  }

  @Test
  void shiftedCoordinatesGiveTheSameSettings() {
    Samples near = sample(SMALL.size(), i -> 100 * SMALL.x(i), i -> 100 * SMALL.y(i), (x, y) -> 0);
    Samples far = sample(near.size(), i -> near.x(i) + 5e5, i -> near.y(i) + 9e6, (x, y) -> 0);
    assertThat(tune(Settings.NONE, far.revalued(SMALL::z)))
        .isEqualTo(tune(Settings.NONE, near.revalued(SMALL::z)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 5_000_000})
  void reproducesAPlane(double origin) {
    Surface plane = (x, y) -> KnownSurfaces.plane(x - origin, y - origin);
    Samples at = places(200, 3);
    Samples samples = sample(200, i -> origin + 100 * at.x(i), i -> origin + 100 * at.y(i), plane);
    assertThat(new Kriging(Settings.NONE).fit(samples).heightAt(origin + 41, origin - 58))
        .isCloseTo(plane.heightAt(origin + 41, origin - 58), within(1e-6));
  }

  @Test
  void takesAPlaneAsDriftWhereItDominates() {
    Samples tilted = SMALL.revalued(i -> SMALL.z(i) + 40 * SMALL.x(i));
    assertThat(tune(Settings.NONE, tilted).get(Kriging.DRIFT)).isEqualTo(Kriging.Drift.PLANE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 100})
  void constantDataGivesALevelSurface(int count) {
    Samples samples = Scatter.of((x, y) -> 10, count, 1, 4);
    assertThat(new Kriging(Settings.NONE).fit(samples).heightAt(0.3, 2)).isEqualTo(10);
  }

  @Test
  void fitsASingleLine() {
    Samples line = sample(60, i -> i, i -> 2 * i, (x, y) -> Math.sin(x / 5));
    assertThat(new Kriging(Settings.NONE).fit(line).heightAt(20.5, 41))
        .isCloseTo(Math.sin(4.1), within(1e-3));
  }

  @Test
  void findsAnisotropyThatBendsWithACliff() {
    Surface cliff = (x, y) -> Math.tanh(40 * (y - 0.5 - 0.2 * Math.sin(7 * x)));
    Samples samples = Scatter.noisy(cliff, 1200, 1, 0.01, 5);
    Samples truth = Scatter.of(cliff, 1000, 1, 6);
    Settings tuned = tune(Settings.NONE, samples);
    Settings straight = tuned.with(Kriging.LOCAL_ANISOTROPY, 0);
    assertThat(Scatter.rmse(new Kriging(tuned).fit(samples), truth))
        .isLessThan(0.8 * Scatter.rmse(new Kriging(straight).fit(samples), truth));
  }

  @Test
  void bridgesContoursWithoutTerraces() {
    // Rings of a cone, every 10 m of height, with a vertex at every degree.
    Samples rings =
        sample(
            8 * 360,
            i -> 50 * (1 + i % 8) * Math.cos(Math.toRadians(i / 8.0)),
            i -> 50 * (1 + i % 8) * Math.sin(Math.toRadians(i / 8.0)),
            (x, y) -> Math.rint(100 - 0.2 * Math.hypot(x, y)));
    Surface surface = new Kriging(Settings.NONE).fit(rings);
    for (int radius = 105; radius < 350; radius += 5) {
      double drop = surface.heightAt(0.6 * radius, 0.8 * radius);
      drop -= surface.heightAt(0.6 * (radius + 1), 0.8 * (radius + 1));
      assertThat(drop).isCloseTo(0.2, within(0.02));
    }
    assertThat(surface.heightAt(0, 0)).isBetween(92.0, 101.0);
  }

  @Test
  void findsTheFieldUnderDenseNoiseInALargeSet() {
    Samples samples = Scatter.noisy(KnownSurfaces::franke, 125_000, 1, 0.1, 7);
    Settings tuned = tune(Settings.NONE, samples);
    Samples truth = Scatter.of(KnownSurfaces::franke, 500, 1, 8);
    assertThat(tuned.get(Kriging.NUGGET_MODE)).isEqualTo(Kriging.NuggetMode.FIXED);
    assertThat(Scatter.rmse(new Kriging(tuned).fit(samples), truth)).isLessThan(0.006);
  }

  private static Settings tune(Settings given, Samples samples) {
    Job job = Job.unattended();
    return new KrigingEstimator()
        .tune(given, Validation.of(SampleSet.copyOf(samples), job).trials(), job);
  }
}
