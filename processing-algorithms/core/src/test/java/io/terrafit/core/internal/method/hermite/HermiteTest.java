package io.terrafit.core.internal.method.hermite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.BadInputException;
import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Monitor;
import io.terrafit.core.SampleCollector;
import io.terrafit.core.Samples;
import io.terrafit.core.Scatter;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.hermite.Hermite;
import io.terrafit.core.hermite.Hermite.Derivatives;
import io.terrafit.core.hermite.Hermite.Scheme;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spi.Fold;
import io.terrafit.core.internal.spi.SampleLayout;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.testing.KnownSurfaces;
import io.terrafit.testing.TestData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HermiteTest {
  private static final Hermite DEFAULT = new Hermite(Settings.NONE);
  private static final Surface HILLS = (x, y) -> KnownSurfaces.franke(x / 100, y / 100);

  static List<Settings> variants() {
    List<Settings> variants = new ArrayList<>();
    variants.add(Settings.NONE.with(Hermite.AVERAGING, "mean"));
    for (Scheme scheme : Scheme.values()) {
      for (Derivatives derivatives : Derivatives.values()) {
        variants.add(
            Settings.NONE.with(Hermite.SCHEME, scheme).with(Hermite.DERIVATIVES, derivatives));
      }
    }
    return variants;
  }

  /** Places within about 0 to 100 on which triangle methods are known to fail. */
  static List<double[][]> layouts() {
    Random random = new Random(1);
    double cos = Math.sqrt(0.75);
    return List.of(
        places(100, i -> at(100 * random.nextDouble(), 100 * random.nextDouble())),
        places(100, i -> at(i % 10 * 10.1, i / 10 * 10.1)),
        places(150, i -> at(i / 3 * 2 * cos - i % 3, i / 3 + i % 3 * 2 * cos)),
        places(160, i -> at(i / 2 * 1.25, i % 2 * 60)),
        places(81, i -> i == 80 ? at(50, 50) : onCircle(50, i * Math.PI / 40)),
        places(60, i -> i == 59 ? at(30, 40) : at(i, 0)),
        places(3, i -> at(i % 2 * 90, i / 2 * 70)),
        new double[][] {{0, 0}, {100, 0}, {50, 1e-12}, {50, 80}, {50, 30}});
  }

  @ParameterizedTest
  @MethodSource("variants")
  void passesThroughTheDataAndReproducesPlanes(Settings settings) {
    Random random = new Random(2);
    for (double[][] layout : layouts()) {
      Samples rough = sample(layout, (x, y) -> random.nextDouble());
      assertThat(Scatter.rmse(new Hermite(settings).fit(rough), rough)).isLessThan(1e-12);
      for (double origin : new double[] {0, 5e6}) {
        Surface plane = (x, y) -> KnownSurfaces.plane(x - origin, y - origin);
        double[][] moved =
            places(layout.length, i -> at(layout[i][0] + origin, layout[i][1] + origin));
        double[][] window =
            places(961, i -> at(origin - 25 + i % 31 * 5, origin - 25 + i / 31 * 5));
        Surface fitted = new Hermite(settings).fit(sample(moved, plane));
        assertThat(Scatter.rmse(fitted, sample(window, plane))).isLessThan(1e-8);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("variants")
  void givesOneAnswerForAnyBatchAndThreadCount(Settings settings) {
    Samples samples = sample(layouts().get(1), HILLS);
    Surface single = new Hermite(settings).fit(samples, Job.of(1, new Monitor() {}));
    Samples window =
        sample(places(900, i -> at(i % 30 * 5.05 - 20.2, i / 30 * 5.05 - 20.2)), single);
    double[] heights = new double[window.size()];

    new Hermite(settings).fit(samples).heightsAt(window.xs(), window.ys(), heights);

    assertThat(heights).isEqualTo(window.zs());
  }

  @ParameterizedTest
  @EnumSource
  void hasNoStepAnywhereAndNoCreaseInside(Scheme scheme) {
    Surface surface = fit(scheme, Scatter.of(HILLS, 80, 100, 3));
    for (int y = -20; y <= 120; y += 20) {
      int row = y;
      double[] x = IntStream.range(0, 7000).mapToDouble(i -> -20 + 0.02 * i).toArray();
      double[] z = new double[x.length];
      surface.heightsAt(x, Arrays.stream(x).map(any -> row).toArray(), z);
      double step = 0;
      double kink = 0;
      for (int i = 1; i < x.length - 1; i++) {
        boolean inside = Math.abs(x[i] - 50) < 30 && Math.abs(y - 50) <= 30;
        step = Math.max(step, Math.abs(z[i + 1] - z[i]));
        kink = Math.max(kink, inside ? Math.abs(z[i + 1] - 2 * z[i] + z[i - 1]) : 0);
      }
      assertThat(step).isLessThan(1.5e-3);
      assertThat(kink).isLessThan(1e-5);
    }
  }

  @Test
  void isSmoothAroundAHubOfManyTriangles() {
    Random random = new Random(4);
    SampleCollector collector = new SampleCollector();
    for (double[] place : layouts().get(4)) {
      collector.add(place[0], place[1], random.nextDouble(), 1);
    }
    Surface surface = DEFAULT.fit(collector.finish(Job.unattended()).samples());
    for (int spoke = 0; spoke < 80; spoke++) {
      double[] z = new double[3];
      for (int k = 0; k < 3; k++) {
        double[] place = onCircle(20, (spoke + (k - 1) * 1e-4) * Math.PI / 40);
        z[k] = surface.heightAt(place[0], place[1]);
      }
      // A crease would show in proportion to the step, curvature only to its square.
      assertThat(z[0] - 2 * z[1] + z[2]).isCloseTo(0, within(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource
  void raisesNoSpikeBetweenCloseSitesOrOnHullSlivers(Scheme scheme) {
    for (double gap : new double[] {1, 0.1, 1e-2, 1e-4}) {
      Random random = new Random(5);
      double[][] places =
          places(104, i -> at(100 * random.nextDouble(), 100 * random.nextDouble()));
      places[0] = at(0, 0);
      places[1] = at(100, 0);
      places[2] = at(50, gap / 100);
      places[3] = at(50, 50);
      places[4] = at(50 + gap, 50 + gap / 2);
      Surface surface = fit(scheme, sample(places, (x, y) -> x == 50 ? 1 : 0));
      double[][] window = places(14_641, i -> at(i % 121 - 10.2, i / 121 - 10));

      assertThat(
              Arrays.stream(sample(window, surface).zs())
                  .map(z -> Math.abs(z - 0.5))
                  .max()
                  .orElseThrow())
          .as("gap %s", gap)
          .isLessThan(scheme == Scheme.QUINTIC ? 4 : 2);
    }
  }

  @ParameterizedTest
  @CsvSource({"NATURAL, 1", "NATURAL, 20", "NEAREST, 1", "NEAREST, 20"})
  void leavesNoTerracesBetweenContours(Derivatives derivatives, double vertexSpacing) {
    SampleCollector collector = new SampleCollector();
    for (int radius = 50; radius <= 250; radius += 50) {
      int count = (int) (2 * Math.PI * radius / vertexSpacing);
      for (int i = 0; i < count; i++) {
        double[] place = onCircle(radius, 2 * Math.PI * i / count);
        collector.add(place[0], place[1], 100 - 0.2 * radius, 1);
      }
    }
    Surface cone =
        new Hermite(Settings.NONE.with(Hermite.DERIVATIVES, derivatives))
            .fit(collector.finish(Job.unattended()).samples());

    for (int radius = 60; radius < 245; radius++) {
      double[] inner = onCircle(radius, radius);
      double[] outer = onCircle(radius + 1, radius);
      assertThat(cone.heightAt(inner[0], inner[1]) - cone.heightAt(outer[0], outer[1]))
          .isCloseTo(0.2, within(0.05));
    }
    assertThat(cone.heightAt(50, 50)).isBetween(91.0, 100.0);
  }

  @ParameterizedTest
  @EnumSource
  void takesMeasuredGradientsAndEstimatesTheRest(Scheme scheme) {
    SampleCollector collector = new SampleCollector();
    for (double[] place : layouts().get(1)) {
      collector.add(place[0], place[1], 7, 1);
    }
    collector.add(45, 47, 7, 1, 0.3, -0.2);
    Surface surface = fit(scheme, collector.finish(Job.unattended()).samples());

    assertThat((surface.heightAt(45.001, 47) - 7) / 0.001).isCloseTo(0.3, within(1e-3));
    assertThat((surface.heightAt(45, 47.001) - 7) / 0.001).isCloseTo(-0.2, within(1e-3));
    assertThat(surface.heightAt(15, 85)).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({"CUBIC, 2", "ORDER4, 3"})
  void reproducesPolynomialsFromMeasuredGradientsUpToTheHull(Scheme scheme, int degree) {
    Analytic f = Analytic.polynomial(degree, 6);
    Random random = new Random(7);
    SampleCollector collector = new SampleCollector();
    for (int i = 0; i < 100; i++) {
      double x = i < 4 ? i % 2 : random.nextDouble();
      double y = i < 4 ? i / 2 : random.nextDouble();
      collector.add(x, y, f.at(x, y, 0, 0), 1, f.at(x, y, 1, 0), f.at(x, y, 0, 1));
    }
    Surface surface = fit(scheme, collector.finish(Job.unattended()).samples());

    assertThat(Scatter.rmse(surface, Scatter.of((x, y) -> f.at(x, y, 0, 0), 3000, 1, 8)))
        .isLessThan(1e-12);
  }

  @Test
  void followsTheTrendFarAway() {
    Surface surface = DEFAULT.fit(Scatter.noisy(KnownSurfaces::plane, 2000, 100, 1, 9));

    assertThat(surface.heightAt(1100, 50)).isCloseTo(KnownSurfaces.plane(1100, 50), within(8.0));
    assertThat(surface.heightAt(Double.NaN, 50)).isNaN();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 200})
  void fitsOneLineLevelAcrossAndSaysSo(int count) {
    Samples row = sample(places(count, i -> at(0.6 * i, 0.8 * i)), (x, y) -> Math.sin(x / 6));
    FittedSurface surface = DEFAULT.fit(row);

    assertThat(Scatter.rmse(surface, row)).isLessThan(1e-12);
    assertThat(surface.heightAt(0.3 + 8, 0.4 - 6)).isCloseTo(count == 1 ? 0 : 0.05, within(1e-3));
    assertThat(surface.notes()).singleElement().asString().contains("one line");
  }

  @Test
  void returnsItsTrianglesWithTheDataAsHeights() {
    TriangleMesh mesh = DEFAULT.fit(sample(layouts().get(1), HILLS)).mesh().orElseThrow();

    assertThat(mesh.triangleCount()).isEqualTo(162);
    assertThat(mesh.z(17)).isEqualTo(HILLS.heightAt(mesh.x(17), mesh.y(17)));
  }

  @Test
  void refusesThePlainMeanForTheQuintic() {
    Settings both = Settings.NONE.with(Hermite.SCHEME, "quintic").with(Hermite.AVERAGING, "mean");

    assertThatThrownBy(() -> new Hermite(both))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("hermite-averaging");
  }

  @ParameterizedTest
  @CsvSource({"0, true", "0.2, false"})
  void tunesToTamerSlopesOnNoise(double noise, boolean sharp) {
    Samples all = Scatter.noisy(HILLS, 600, 100, noise, 10);
    Fold fold =
        new Fold(
            SampleSet.copyOf(all.subset(i -> i % 5 > 0)),
            SampleSet.copyOf(all.subset(i -> i % 5 == 0)));
    HermiteEstimator method = new HermiteEstimator();

    Settings tuned =
        method.tune(Settings.NONE, given(SampleSet.copyOf(all), List.of(fold)), Job.unattended());

    assertThat(tuned.get(Hermite.DERIVATIVES) == Derivatives.NATURAL).isEqualTo(sharp);
    assertThat(method.tune(tuned, null, Job.unattended())).isEqualTo(tuned);
  }

  @Test
  void beatsCloughTocherOnASparseDem() {
    Surface surface =
        DEFAULT.fit(Scatter.read(TestData.reference("accuracy/dem-sparse/train.csv")));
    Samples test = Scatter.read(TestData.reference("accuracy/dem-sparse/test.csv"));

    assertThat(Scatter.rmse(surface, test)).isLessThan(25.39);
  }

  @Test
  void fitsAHundredThousandPoints() {
    Surface surface = DEFAULT.fit(Scatter.of(HILLS, 100_000, 100, 11));

    assertThat(Scatter.rmse(surface, Scatter.of(HILLS, 2000, 100, 12))).isLessThan(1e-5);
  }

  private static Surface fit(Scheme scheme, Samples samples) {
    return new Hermite(Settings.NONE.with(Hermite.SCHEME, scheme)).fit(samples);
  }

  private static Samples sample(double[][] places, Surface surface) {
    double[] x = Arrays.stream(places).mapToDouble(place -> place[0]).toArray();
    double[] y = Arrays.stream(places).mapToDouble(place -> place[1]).toArray();
    double[] z = Arrays.stream(places).mapToDouble(p -> surface.heightAt(p[0], p[1])).toArray();
    assertThat(Arrays.stream(z).allMatch(Double::isFinite)).isTrue();
    return Samples.of(x, y, z);
  }

  private static double[][] places(int count, IntFunction<double[]> place) {
    return IntStream.range(0, count).mapToObj(place).toArray(double[][]::new);
  }

  private static double[] onCircle(double radius, double angle) {
    return at(50 + radius * Math.cos(angle), 50 + radius * Math.sin(angle));
  }

  private static double[] at(double x, double y) {
    return new double[] {x, y};
  }

  private static Trials given(SampleSet samples, List<Fold> folds) {
    return new Trials(samples, samples.size(), () -> folds, () -> SampleLayout.POINTS, false);
  }
}
