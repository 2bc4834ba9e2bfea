package io.terrafit.core.leastsquares;

import static io.terrafit.core.leastsquares.LeastSquares.PAPER_LAMBDA;
import static io.terrafit.core.leastsquares.LeastSquares.PLATE;
import static io.terrafit.core.leastsquares.LeastSquares.REFINE;
import static io.terrafit.core.leastsquares.LeastSquares.RESOLUTION;
import static io.terrafit.core.leastsquares.LeastSquares.SMOOTHING;
import static io.terrafit.core.leastsquares.LeastSquares.SOLVER;
import static io.terrafit.core.leastsquares.LeastSquares.TENSION;
import static io.terrafit.core.leastsquares.LeastSquares.TOLERANCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Samples;
import io.terrafit.core.Scatter;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.leastsquares.LeastSquares.Plate;
import io.terrafit.core.leastsquares.LeastSquares.Refine;
import io.terrafit.core.leastsquares.LeastSquares.Solver;
import io.terrafit.testing.KnownSurfaces;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LeastSquaresTest {
  private static final Samples CLEAN = Scatter.of(KnownSurfaces::franke, 3000, 1, 1);
  private static final Samples NOISY = Scatter.noisy(KnownSurfaces::franke, 3000, 1, 0.05, 1);
  private static final Samples TRUTH = Scatter.of(KnownSurfaces::franke, 1000, 1, 2);
  private static final Samples FEW = Scatter.of(KnownSurfaces::franke, 150, 1, 3);
  private static final Settings PAPER =
      Settings.NONE.with(PLATE, Plate.PAPER).with(SOLVER, Solver.GAUSS_SEIDEL);
  private static final Settings COARSE = Settings.NONE.with(RESOLUTION, 0.03);

  @Test
  void papersCleanFrankeRunNeedsFewVerticesAndFewSweeps() {
    MultilevelSurface fit = fit(PAPER.with(REFINE, Refine.BOTH), CLEAN);
    // The paper has 1,476 vertices and 9 to 12 sweeps a level, on points it did not publish.
    assertThat(vertices(fit)).isBetween(700, 4000);
    assertThat(lastIterations(fit)).isBetween(3, 40);
    assertThat(Scatter.rmse(fit, TRUTH)).isLessThan(0.004);
  }

  @Test
  void papersNoisyFrankeRunNeedsALargeLambdaAndManySweeps() {
    Settings byCount = PAPER.with(REFINE, Refine.COUNT);
    MultilevelSurface rough = fit(byCount, NOISY);
    MultilevelSurface smooth = fit(byCount.with(PAPER_LAMBDA, 600), NOISY);
    MultilevelSurface fast =
        fit(byCount.with(PAPER_LAMBDA, 600).with(SOLVER, Solver.MULTIGRID), NOISY);
    assertThat(Scatter.rmse(smooth, TRUTH))
        .isLessThan(0.015)
        .isLessThan(0.6 * Scatter.rmse(rough, TRUTH));
    assertThat(lastIterations(smooth))
        .isGreaterThan(lastIterations(rough))
        .isGreaterThan(lastIterations(fast));
    assertThat(Scatter.rmse(fast, TRUTH)).isCloseTo(Scatter.rmse(smooth, TRUTH), within(0.002));
  }

  @Test
  void misfitGrowsWithLambdaTowardsThatOfTheRegressionPlane() {
    Settings byCount = Settings.NONE.with(PLATE, Plate.PAPER).with(REFINE, Refine.COUNT);
    double[] misfits =
        DoubleStream.of(1, 100, 10_000, 1e6, 1e11)
            .map(factor -> Scatter.rmse(fit(byCount.with(PAPER_LAMBDA, factor), CLEAN), CLEAN))
            .toArray();
    assertThat(misfits).isSorted().doesNotHaveDuplicates();
    assertThat(misfits[4])
        .isCloseTo(Scatter.rmse(Plane.through(SampleSet.copyOf(CLEAN)), CLEAN), within(1e-4));
  }

  @ParameterizedTest
  @EnumSource(Refine.class)
  void everyRefinementApproximatesFranke(Refine refine) {
    Settings settings = Settings.NONE.with(REFINE, refine).with(SMOOTHING, 0.001);
    assertThat(Scatter.rmse(fit(settings, CLEAN), TRUTH)).isLessThan(0.004);
  }

  @ParameterizedTest
  @EnumSource(names = {"ERROR", "CURVATURE"})
  void refinementGoesWhereTheSurfaceBends(Refine refine) {
    Samples bump =
        Scatter.of(
            (x, y) -> Math.exp(-200 * (Math.pow(x - 0.25, 2) + Math.pow(y - 0.5, 2))), 3000, 1, 4);
    Settings settings =
        Settings.NONE.with(REFINE, refine).with(TOLERANCE, 0.01).with(SMOOTHING, 1e-3);
    TriangleMesh mesh = fit(settings, bump).mesh().orElseThrow();
    long west = IntStream.range(0, mesh.vertexCount()).filter(v -> mesh.x(v) < 0.5).count();
    assertThat(west).isGreaterThan(3 * (mesh.vertexCount() - west));
  }

  @Test
  void toleranceIsReachedOrItsMissIsReported() {
    Settings settings = Settings.NONE.with(TOLERANCE, 0.01).with(SMOOTHING, 1e-4);
    MultilevelSurface clean = fit(settings, FEW);
    assertThat(IntStream.range(0, FEW.size()))
        .allMatch(i -> Math.abs(clean.heightAt(FEW.x(i), FEW.y(i)) - FEW.z(i)) <= 0.01);
    assertThat(clean.notes()).isEmpty();
    assertThat(fit(settings.with(SMOOTHING, 10), FEW).notes())
        .singleElement()
        .asString()
        .contains("not reached");
  }

  @Test
  void everyLevelOfDetailIsAvailableAndBetterThanTheLast() {
    MultilevelSurface fit = fit(COARSE.with(SMOOTHING, 0.001), CLEAN);
    List<MultilevelSurface> levels =
        IntStream.rangeClosed(1, fit.levelCount()).mapToObj(fit::level).toList();
    assertThat(levels).hasSizeGreaterThan(4).endsWith(fit);
    assertThat(levels.stream().map(LeastSquaresTest::vertices).toList())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(levels.stream().map(level -> -Scatter.rmse(level, CLEAN)).toList()).isSorted();
  }

  @Test
  void tensionCurbsOvershootAtAStep() {
    Samples step = Scatter.of((x, y) -> x < 0.5 ? 0 : 1, 150, 1, 5);
    Settings tight = COARSE.with(SMOOTHING, 1e-3);
    assertThat(highest(fit(tight.with(TENSION, 0.99), step)) - 1)
        .isLessThan((highest(fit(tight, step)) - 1) / 2);
  }

  @Test
  void heavySamplePullsTheSurfaceToItself() {
    Samples spiked = FEW.revalued(i -> i == 70 ? 1 : 0);
    Settings smooth = COARSE.with(SMOOTHING, 1);
    Surface light = fit(smooth, spiked);
    Surface heavy = fit(smooth, spiked.reweighted(i -> i == 70 ? 1000 : 1));
    assertThat(light.heightAt(FEW.x(70), FEW.y(70))).isLessThan(0.3);
    assertThat(heavy.heightAt(FEW.x(70), FEW.y(70))).isGreaterThan(0.95);
  }

  @Test
  void meshLiesOnTheSurfaceAlsoWithAnisotropy() {
    MultilevelSurface fit = fit(new Anisotropy(3, 30).addTo(COARSE), FEW);
    TriangleMesh mesh = fit.mesh().orElseThrow();
    for (int v = 0; v < mesh.vertexCount(); v++) {
      assertThat(mesh.z(v)).isCloseTo(fit.heightAt(mesh.x(v), mesh.y(v)), within(1e-9));
    }
  }

  @Test
  void noSmoothingIsRegularisedAndSaidSo() {
    MultilevelSurface fit = fit(COARSE.with(SMOOTHING, 0), FEW);
    assertThat(fit.notes()).singleElement().asString().contains("smoothing was raised");
    assertThat(Scatter.rmse(fit, TRUTH)).isLessThan(0.03);
  }

  @Test
  void contradictionsAndRunawayMeshesAreRefused() {
    assertThatThrownBy(() -> fit(COARSE.with(SMOOTHING, 1).with(PAPER_LAMBDA, 1), FEW))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not both");
    assertThatThrownBy(() -> fit(Settings.NONE.with(RESOLUTION, 1e-12), FEW))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("too fine");
  }

  private static MultilevelSurface fit(Settings settings, Samples samples) {
    return new LeastSquares(settings).fit(samples);
  }

  private static double highest(Surface surface) {
    return IntStream.range(0, TRUTH.size())
        .mapToDouble(i -> surface.heightAt(TRUTH.x(i), TRUTH.y(i)))
        .max()
        .orElseThrow();
  }

  private static int vertices(MultilevelSurface fit) {
    return fit.mesh().orElseThrow().vertexCount();
  }

  private static int lastIterations(MultilevelSurface fit) {
    List<?> solves = (List<?>) fit.details().get("solves");
    return (Integer) ((Map<?, ?>) solves.get(solves.size() - 1)).get("iterations");
  }
}
