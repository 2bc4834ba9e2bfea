package io.terrafit.core.internal.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PointIndexTest {
  @Property(seed = "1", tries = 150)
  void agreesWithBruteForce(
      @ForAll @IntRange(min = 1, max = 4) int dimensions,
      @ForAll @IntRange(max = 300) int count,
      @ForAll @IntRange(max = 40) int k,
      @ForAll boolean ties,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[][] axes = new double[dimensions][];
    for (int axis = 0; axis < dimensions; axis++) {
      axes[axis] = coordinates(random, count, ties);
    }
    PointIndex index = new PointIndex(axes);
    PointIndex.Search search = index.search(k);
    for (int query = 0; query < 5; query++) {
      double[] place = coordinates(random, dimensions, ties);
      // The sort is stable, so of equally distant points the lower index comes first.
      List<Integer> ranked =
          IntStream.range(0, count)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> squared(axes, i, place)))
              .toList();

      assertThat(search.around(place)).isEqualTo(Math.min(k, count));
      for (int rank = 0; rank < Math.min(k, count); rank++) {
        assertThat(search.index(rank)).isEqualTo(ranked.get(rank));
        assertThat(search.squaredDistance(rank)).isEqualTo(squared(axes, ranked.get(rank), place));
      }
      List<Integer> within = new ArrayList<>();
      index.forEachWithin(2, place, within::add);
      assertThat(within.stream().sorted().toList())
          .isEqualTo(ranked.stream().filter(i -> squared(axes, i, place) <= 4).sorted().toList());
    }
  }

  /** Searches learn from their last answers, which must never show in the next. */
  @Property(seed = "1", tries = 12)
  void findsTheSameAmongClustersAndVoids(
      @ForAll @IntRange(min = 1, max = 30) int k, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] axes = new double[2][1500];
    for (int i = 0; i < axes[0].length; i++) {
      double spread = Math.pow(10, i % 3 * 2 - 3);
      axes[0][i] = 5e5 + i % 3 * 40 + spread * random.nextGaussian();
      axes[1][i] = 9e6 + spread * random.nextGaussian();
    }
    PointIndex.Search planar = new PointIndex(axes).search(k);
    PointIndex.Search solid = new PointIndex(axes[0], axes[1], new double[1500]).search(k);
    for (int query = 0; query < 200; query++) {
      int near = random.nextInt(1500);
      double x = axes[0][near] + Math.pow(10, random.nextInt(8) - 4) * (query % 4);
      planar.around(x, axes[1][near]);
      solid.around(new double[] {x, axes[1][near], 0});

      assertThat(IntStream.range(0, k).map(planar::index).toArray())
          .isEqualTo(IntStream.range(0, k).map(solid::index).toArray());
    }
  }

  private static double[] coordinates(Random random, int count, boolean whole) {
    return random.doubles(count, 0, 5).map(value -> whole ? Math.floor(value) : value).toArray();
  }

  private static double squared(double[][] axes, int point, double[] place) {
    double sum = 0;
    for (int axis = 0; axis < axes.length; axis++) {
      sum += (axes[axis][point] - place[axis]) * (axes[axis][point] - place[axis]);
    }
    return sum;
  }
}
