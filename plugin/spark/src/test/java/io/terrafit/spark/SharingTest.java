package io.terrafit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.data.SurveyDomain;
import io.terrafit.core.internal.plan.TileRule;
import io.terrafit.core.internal.plan.Tiling;
import io.terrafit.core.internal.raster.Grid;
import io.terrafit.core.internal.raster.PlaceMap;
import io.terrafit.core.internal.raster.Window;
import io.terrafit.core.internal.run.SurveyFit;
import io.terrafit.core.internal.spatial.LocalOrigin;
import io.terrafit.core.internal.store.PointStore;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

class SharingTest {
  private static final int MOST = 500;

  @Test
  void noSquareIsOverfullHoweverThePointsCrowd() {
    Random random = new Random(3);
    PointTable.Builder points = new PointTable.Builder(PointTable.WEIGHTED, 0);
    for (double side : new double[] {1000, 10, 0.1}) {
      for (int i = 0; i < 4000; i++) {
        points.add(side * random.nextDouble(), 1000 - side * random.nextDouble(), 0, 1);
      }
    }
    PointTable.Builder onePlace = new PointTable.Builder(PointTable.WEIGHTED, 0);
    for (int i = 0; i < 2 * MOST; i++) {
      onePlace.add(700, 300, i, 1);
    }
    SurveyDomain domain =
        new SurveyDomain(
            LocalOrigin.NONE, 0, 0, 1000, 1000, Double.POSITIVE_INFINITY, 1, 12_000 + 2 * MOST);
    List<PointTable> both = List.of(points.build(), onePlace.build());
    Squares squares;
    try (JavaSparkContext spark = Run.spark()) {
      squares = Squares.covering(spark.parallelize(both, 2), domain, MOST);
    }

    long[] counts = new long[squares.size()];

    Arrays.stream(domain.keys(PointTable.concat(both))).forEach(key -> counts[squares.find(key)]++);
    assertThat(squares.counts()).isEqualTo(counts).doesNotContain(0);
    assertThat(Arrays.stream(counts).filter(count -> count > MOST)).containsExactly(2L * MOST);
  }

  @Test
  void coarseCellsAreCutIntoSmallTasksThatCoverTheGridOnce() {
    Random random = new Random(4);
    double[] x = random.doubles(300_000, 0, 1000).toArray();
    double[] y = random.doubles(x.length, 0, 1000).toArray();
    Settings settings =
        Flags.parse(
                "in -o out --tile-points=4000 --method=hermite --no-error --mask=none".split(" "),
                new PrintWriter(Writer.nullWriter()))
            .orElseThrow()
            .settings();
    Job job = Job.unattended();
    PointStore store =
        PointStore.of(SampleSet.copyOf(Samples.of(x, y, x)), TileRule.size(settings, false), job);
    Tiling tiling = SurveyFit.streamed(store, settings, job).regions().plan().tiling();
    Grid grid = new Grid(0, 1000, 40, 40, 25, 25);

    List<OutputTile> outputTiles =
        new OutputTiling(grid, PlaceMap.IDENTITY, store.summary(), tiling, settings)
            .from(OutputTiling.squares(grid, 4096, ""));

    assertThat(tiling.tiles()).hasSizeGreaterThan(128);
    int[] covered = new int[25 * 25];
    for (OutputTile outputTile : outputTiles) {
      assertThat(outputTile.needs(tiling)).hasSizeBetween(1, 128);
      Window window = outputTile.window();
      for (int i = 0; i < window.width() * window.height(); i++) {
        covered[
            (int)
                ((window.row() + i / window.width()) * 25
                    + window.column()
                    + i % window.width())]++;
      }
    }
    assertThat(covered).containsOnly(1);
  }
}
