package io.terrafit.core.internal.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

class HullTest {
  @Property(seed = "1", tries = 100)
  void leavesOutNoCorner(
      @ForAll @IntRange(min = 1, max = 80) int count,
      @ForAll @IntRange(min = 1, max = 30) int rows,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] x = random.ints(count, 0, 20).mapToDouble(column -> 5e5 + 0.1 * column).toArray();
    double[] y = random.ints(count, 0, rows).mapToDouble(row -> 9e6 + 0.1 * row).toArray();
    Coordinate[] all = new Coordinate[count];
    Arrays.setAll(all, i -> new Coordinate(x[i], y[i]));

    assertThat(Hull.of(x, y).toText())
        .isEqualTo(new ConvexHull(all, new GeometryFactory()).getConvexHull().norm().toText());
  }
}
