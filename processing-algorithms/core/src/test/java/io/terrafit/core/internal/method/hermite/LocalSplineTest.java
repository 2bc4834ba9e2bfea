package io.terrafit.core.internal.method.hermite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalSplineTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 1})
  void findsTheSlopeOfAPlaneUnderAnySmoothing(double smoothing) {
    LocalSpline spline = through(1);

    assertThat(spline.fit(20, smoothing)).isTrue();
    assertThat(spline.derivative(0)).isCloseTo(2, within(1e-9));
    assertThat(spline.derivative(1)).isCloseTo(-3, within(1e-9));
  }

  @Test
  void failsOnALine() {
    assertThat(through(1e-12).fit(20, 0.01)).isFalse();
  }

  private static LocalSpline through(double width) {
    Random random = new Random(1);
    LocalSpline spline = new LocalSpline(20, false);
    for (int node = 1; node < 20; node++) {
      double x = random.nextGaussian();
      double y = width * random.nextGaussian();
      spline.set(node, x, y, 2 * x - 3 * y);
    }
    return spline;
  }
}
