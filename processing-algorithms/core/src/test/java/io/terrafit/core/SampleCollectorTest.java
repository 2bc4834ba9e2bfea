package io.terrafit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.terrafit.core.SampleCollector.Cleaned;
import io.terrafit.testing.KnownSurfaces;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SampleCollectorTest {
  @Test
  void coincidentRowsAreAveragedAndExactRepeatsCountOnce() {
    SampleCollector collector = corners();
    collector.add(0.5, 0.5, 10, 1);
    collector.add(0.5 + 1e-9, 0.5, 11, 1);
    for (int i = 0; i < 1000; i++) {
      collector.add(0.5, 0.5, 12, 1);
    }
    Cleaned cleaned = collector.finish(Job.unattended());
    assertThat(cleaned.samples().zs()).containsExactlyInAnyOrder(10, 10, 10, 10, 11);
    assertThat(cleaned.samples().subset(i -> cleaned.samples().z(i) == 11).weight(0)).isEqualTo(3);
    assertThat(cleaned.merged()).isEqualTo(1001);
    assertThat(cleaned.disagreements()).isEqualTo(1);
  }

  @Property(seed = "1")
  void nearTwinsMergeWhereverTheyLie(@ForAll long seed) {
    SampleCollector collector = corners();
    Random random = new Random(seed);
    for (int i = 0; i < 200; i++) {
      double x = random.nextDouble();
      double y = random.nextDouble();
      collector.add(x, y, 1, 1);
      collector.add(x + 3e-8 * random.nextDouble(-1, 1), y + 3e-8 * random.nextDouble(-1, 1), 1, 1);
    }
    assertThat(collector.finish(Job.unattended()).merged()).isEqualTo(200);
  }

  @Test
  void aStrayDoesNotChainADenseSurveyIntoOnePoint() {
    // The stray makes the cells 0.3 wide, so that all those of the survey touch.
    SampleCollector collector = new SampleCollector();
    collector.add(0, 0, 1, 1);
    for (int i = 0; i < 2500; i++) {
      collector.add(500_000 + 0.35 * (i % 50), 5_000_000 + 0.35 * Math.floorDiv(i, 50), i, 1);
    }
    assertThat(collector.finish(Job.unattended()).merged()).isLessThan(25);
  }

  @Test
  void everyRowLeadsToItsSample() {
    SampleCollector collector = corners();
    collector.add(0.7, 0.2, 5, 1);
    collector.add(0.1, 0.1, Double.NaN, 1);
    collector.skip("empty geometry");
    collector.add(0.7, 0.2, 3, 1);
    Samples samples = collector.finish(Job.unattended()).samples();
    assertThat(IntStream.range(0, 4))
        .allMatch(
            row ->
                samples.x(samples.indexOfRow(row)) == (row & 1)
                    && samples.y(samples.indexOfRow(row)) == row >> 1);
    assertThat(samples.z(samples.indexOfRow(4))).isEqualTo(4);
    assertThat(IntStream.of(5, 6, 7).map(samples::indexOfRow))
        .containsExactly(-1, -1, samples.indexOfRow(4));
    Samples east = samples.subset(i -> samples.x(i) > 0.5);
    assertThat(east.indexOfRow(0)).isEqualTo(-1);
    assertThat(east.z(east.indexOfRow(7))).isEqualTo(4);
  }

  @Test
  void unusableRowsAreCountedByReasonAndZeroIsAValue() {
    SampleCollector collector = corners();
    collector.add(0.1, 0.1, Double.NaN, 1);
    collector.add(0.2, 0.2, Double.POSITIVE_INFINITY, 1);
    collector.add(Double.NaN, 0.3, 1, 1);
    collector.add(0.4, 0.4, 1, 0);
    collector.add(0.5, 0.5, 0, 1);
    Cleaned cleaned = collector.finish(Job.unattended());
    assertThat(cleaned.samples().size()).isEqualTo(5);
    assertThat(cleaned.skipped())
        .isEqualTo(Map.of("no value", 2L, "no coordinates", 1L, "no positive weight", 1L));
  }

  @Property(seed = "2")
  void rowOrderDoesNotMatter(@ForAll long seed) {
    Random random = new Random(seed);
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      rows.add(
          new double[] {
            random.nextInt(15), random.nextInt(15), random.nextDouble(), random.nextDouble() + 1
          });
    }
    Samples first = collect(rows);
    Collections.shuffle(rows, random);
    Samples second = collect(rows);
    assertThat(second.xs()).isEqualTo(first.xs());
    assertThat(second.ys()).isEqualTo(first.ys());
    assertThat(second.zs()).isEqualTo(first.zs());
    assertThat(IntStream.range(0, first.size())).allMatch(i -> second.weight(i) == first.weight(i));
  }

  @Test
  void spacingIsThatOfTheSurveyedPart() {
    Samples even = Scatter.of(KnownSurfaces::plane, 2500, 100, 1);
    assertThat(even.spacing()).isCloseTo(2, withinPercentage(8));
    assertThat(even.subset(i -> i % 2 == 0).spacing()).isEqualTo(even.spacing());
    assertThat(Surveys.tracks(KnownSurfaces::plane, 11, 200).spacing())
        .isCloseTo(0.053, withinPercentage(10));
    assertThat(Surveys.patches(KnownSurfaces::plane, 400, 20, 0, 0, 1e5, 0, 0, 1e5).spacing())
        .isLessThan(25);
  }

  private static Samples collect(List<double[]> rows) {
    SampleCollector collector = new SampleCollector();
    rows.forEach(row -> collector.add(row[0], row[1], row[2], row[3]));
    return collector.finish(Job.unattended()).samples();
  }

  private static SampleCollector corners() {
    SampleCollector collector = new SampleCollector();
    for (int i = 0; i < 4; i++) {
      collector.add(i & 1, i >> 1, 10, 1);
    }
    return collector;
  }
}
