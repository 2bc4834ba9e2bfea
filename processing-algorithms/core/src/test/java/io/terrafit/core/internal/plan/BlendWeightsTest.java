package io.terrafit.core.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.core.Job;
import io.terrafit.core.Scatter;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.internal.validation.Validation;
import io.terrafit.testing.KnownSurfaces;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class BlendWeightsTest {
  private static final Trials TRIALS =
      Validation.of(
              SampleSet.copyOf(Scatter.of(KnownSurfaces::plane, 1400, 1, 1)), Job.unattended())
          .scoring();

  @Test
  void independentErrorsAreWeighedByTheirInverseVariancesAndAPoorMethodIsLeftOut() {
    assertThat(BlendWeights.learn(List.of(noise(1, 1), noise(2, 2), noise(30, 3)), TRIALS))
        .containsExactly(0.8, 0.2, 0);
  }

  @Test
  void methodThatOnlyAddsErrorGetsNothing() {
    assertThat(BlendWeights.learn(List.of(noise(1.2, 1), noise(1, 1)), TRIALS))
        .containsExactly(0, 1);
  }

  private static List<double[]> noise(double deviation, long seed) {
    Random random = new Random(seed);
    return TRIALS.folds().stream()
        .map(
            fold ->
                DoubleStream.generate(() -> deviation * random.nextGaussian())
                    .limit(fold.heldOut().size())
                    .toArray())
        .toList();
  }
}
