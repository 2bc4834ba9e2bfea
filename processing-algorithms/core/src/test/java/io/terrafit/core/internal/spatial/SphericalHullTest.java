package io.terrafit.core.internal.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.Samples;
import io.terrafit.core.Stations;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class SphericalHullTest {
  /** Seen from the centre great circles are straight, so the hull is that of the plane x = -1. */
  @Property(tries = 20, seed = "1")
  void isThePlanarHullOfTheGnomonicProjection(@ForAll long seed) {
    List<double[]> places =
        Stations.uniform(60, new Random(seed)).stream().filter(p -> p[0] < -0.05).toList();
    Geometry flat =
        Hull.of(
            places.stream().mapToDouble(p -> p[1] / p[0]).toArray(),
            places.stream().mapToDouble(p -> p[2] / p[0]).toArray());

    SphericalHull hull = hull(places);

    assertThat(places).allMatch(hull::contains);
    for (double[] p : Stations.fibonacci(300)) {
      Geometry image = flat.getFactory().createPoint(new Coordinate(p[1] / p[0], p[2] / p[0]));
      assertThat(hull.contains(p)).isEqualTo(p[0] < 0 && flat.covers(image));
    }
  }

  @Test
  void anOctantALuneAndAHemisphereHaveTheirAreas() {
    assertThat(hull(lattice(90, 0)).area()).isCloseTo(Math.PI / 2, within(1e-5));
    assertThat(hull(lattice(120, -90)).area()).isCloseTo(4 * Math.PI / 3, within(1e-5));
    assertThat(hull(lattice(360, 0)).area()).isCloseTo(2 * Math.PI, within(1e-5));
    assertThat(lattice(360, 0)).allMatch(hull(lattice(360, 0))::contains);
  }

  @Test
  void placesAroundTheCentreHaveTheWholeSphere() {
    assertThat(hull(lattice(360, -10)).isWhole()).isTrue();
    assertThat(hull(Stations.fibonacci(4)).isWhole()).isTrue();
  }

  private static List<double[]> lattice(int east, int south) {
    return IntStream.rangeClosed(0, east / 10)
        .boxed()
        .flatMap(
            column ->
                IntStream.rangeClosed(south / 10, 9)
                    .mapToObj(row -> Globe.direction(10 * column, 10 * row)))
        .toList();
  }

  private static SphericalHull hull(List<double[]> places) {
    Samples samples = Stations.sample(places, place -> 0);
    return SphericalHull.of(samples.xs(), samples.ys());
  }
}
