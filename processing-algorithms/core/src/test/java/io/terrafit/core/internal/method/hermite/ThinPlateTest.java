package io.terrafit.core.internal.method.hermite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ThinPlateTest {
  /** The narrowest strips of nodes lie on a line, and both must say so. */
  @Property(seed = "1", tries = 120)
  void agreesWithTheGeneralSpline(
      @ForAll @IntRange(min = 1, max = 20) int count,
      @ForAll @IntRange(max = 3) int narrowness,
      @ForAll boolean heavy,
      @ForAll long seed) {
    Random random = new Random(seed);
    double width = new double[] {1, 1, 0.01, 1e-12}[narrowness];
    Differentiator quick = new ThinPlate(20);
    Differentiator general = new LocalSpline(20, false);
    for (int node = 0; node < count; node++) {
      double x = node == 0 ? 0 : random.nextGaussian();
      double y = node == 0 ? 0 : width * random.nextGaussian();
      double z = random.nextGaussian();
      quick.set(node, x, y, z);
      general.set(node, x, y, z);
    }
    boolean settled = general.fit(count, heavy ? 1 : 0.01);

    assertThat(quick.fit(count, heavy ? 1 : 0.01)).isEqualTo(settled);
    for (int axis = 0; axis < 2 && settled; axis++) {
      assertThat(quick.derivative(axis)).isCloseTo(general.derivative(axis), within(1e-7 / width));
    }
  }
}
