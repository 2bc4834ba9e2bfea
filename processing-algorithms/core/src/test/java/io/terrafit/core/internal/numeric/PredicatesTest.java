package io.terrafit.core.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PredicatesTest {
  @Property(seed = "1", tries = 300)
  void orientationIsExactNearALine(@ForAll long seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(3, -50, 50).toArray();
    double[] y = {0.3 * x[0] + 0.1, 0.3 * x[1] + 0.1, 0.3 * x[2] + 0.1};

    assertThat(Predicates.orientation(x, y, 0, 1, 2)).isEqualTo(cross(x, y, 0, 1, 2).signum());
  }

  @Property(seed = "2", tries = 300)
  void inCircleIsExactNearACircle(@ForAll long seed) {
    double[] angles = new Random(seed).doubles(4, 0, 2 * Math.PI).sorted().toArray();
    double[] x = new double[4];
    double[] y = new double[4];
    for (int i = 0; i < 4; i++) {
      x[i] = 0.1 + Math.cos(angles[i]);
      y[i] = 0.2 + Math.sin(angles[i]);
    }
    BigDecimal determinant = BigDecimal.ZERO;
    for (int i = 0; i < 3; i++) {
      BigDecimal lift = step(x, i, 3).pow(2).add(step(y, i, 3).pow(2));
      determinant = determinant.add(lift.multiply(cross(x, y, (i + 1) % 3, (i + 2) % 3, 3)));
    }

    assertThat(Predicates.inCircle(x, y, 0, 1, 2, 3)).isEqualTo(determinant.signum());
  }

  private static BigDecimal cross(double[] x, double[] y, int a, int b, int from) {
    return step(x, a, from)
        .multiply(step(y, b, from))
        .subtract(step(y, a, from).multiply(step(x, b, from)));
  }

  @SuppressWarnings("PMD.AvoidDecimalLiteralsInBigDecimalConstructor") // the binary value is meant
  private static BigDecimal step(double[] values, int to, int from) {
    return new BigDecimal(values[to]).subtract(new BigDecimal(values[from]));
  }
}
