package io.terrafit.core.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RanksTest {
  @Property(seed = "1", tries = 100)
  void agreesWithSorting(
      @ForAll @IntRange(min = 1, max = 60) int count,
      @ForAll @IntRange(min = 1, max = 100) int levels,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] values = random.ints(count, 0, levels).asDoubleStream().toArray();
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int rank = random.nextInt(count);

    assertThat(Ranks.select(values, rank)).isEqualTo(sorted[rank]);
    assertThat(Arrays.copyOf(values, rank)).containsExactlyInAnyOrder(Arrays.copyOf(sorted, rank));
  }
}
