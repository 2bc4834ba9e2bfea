package io.terrafit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.core.internal.cloud.Domain;
import io.terrafit.core.internal.cloud.PointList;
import io.terrafit.core.internal.geometry.LocalOrigin;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

class SharingTest {
  private static final int MOST = 500;

  @Test
  void noSquareIsOverfullHoweverThePointsCrowd() {
    Random random = new Random(3);
    PointList points = new PointList(0);
    for (double side : new double[] {1000, 10, 0.1}) {
      for (int i = 0; i < 4000; i++) {
        points.add(side * random.nextDouble(), 1000 - side * random.nextDouble(), 0, 1);
      }
    }
    PointList onePlace = new PointList(0);
    for (int i = 0; i < 2 * MOST; i++) {
      onePlace.add(700, 300, i, 1);
    }
    Domain domain = new Domain(new LocalOrigin(0, 0, 0), 1000, 1000, 1, 12_000 + 2 * MOST);
    Squares squares;
    try (JavaSparkContext spark = Run.spark()) {
      squares = Squares.covering(spark.parallelize(List.of(points, onePlace), 2), domain, MOST);
    }

    long[] counts = new long[squares.size()];
    points.addAll(onePlace);
    Arrays.stream(domain.keys(points)).forEach(key -> counts[squares.find(key)]++);
    assertThat(squares.counts()).isEqualTo(counts).doesNotContain(0);
    assertThat(Arrays.stream(counts).filter(count -> count > MOST)).containsExactly(2L * MOST);
  }
}
