package io.terrafit.core.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.core.Job;
import io.terrafit.core.SampleCollector;
import io.terrafit.core.Samples;
import io.terrafit.core.Scatter;
import io.terrafit.core.Surveys;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spi.Fold;
import io.terrafit.testing.KnownSurfaces;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ValidationTest {
  @Test
  void aScatterAroundVoidsHoldsOutHolesThatWeighAsMuchAsTheVoids() {
    Samples even = Scatter.of(KnownSurfaces::plane, 20_000, 100, 1);
    // Sixteen discs of radius 6 take 18 % of the square; 12 % lies over 1.5 spacings from their
    // rims.
    Samples holed = even.subset(i -> Math.hypot(even.x(i) % 25 - 12.5, even.y(i) % 25 - 12.5) > 6);
    assertThat(weightInVoids(holed)).isBetween(0.08, 0.16);
    assertThat(weightInVoids(even)).isLessThan(0.01);
  }

  private static double weightInVoids(Samples samples) {
    double[] weights = new double[2];
    for (Fold fold : Validation.of(SampleSet.copyOf(samples), Job.unattended()).scoring().folds()) {
      double[] distances = DistanceWeighting.distances(fold);
      for (int i = 0; i < distances.length; i++) {
        weights[distances[i] > 1.5 * samples.spacing() ? 1 : 0] += fold.heldOut().weight(i);
      }
    }
    return weights[1] / (weights[0] + weights[1]);
  }

  @Test
  void scatterAndLatticeHoldOutEveryPointOnce() {
    for (Samples samples :
        List.of(
            Scatter.of(KnownSurfaces::franke, 400, 1, 1),
            Surveys.lattice(KnownSurfaces::franke, 20, 20, 0.05))) {
      Validation validation = of(samples);
      assertThat(validation.layout().heldOut()).isEqualTo("single points");
      assertThat(
              validation.scoring().folds().stream()
                  .flatMapToDouble(fold -> Arrays.stream(fold.heldOut().zs()))
                  .sorted()
                  .toArray())
          .isEqualTo(Arrays.stream(samples.zs()).sorted().toArray());
      assertThat(validation.scoring().folds())
          .allMatch(fold -> fold.training().size() + fold.heldOut().size() == 400);
    }
  }

  @Test
  void tracksLeaveInLongStretches() {
    Validation validation = of(Surveys.tracks(KnownSurfaces::franke, 21, 200));
    assertThat(validation.layout().heldOut()).isEqualTo("whole lines");
    // Single points would be 0.005 from the training data; the next line is 0.05 away.
    assertThat(medianDistance(validation)).isGreaterThan(0.04);
  }

  @Test
  void contoursAreRecognisedWithoutAnyLineIds() {
    Validation validation = of(Surveys.coneContours(20));
    assertThat(validation.layout().heldOut()).isEqualTo("whole contours");
    assertThat(medianDistance(validation)).isGreaterThan(45);
  }

  @Test
  void clustersLeaveAsBlocks() {
    Samples clusters =
        Surveys.patches(KnownSurfaces::franke, 6, 0.004, new Random(3).doubles(160).toArray());
    Validation validation = of(clusters);
    assertThat(validation.layout().heldOut()).isEqualTo("blocks");
    assertThat(medianDistance(validation)).isGreaterThan(0.03);
  }

  @Test
  void dryGaugesAreNoContours() {
    assertThat(of(Scatter.of((x, y) -> x > 0.9 ? x : 0, 400, 1, 1)).layout().heldOut())
        .isEqualTo("single points");
  }

  @Test
  void nearlyCoincidentPointsLeaveTogether() {
    SampleCollector collector = new SampleCollector();
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      double x = random.nextDouble();
      double y = random.nextDouble();
      collector.add(x, y, i, 1);
      if (i % 5 == 0) {
        collector.add(x + 1e-5, y, i, 1);
      }
    }
    assertThat(distances(of(collector.finish(Job.unattended()).samples())).min().orElseThrow())
        .isGreaterThan(1e-4);
  }

  @Test
  void largeSurveyIsTunedOnWindowsFromAllOverIt() {
    List<Fold> folds = of(Scatter.of(KnownSurfaces::franke, 200_000, 1, 1)).trials().folds();
    assertThat(folds.stream().mapToInt(fold -> fold.training().size()).sum())
        .isBetween(10_000, 25_000);
    assertThat(
            folds.stream()
                .map(fold -> fold.heldOut().bounds().centre())
                .map(c -> List.of(c.x < 0.5, c.y < 0.5))
                .distinct())
        .hasSize(4);
  }

  private static Validation of(Samples samples) {
    return Validation.of(SampleSet.copyOf(samples), Job.unattended());
  }

  private static double medianDistance(Validation validation) {
    double[] sorted = distances(validation).sorted().toArray();
    return sorted[sorted.length / 2];
  }

  private static DoubleStream distances(Validation validation) {
    return validation.scoring().folds().stream()
        .flatMapToDouble(fold -> Arrays.stream(DistanceWeighting.distances(fold)));
  }
}
