package io.terrafit.core.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Monitor;
import io.terrafit.core.Samples;
import io.terrafit.core.Scatter;
import io.terrafit.core.Surface;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.spatial.Hull;
import io.terrafit.testing.KnownSurfaces;
import io.terrafit.testing.TestData;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Triangle;

class LoopTest {
  private static final Loop LOOP = new Loop();

  private static Samples samples(int count, IntFunction<double[]> row) {
    List<double[]> rows = IntStream.range(0, count).mapToObj(row).toList();
    double[][] columns = new double[3][];
    Arrays.setAll(columns, k -> rows.stream().mapToDouble(r -> r[k]).toArray());
    return Samples.of(columns[0], columns[1], columns[2]);
  }

  private static double[] on(Surface truth, double x, double y) {
    return new double[] {x, y, truth.heightAt(x, y)};
  }

  private static void assertPassesThrough(Surface surface, Samples samples) {
    double[] values = samples.zs();
    double range =
        Arrays.stream(values).max().orElseThrow() - Arrays.stream(values).min().orElseThrow();
    double[] heights = new double[values.length];
    surface.heightsAt(samples.xs(), samples.ys(), heights);
    assertThat(heights).containsExactly(values, within(1e-8 * range));
  }

  @Property(tries = 10, seed = "1")
  void passesThroughNoise(@ForAll long seed, @ForAll @IntRange(min = 2, max = 500) int count) {
    Samples samples = Scatter.noisy((x, y) -> 1000, count, 500, 3, seed);
    assertPassesThrough(LOOP.fit(samples), samples);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 5_000_000})
  void reproducesAPlaneEverywhere(double origin) {
    Surface plane = (x, y) -> KnownSurfaces.plane(x - origin, y - origin);
    Random random = new Random(1);
    FittedSurface surface =
        LOOP.fit(
            samples(
                300,
                i -> on(plane, origin + random.nextDouble(100), origin + random.nextDouble(100))));
    for (int i = 0; i < 500; i++) {
      double x = origin + 200 * random.nextGaussian();
      double y = origin + 200 * random.nextGaussian();
      assertThat(surface.heightAt(x, y)).isCloseTo(plane.heightAt(x, y), within(1e-6));
    }
    assertThat(surface.notes()).isEmpty();
  }

  /** The limits are independently measured errors of the same construction, plus a tenth. */
  @ParameterizedTest
  @CsvSource({"uniform, 0.00218", "clustered, 0.0174", "transects, 0.00788"})
  void approximatesFrankesFunction(String layout, double reference) {
    double sum = 0;
    for (int seed = 1; seed <= 5; seed++) {
      Samples sites = frankeSites(layout, new Random(seed));
      Geometry hull = Hull.of(sites.xs(), sites.ys());
      Samples cells =
          samples(
              2500,
              i -> on(KnownSurfaces::franke, (i % 50 + 0.5) / 50, (i - i % 50 + 25) / 2500.0));
      Samples inside =
          cells.subset(
              i ->
                  hull.covers(
                      hull.getFactory().createPoint(new Coordinate(cells.x(i), cells.y(i)))));
      sum += Scatter.rmse(LOOP.fit(sites), inside);
    }
    assertThat(sum / 5).isLessThan(1.1 * reference);
  }

  private static Samples frankeSites(String layout, Random random) {
    double[] centres =
        random.doubles(layout.equals("clustered") ? 16 : 0).map(u -> 0.1 + 0.8 * u).toArray();
    return samples(
        300,
        i -> {
          double u = random.nextDouble();
          double v = random.nextDouble();
          if (centres.length > 0 && i >= 60) {
            return on(
                KnownSurfaces::franke,
                centres[i % 8 * 2] + 0.1 * u * u * Math.cos(2 * Math.PI * v),
                centres[i % 8 * 2 + 1] + 0.1 * u * u * Math.sin(2 * Math.PI * v));
          }
          return on(
              KnownSurfaces::franke,
              u,
              layout.equals("transects") ? (i % 6 + 0.5) / 6 + 0.002 * v : v);
        });
  }

  @Test
  void predictsASparseElevationModel() {
    Samples training = Scatter.read(TestData.reference("accuracy/dem-sparse/train.csv"));
    Samples test = Scatter.read(TestData.reference("accuracy/dem-sparse/test.csv"));
    FittedSurface surface = LOOP.fit(training);
    assertPassesThrough(surface, training);
    assertThat(Scatter.rmse(surface, test)).isLessThan(25.7);
  }

  @Test
  void tilesSinglePlacesAndThreadsGiveTheSameBits() {
    // The cells fall on the sites and the edges of a lattice, where two triangles could answer.
    Samples lattice =
        samples(
            9000, i -> on((x, y) -> Math.sin(x) * Math.cos(y / 2), i % 100, Math.floorDiv(i, 100)));
    FittedSurface surface = LOOP.fit(lattice, Job.of(3, new Monitor() {}));
    FittedSurface alone = LOOP.fit(lattice, Job.of(1, new Monitor() {}));
    double[] x = IntStream.range(0, 3600).mapToDouble(i -> i % 60 / 4.0 - 2).toArray();
    double[] y = IntStream.range(0, 3600).map(i -> i / 60).mapToDouble(j -> j / 4.0 - 2).toArray();
    double[] heights = new double[x.length];
    surface.heightsAt(x, y, heights);
    assertThat(IntStream.range(0, x.length).mapToDouble(i -> alone.heightAt(x[i], y[i])).toArray())
        .containsExactly(heights);
  }

  @Test
  void leavesTheFrameSmoothlyAndStaysTame() {
    FittedSurface surface = LOOP.fit(Scatter.of(KnownSurfaces::franke, 200, 1, 3));
    double step = 1e-3;
    for (double r = 0.75; r < 3; r += step) {
      double bend =
          surface.heightAt(0.5 + r - step, 0.4)
              - 2 * surface.heightAt(0.5 + r, 0.4)
              + surface.heightAt(0.5 + r + step, 0.4);
      assertThat(bend / (step * step)).isBetween(-10.0, 10.0);
    }
    assertThat(surface.heightAt(100, 0.5)).isBetween(-100.0, 100.0);
    assertThat(surface.heightAt(1e300, -1e300)).isFinite();
    assertThat(surface.heightAt(Double.NaN, 0)).isNaN();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-4, 2e-7})
  void nearDuplicatesThatDisagreeRaiseNoSpike(double gap) {
    Random random = new Random(1);
    Samples samples =
        samples(
            302,
            i ->
                i < 2
                    ? new double[] {0.5 + i * gap, 0.5, i}
                    : new double[] {random.nextDouble(), random.nextDouble(), 0});
    FittedSurface surface = LOOP.fit(samples);
    assertPassesThrough(surface, samples);
    for (double r = gap / 4; r < 0.4; r *= 1.2) {
      assertThat(surface.heightAt(0.5 - r, 0.5)).isBetween(-0.7, 1.7);
      assertThat(surface.heightAt(0.5 + r, 0.5)).isBetween(-0.7, 1.7);
    }
    assertThat(surface.notes())
        .singleElement()
        .asString()
        .contains("closer than the spacing", "1.00");
  }

  @Test
  void aNoisyClusterOfAMillimetreLeavesTheRestAlone() {
    Random random = new Random(4);
    Surface truth = (x, y) -> KnownSurfaces.franke(x / 100, y / 100);
    Samples samples =
        samples(
            520,
            i ->
                i < 500
                    ? on(truth, random.nextDouble(100), random.nextDouble(100))
                    : on(
                        (x, y) -> truth.heightAt(x, y) + 0.1 * random.nextGaussian(),
                        50 + random.nextDouble(1e-3),
                        50 + random.nextDouble(1e-3)));
    FittedSurface surface = LOOP.fit(samples);
    assertPassesThrough(surface, samples);
    assertThat(Scatter.rmse(surface, Scatter.of(truth, 2000, 100, 5))).isLessThan(0.01);
  }

  @Test
  void distantSmoothClustersAreNotTakenForNearDuplicates() {
    Random random = new Random(1);
    Surface truth = (x, y) -> KnownSurfaces.franke(x % 1000 / 10, y / 10);
    FittedSurface surface =
        LOOP.fit(
            samples(
                400, i -> on(truth, i % 2 * 1000 + random.nextDouble(10), random.nextDouble(10))));
    assertThat(surface.notes()).isEmpty();
    assertThat(surface.heightAt(1005, 5)).isCloseTo(truth.heightAt(5, 5), within(0.01));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-3})
  void oneRowIsFittedLevelAcrossAndWithAWarning(double jitter) {
    Random random = new Random(1);
    Samples row =
        samples(
            200,
            i ->
                new double[] {
                  8 * i + jitter * random.nextDouble(),
                  6 * i,
                  Math.sin(0.1 * i) + 0.1 * random.nextDouble()
                });
    FittedSurface surface = LOOP.fit(row);
    assertPassesThrough(surface, row);
    assertThat(surface.heightAt(500, 1000)).isBetween(-3.0, 3.0);
    assertThat(surface.notes()).singleElement().asString().contains("one line");
  }

  @Test
  void oneSampleGivesALevelSurfaceAndNoMesh() {
    FittedSurface surface = LOOP.fit(samples(1, i -> new double[] {3, 4, 5}));
    assertThat(surface.heightAt(-20, 7)).isEqualTo(5);
    assertThat(surface.mesh()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {8, 30})
  void contoursOfAConeGiveNoTerraces(double vertexSpacing) {
    double[][] rows =
        IntStream.rangeClosed(1, 6)
            .boxed()
            .flatMap(
                ring -> {
                  int count = (int) (2 * Math.PI * 50 * ring / vertexSpacing);
                  return IntStream.range(0, count)
                      .mapToDouble(i -> 2 * Math.PI * i / count)
                      .mapToObj(
                          a ->
                              new double[] {
                                50 * ring * Math.cos(a), 50 * ring * Math.sin(a), 100 - 10 * ring
                              });
                })
            .toArray(double[][]::new);
    FittedSurface surface = LOOP.fit(samples(rows.length, i -> rows[i]));
    for (int r = 100; r < 250; r += 5) {
      assertThat(surface.heightAt(r, 0) - surface.heightAt(r + 1, 0)).isCloseTo(0.2, within(0.02));
    }
    assertThat(surface.heightAt(0, 0)).isBetween(92.0, 100.0);
    assertThat(surface.notes()).isEmpty();
  }

  @Test
  void theMeshCoversTheHullWithTheSurfacesHeights() {
    Samples samples = Scatter.of(KnownSurfaces::franke, 200, 1, 7);
    FittedSurface surface = LOOP.fit(samples);
    TriangleMesh mesh = surface.mesh().orElseThrow();
    double area = 0;
    for (int t = 0; t < mesh.triangleCount(); t++) {
      Coordinate[] corners = new Coordinate[3];
      for (int c = 0; c < 3; c++) {
        int v = mesh.vertex(t, c);
        corners[c] = new Coordinate(mesh.x(v), mesh.y(v));
        assertThat(mesh.z(v)).isEqualTo(surface.heightAt(mesh.x(v), mesh.y(v)));
      }
      area -= Triangle.signedArea(corners[0], corners[1], corners[2]);
    }
    assertThat(area).isCloseTo(Hull.of(samples.xs(), samples.ys()).getArea(), within(1e-12));
    assertThat(mesh.vertexCount()).isGreaterThanOrEqualTo(samples.size());
  }

  @Test
  void stopsWhenCancelledWhileSolving() {
    Monitor monitor =
        new Monitor() {
          private boolean solving;

          @Override
          public void progress(String stage, double fraction) {
            solving = stage.equals("solving");
          }

          @Override
          public boolean isCancelled() {
            return solving;
          }
        };
    Samples samples = Scatter.of(KnownSurfaces::franke, 200, 1, 7);
    assertThatThrownBy(() -> LOOP.fit(samples, Job.of(1, monitor)))
        .isInstanceOf(CancellationException.class);
  }
}
