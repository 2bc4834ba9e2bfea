package io.terrafit.core.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.Terrafit;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.leastsquares.splines.Lattice;
import io.terrafit.core.internal.method.leastsquares.splines.SplineFit;
import io.terrafit.core.internal.method.leastsquares.splines.Stiffness;
import io.terrafit.core.internal.plan.TileRule;
import io.terrafit.core.internal.store.PointStore;
import io.terrafit.core.leastsquares.LeastSquares;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Envelope;

class SeamTest {
  private static final Job JOB = Job.unattended();
  private static final double STEP = 0.5;

  private static final double[][] ROWS =
      Terrain.rows(18_000, Terrain.HILLS, Terrain.NOISE, Terrain::isDry);
  private static final Samples AROUND_A_LAKE = Samples.of(ROWS[0], ROWS[1], ROWS[2]);

  @Test
  void tilesGiveWhatOneLatticeGives() {
    SurveyFit fit = fit(Method.LEAST_SQUARES);
    Settings tuned = fit.findings().settings();
    Envelope box = AROUND_A_LAKE.bounds();
    box.expandBy(4);
    Surface whole =
        SplineFit.of(
            SampleSet.copyOf(AROUND_A_LAKE),
            Lattice.over(box, tuned.get(LeastSquares.RESOLUTION)),
            Stiffness.of(tuned, fit.regions().plan().tiling().spacing()),
            JOB);
    double[][] places = Terrain.anywhere(4000);

    double[] tiled = Terrain.at(fit.regions().surface(), places);

    double[] apart = new double[2];
    double[] wrong = new double[2];
    for (int i = 0; i < tiled.length; i++) {
      int wet = Terrain.isDry(places[0][i], places[1][i]) ? 0 : 1;
      double expected = whole.heightAt(places[0][i], places[1][i]);
      apart[wet] += Math.abs(tiled[i] - expected);
      wrong[wet] += Math.abs(Terrain.HILLS.heightAt(places[0][i], places[1][i]) - expected);
    }
    assertThat(fit.regions().statistics().bridged()).isGreaterThanOrEqualTo(4);
    assertThat(apart[0]).isLessThan(0.15 * wrong[0]);
    assertThat(apart[1]).isLessThan(0.3 * wrong[1]);
  }

  @ParameterizedTest
  @EnumSource(names = {"LEAST_SQUARES", "HERMITE", "KRIGING"})
  void inAGapNothingBendsMoreAtTheTilesEdgesThanBetweenThem(Method method) {
    RegionFitter tiles = fit(method).regions();

    assertThat(edgeOverInside(tiles.surface())).isLessThan(2);
    assertThat(edgeOverInside(tiles.error().orElseThrow())).isLessThan(2);
  }

  @Test
  void thatMeasureSeesASeamOfOneCentimetre() {
    Surface smooth = fit(Method.LEAST_SQUARES).regions().surface();

    assertThat(edgeOverInside((x, y) -> smooth.heightAt(x, y) + (x > 80 ? 0.01 : 0)))
        .isGreaterThan(2);
  }

  @Test
  void theErrorHoldsOnLandAndInTheLakeAndGrowsBeyondTheSurvey() {
    RegionFitter tiles = fit(Method.LEAST_SQUARES).regions();
    Surface error = tiles.error().orElseThrow();
    double[][] fresh = Terrain.anywhere(6000);
    Random random = new Random(3);
    double[] heights = Terrain.at(tiles.surface(), fresh);
    double[] errors = Terrain.at(error, fresh);
    double[] all = new double[2];
    double[] covered = new double[2];

    for (int i = 0; i < heights.length; i++) {
      int wet = Terrain.isDry(fresh[0][i], fresh[1][i]) ? 0 : 1;
      double measured =
          Terrain.HILLS.heightAt(fresh[0][i], fresh[1][i]) + Terrain.NOISE * random.nextGaussian();
      all[wet]++;
      covered[wet] += Math.abs(measured - heights[i]) <= 1.96 * errors[i] ? 1 : 0;
    }

    assertThat(covered[0] / all[0]).isBetween(0.92, 0.985);
    assertThat(covered[1] / all[1]).isGreaterThan(0.75);
    assertThat(error.heightAt(75, 85)).isBetween(20 * Terrain.NOISE, 20.0);
    double[] outwards =
        Terrain.at(error, new double[] {155, 165, 200, 500}, new double[] {9, 9, 9, 9});
    assertThat(outwards).isSorted().doesNotHaveDuplicates();
  }

  /** Compares the worst second difference near the middle edge with that elsewhere in the lake. */
  private static double edgeOverInside(Surface surface) {
    double[] x = IntStream.rangeClosed(0, 90).mapToDouble(i -> 53 + STEP * i).toArray();
    double[] worst = new double[2];
    for (int north = 69; north <= 101; north += 4) {
      double[] y = new double[x.length];
      Arrays.fill(y, north);
      double[] z = Terrain.at(surface, x, y);
      for (int i = 1; i < x.length - 1; i++) {
        int atEdge = Math.abs(x[i] - 80) < 5 ? 1 : 0;
        worst[atEdge] = Math.max(worst[atEdge], Math.abs(z[i - 1] - 2 * z[i] + z[i + 1]));
      }
    }
    return worst[1] / worst[0];
  }

  private static SurveyFit fit(Method method) {
    Settings settings =
        Settings.NONE.with(Terrafit.METHOD, method).with(Terrafit.TILE_POINTS, 4000);
    return SurveyFit.streamed(
        PointStore.of(SampleSet.copyOf(AROUND_A_LAKE), TileRule.size(settings, false), JOB),
        settings,
        JOB);
  }
}
