package io.terrafit.core.internal.method.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaternTest {
  @ParameterizedTest
  @CsvSource({
    // Smoothness, distance in ranges, and the semivariance from SciPy's Bessel function K.
    "0.2, 0.01, 0.167267993812",
    "0.2, 1, 0.882643275094",
    "1, 0.003, 0.000193874722326",
    "1, 0.4, 0.451783606674",
    "1.3, 2, 0.991161885965",
    "4, 0.05, 0.00663355014985",
    "8, 0.7, 0.645514889461"
  })
  void matchesTheBesselForm(double smoothness, double distance, double expected) {
    assertThat(new Matern(smoothness).at(distance * distance))
        .isCloseTo(expected, withinPercentage(1e-4));
  }

  @Test
  void keepsItsRelativeAccuracyNearZero() {
    Matern exponential = new Matern(0.5);
    for (double distance = 1e-9; distance < 100; distance *= 1.37) {
      assertThat(exponential.at(distance * distance))
          .isCloseTo(-Math.expm1(-2 * distance), withinPercentage(1e-6));
    }
    assertThat(exponential.at(0)).isZero();
  }
}
