package io.terrafit.core.internal.method.kriging;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.core.internal.spi.Anisotropy;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LocalSystemTest {
  private static final Variogram MODEL = Variogram.of(new Matern(1.2), 2, Anisotropy.NONE);

  @Property(seed = "1", tries = 150)
  void noLargerNuggetGainsMoreThanItsBound(
      @ForAll @IntRange(min = 2, max = 50) int count,
      @ForAll @IntRange(min = -7, max = 0) int exponent,
      @ForAll long seed) {
    Random random = new Random(seed);
    double noise = Math.pow(10, -3 * random.nextDouble());
    Neighbourhood points = new Neighbourhood();
    for (int i = 0; i < count; i++) {
      double x = random.nextDouble();
      double y = random.nextDouble();
      double doubt = i % 7 == 6 ? 1e6 : 0.5 + random.nextDouble();
      points.add(x, y, Math.sin(3 * x + y) + noise * random.nextGaussian(), doubt, 0);
    }
    LocalSystem system = new LocalSystem();
    double nugget = Math.pow(10, exponent);
    system.load(points, MODEL, nugget);

    assertThat(system.mostGain(4 * nugget)).isGreaterThan(system.tryNugget(4 * nugget) - 1e-6);
  }
}
