package io.terrafit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.hermite.Hermite;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.leastsquares.LeastSquares;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Envelope;

/** What every method that honours lines must do with them. */
class LinesContractTest {
  private static final String SLANT = "LINESTRING(40 0, 60 100)";
  private static final Surface FLAT = (x, y) -> 0;
  private static final Surface BLOCKS =
      (x, y) -> x < 40 + 0.2 * y ? 0.3 * x - 0.1 * y : 100 - 0.2 * x + 0.4 * y;

  @ParameterizedTest
  @EnumSource
  void eachCompartmentReproducesItsOwnPlaneUpToTheFault(Fitter fitter) {
    Surface surface = fitter.fit(Drawn.scatter(BLOCKS, 80).faults(SLANT).samples());
    assertThat(worst(surface, BLOCKS)).isLessThan(1e-5);
    for (int y = 1; y < 100; y += 7) {
      for (double x : new double[] {39.999 + 0.2 * y, 40.001 + 0.2 * y}) {
        assertThat(surface.heightAt(x, y)).isCloseTo(BLOCKS.heightAt(x, y), within(1e-5));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPlaceOnAFaultTakesOneOfItsSides(Fitter fitter) {
    Samples samples =
        Drawn.lattice((x, y) -> x < 50 ? 0 : 100).faults("LINESTRING(50 0, 50 100)").samples();
    Surface surface = fitter.fit(samples);
    for (int y = 0; y <= 100; y += 5) {
      assertThat(Math.abs(surface.heightAt(50, y) - 50)).isCloseTo(50, within(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource
  void halfAFaultBlendsOnlyAroundItsTip(Fitter fitter) {
    Surface step = (x, y) -> x < 45 ? 0 : 100;
    Surface surface = fitter.fit(Drawn.lattice(step).faults("LINESTRING(45 0, 45 55)").samples());
    assertThat(surface.heightAt(45.01, 15) - surface.heightAt(44.99, 15))
        .isCloseTo(100, within(8.0));
    assertThat(surface.heightAt(45.01, 80) - surface.heightAt(44.99, 80)).isBetween(0.0, 1.0);
    assertThat(surface.heightAt(45, 80)).isCloseTo(50, within(5.0));
  }

  @ParameterizedTest
  @EnumSource
  void aRingHasNoValueWithoutDataAndIsLevelWithOnePoint(Fitter fitter) {
    Samples samples =
        Drawn.lattice((x, y) -> 0.1 * x)
            .point(75, 75, 40)
            .faults(
                "POLYGON((21 21, 29 21, 29 29, 21 29, 21 21))",
                "LINESTRING(71 71, 79 71, 79 79, 71 79, 71 71)")
            .samples();
    Surface surface = fitter.fit(samples);
    assertThat(surface.heightAt(21.01, 25)).isNaN();
    assertThat(surface.heightAt(20.99, 25)).isCloseTo(2.099, within(1e-6));
    assertThat(surface.heightAt(78.9, 71.1)).isCloseTo(40, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TAUT")
  void aLineWithoutHeightsLetsARoofKeepItsCrease(Fitter fitter) {
    Surface roof = (x, y) -> 30 + 0.1 * y - 0.6 * Math.abs(x - 40 - 0.2 * y);
    assertThat(worst(fitter.fit(Drawn.scatter(roof, 80).breaklines(SLANT).samples()), roof))
        .isLessThan(0.01);
    assertThat(worst(fitter.fit(Drawn.scatter(roof, 80).samples()), roof)).isGreaterThan(0.5);
  }

  @ParameterizedTest
  @EnumSource
  void aBreaklineAllowsNoJump(Fitter fitter) {
    Surface surface = fitter.fit(Drawn.scatter(BLOCKS, 80).breaklines(SLANT).samples());
    for (double y = 1; y < 100; y += 1.7) {
      double x = 40 + 0.2 * y;
      assertThat(surface.heightAt(x - 1e-6, y))
          .isCloseTo(surface.heightAt(x + 1e-6, y), within(1.0));
    }
  }

  @ParameterizedTest
  @EnumSource
  void followsARidgeWithACrease(Fitter fitter) {
    Surface surface =
        fitter.fit(
            Drawn.lattice(FLAT).breaklines("LINESTRING Z(10 45 5, 50 45 10, 90 45 8)").samples());
    for (double x = 10; x <= 90; x += 0.8) {
      double crest = x < 50 ? 5 + (x - 10) / 8 : 10 - (x - 50) / 20;
      assertThat(surface.heightAt(x, 45)).isCloseTo(crest, within(0.1));
    }
    assertThat(surface.heightAt(30, 45) - surface.heightAt(30, 45.2)).isGreaterThan(0.1);
    assertThat(surface.heightAt(30, 45) - surface.heightAt(30, 44.8)).isGreaterThan(0.1);
  }

  @ParameterizedTest
  @EnumSource
  void followsADitchFarNarrowerThanTheSpacing(Fitter fitter) {
    Drawn drawn =
        Drawn.lattice(FLAT)
            .breaklines(
                "MULTILINESTRING Z((0 44.5 0, 100 44.5 0), (0 45 -1, 100 45 -1), (0 45.5 0, 100 45.5 0))");
    Surface surface = fitter.fit(drawn.samples());
    for (double y = 43; y < 47; y += 0.125) {
      double depth = Math.max(0, 1 - 2 * Math.abs(y - 45));
      assertThat(surface.heightAt(33, y)).isCloseTo(-depth, within(0.05));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theMeshIsOpenAlongFaultsOnly(Fitter fitter) {
    TriangleMesh mesh =
        fitter
            .fit(
                Drawn.scatter((x, y) -> x < 40 + 0.2 * y ? 0 : 100, 80)
                    .faults(SLANT, "POLYGON((20 20, 21 20, 21 21, 20 20))")
                    .breaklines("LINESTRING(70 20, 80 70)")
                    .samples())
            .mesh()
            .orElseThrow();
    Set<List<Integer>> edges = new HashSet<>();
    for (int t = 0; t < mesh.triangleCount(); t++) {
      int a = mesh.vertex(t, 0);
      for (int k = 0; k < 3; k++) {
        assertThat(edges.add(List.of(mesh.vertex(t, k), mesh.vertex(t, (k + 1) % 3)))).isTrue();
        assertThat(mesh.z(mesh.vertex(t, k))).isCloseTo(mesh.z(a), within(1e-4));
      }
    }
    Envelope aroundTheCrease = new Envelope(65, 85, 15, 75);
    assertThat(edges)
        .filteredOn(edge -> !edges.contains(List.of(edge.get(1), edge.get(0))))
        .isNotEmpty()
        .noneMatch(edge -> aroundTheCrease.contains(mesh.x(edge.get(0)), mesh.y(edge.get(0))));
  }

  @Test
  void tensionDoesNotTakeTheThrowOfHalfAFaultForATilt() {
    Surface step = (x, y) -> 0.2 * y + (x < 45 ? 0 : 100);
    Samples samples = Drawn.lattice(step).faults("LINESTRING(45 0, 45 55)").samples();
    Settings taut = Fitter.smoothed().with(LeastSquares.TENSION, 0.9);
    Surface surface = new LeastSquares(taut).fit(samples);
    assertThat(surface.heightAt(44.99, 15)).isCloseTo(3, within(0.1));
    assertThat(surface.heightAt(45.01, 15)).isCloseTo(103, within(0.1));
  }

  @Test
  void leastSquaresCutsEveryLevelOfARefinementByError() {
    Surface truth = (x, y) -> BLOCKS.heightAt(x, y) + Math.sin(x / 15);
    Settings settings =
        Settings.NONE.with(LeastSquares.TOLERANCE, 0.02).with(LeastSquares.SMOOTHING, 1e-3);
    Samples samples = Drawn.scatter(truth, 300).faults(SLANT).samples();
    assertThat(worst(new LeastSquares(settings).fit(samples), truth)).isLessThan(0.5);
  }

  @ParameterizedTest
  @EnumSource(names = {"PLATE", "CUBIC"})
  void anyTangleOfLinesIsFittedWhereverThereIsData(Fitter fitter) {
    Surface plane = (x, y) -> 5 + 0.25 * x - 0.5 * y;
    for (int seed = 0; seed < Integer.getInteger("tangles", 6); seed++) {
      Random random = new Random(seed);
      Drawn drawn = Drawn.lattice(plane);
      for (int line = 0; line < 6; line++) {
        // On a coarse grid, lines often overlap, touch and pass through samples.
        String vertices =
            Stream.generate(() -> random.ints(2, -1, 12).map(k -> 10 * k).toArray())
                .limit(3)
                .map(p -> p[0] + " " + p[1] + " " + plane.heightAt(p[0], p[1]))
                .collect(Collectors.joining(",", "LINESTRING Z(", ")"));
        if (line < 2) {
          drawn.faults(vertices);
        } else {
          drawn.breaklines(line < 4 ? vertices : Drawn.read(vertices).toText());
        }
      }
      Samples samples = drawn.samples();
      Surface surface = fitter.fit(samples);
      assertThat(Scatter.rmse(surface, samples)).as("seed %d", seed).isLessThan(1e-3);
      for (int i = 0; i < 400; i++) {
        double x = 100 * random.nextDouble();
        double y = 100 * random.nextDouble();
        boolean empty = samples.lines().compartment(x, y) == Lines.NO_DATA;
        assertThat(Double.isNaN(surface.heightAt(x, y))).as("seed %d", seed).isEqualTo(empty);
        // A compartment whose data lie in a row is level across it.
        assertThat(empty ? 0 : surface.heightAt(x, y) - plane.heightAt(x, y))
            .isBetween(-40.0, 40.0);
      }
    }
  }

  private static double worst(Surface surface, Surface truth) {
    double worst = 0;
    for (double x = 0.31; x < 100; x += 1.3) {
      for (double y = 0.43; y < 100; y += 2.9) {
        worst = Math.max(worst, Math.abs(surface.heightAt(x, y) - truth.heightAt(x, y)));
      }
    }
    return worst;
  }

  enum Fitter {
    PLATE(new LeastSquares(smoothed())),
    TAUT(
        new LeastSquares(
            new Anisotropy(1.5, 30).addTo(smoothed().with(LeastSquares.TENSION, 0.1)))),
    CUBIC(new Hermite(Settings.NONE)),
    QUINTIC(
        new Hermite(
            Settings.NONE
                .with(Hermite.SCHEME, Hermite.Scheme.QUINTIC)
                .with(Hermite.DERIVATIVES, Hermite.Derivatives.NEAREST)));

    private final SurfaceFitter method;

    Fitter(SurfaceFitter method) {
      this.method = method;
    }

    private static Settings smoothed() {
      return Settings.NONE.with(LeastSquares.SMOOTHING, 0.003).with(LeastSquares.RESOLUTION, 3.0);
    }

    FittedSurface fit(Samples samples) {
      return method.fit(samples);
    }
  }
}
