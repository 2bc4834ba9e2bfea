package io.terrafit.core.internal.method.leastsquares.splines;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplineEstimatorTest {
  @ParameterizedTest
  @CsvSource({
    "6000, 200, 0, true",
    "6000, 50000, 20000, false",
    "6000, 1500, 1500, false",
    "1, 500000, 4000000, false"
  })
  void anEvenLatticeSuitsOneSiteButNotTwoFarApart(
      int moved, double east, double north, boolean suits) {
    Random random = new Random(1);
    double[] x = new double[12_000];
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> 200 * random.nextDouble() + (i < moved ? east : 0));
    Arrays.setAll(y, i -> 200 * random.nextDouble() + (i < moved ? north : 0));
    SampleSet samples =
        SampleSet.whole(PointTable.of(x, y, new double[x.length]), Double.POSITIVE_INFINITY);

    assertThat(SplineEstimator.suits(samples)).isEqualTo(suits);
  }
}
