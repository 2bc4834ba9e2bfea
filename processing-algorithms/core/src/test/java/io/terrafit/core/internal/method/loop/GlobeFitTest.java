package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.Stations.at;
import static io.terrafit.core.Stations.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.Stations;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.leastsquares.globe.GlobePlate;
import io.terrafit.core.internal.spatial.Globe;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import io.terrafit.core.loop.Loop;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GlobeFitTest {
  private static final Job JOB = Job.unattended();

  @Test
  void fibonacciStationsGiveTheReferenceValues() {
    Samples samples = sample(Stations.fibonacci(100), Stations::wave);

    Surface surface =
        GlobeFit.of(SampleSet.copyOf(samples), 0, Double.POSITIVE_INFINITY, 1e-11, JOB);

    assertThat(surface.heightAt(0, 90)).isCloseTo(0.996788247, within(1e-9));
    assertThat(surface.heightAt(77, -90)).isCloseTo(0.998304437, within(1e-9));
    assertThat(surface.heightAt(180, 0)).isCloseTo(-0.141663895, within(1e-9));
  }

  @Test
  void errorsAwayFromTheStationsMatchTheReference() {
    assertThat(meanMisfit(Stations::uniform)).isCloseTo(0.00815, withinPercentage(10));
    assertThat(meanMisfit(Stations::clustered)).isCloseTo(0.0603, withinPercentage(10));
  }

  static List<List<double[]>> awkwardStations() {
    List<double[]> lattice = new ArrayList<>();
    for (int latitude = -90; latitude <= 90; latitude += 15) {
      for (int longitude = 0; longitude <= 360; longitude += 15) {
        lattice.add(Globe.direction(longitude, latitude));
      }
    }
    List<double[]> twins = new ArrayList<>(Stations.fibonacci(40));
    twins.addAll(List.of(Globe.direction(179.99997, 10), Globe.direction(-179.99997, 10)));
    return List.of(
        lattice,
        twins,
        lattice.stream().filter(place -> place[2] == 0).toList(),
        Stations.uniform(300, new Random(1)).stream().filter(place -> place[0] < -0.3).toList(),
        List.of(Globe.direction(0, 90), Globe.direction(0, -90), Globe.direction(5, 0)));
  }

  @ParameterizedTest
  @MethodSource("awkwardStations")
  void theMeshIsAFineConvexSolidAndTheSurfaceMeetsEveryStation(List<double[]> places) {
    Samples samples = sample(places, Stations::wave);
    double[][] sites = Globe.directions(samples.xs(), samples.ys());

    LoopSurface net = SiteNet.spherical(sites, SiteNet.ANGLE, SiteNet.WIDEST, JOB).surface();
    Surface surface = new Loop().fit(samples);

    ControlMesh mesh = net.mesh();
    assertThat(mesh.triangleCount()).isEqualTo(2 * mesh.vertexCount() - 4);
    double[][] axes = {net.column(0), net.column(1), net.column(2)};
    for (int edge = 0; edge < 3 * mesh.triangleCount(); edge++) {
      double[] corner = Globe.vector(axes, mesh.origin(edge));
      double[] ahead = towards(axes, corner, mesh.origin(Triangulation.next(edge)));
      double[] left = towards(axes, corner, mesh.origin(Triangulation.previous(edge)));
      double[] right = towards(axes, corner, mesh.origin(Triangulation.previous(mesh.twin(edge))));
      double[] normal = Globe.unit(Globe.cross(ahead, left));
      assertThat(Math.toDegrees(Globe.arc(ahead, left))).isGreaterThan(24.999);
      assertThat(Math.sin(Globe.arc(normal, corner))).isLessThan(0.2501);
      assertThat(Globe.dot(normal, corner)).isPositive();
      assertThat(Globe.dot(normal, right)).isLessThan(1e-14);
    }
    for (double[] place : places) {
      assertThat(at(surface, place)).isCloseTo(Stations.wave(place), within(1e-8));
    }
  }

  /**
   * A spherical harmonic of degree l is an eigenfunction of both energies. With k = l (l + 1) they
   * are k (k - 1) and k times its square, so smoothing only shrinks it.
   */
  @ParameterizedTest
  @CsvSource({"100, 0", "10, 1", "20, 0.5"})
  void smoothingShrinksAHarmonicAsTheoryHasIt(double smoothing, double tension) {
    Samples samples = sample(Stations.fibonacci(800), p -> 5 + p[0] * p[1] * p[2]);

    Surface surface =
        new GlobePlate(SampleSet.copyOf(samples), JOB).fit(smoothing, tension, 1e-10, JOB);

    double energy = (1 - tension) * Math.pow(samples.spacing(), 2) * 12 * 11 + tension * 12;
    double expected = 1 / (1 + smoothing * energy * 4 * Math.PI / 800);
    assertThat((at(surface, 1, 1, 1) - 5) * Math.pow(3, 1.5))
        .isCloseTo(expected, withinPercentage(10));
  }

  @Test
  void smoothingRunsFromInterpolationToTheWeightedMean() {
    Samples even = sample(Stations.clustered(200, new Random(1)), Stations::wave);
    Samples samples = even.reweighted(i -> even.z(i) > 0.5 ? 10 : 1);
    GlobePlate plate = new GlobePlate(SampleSet.copyOf(samples), JOB);

    Surface loose = plate.fit(0, 0, 1e-10, JOB);
    Surface stiff = plate.fit(1e12, 0, 1e-10, JOB);

    double sum = IntStream.range(0, 200).mapToDouble(i -> samples.weight(i) * samples.z(i)).sum();
    double mean = sum / IntStream.range(0, 200).mapToDouble(samples::weight).sum();
    for (int i = 0; i < samples.size(); i++) {
      assertThat(loose.heightAt(samples.x(i), samples.y(i))).isCloseTo(samples.z(i), within(2e-3));
      assertThat(stiff.heightAt(samples.x(i), samples.y(i))).isCloseTo(mean, within(2e-3));
    }
  }

  @Test
  void aMeshBeyondTheHeapIsRefused() {
    assertThatThrownBy(() -> SiteNet.requireRoom(SiteDomain.SPHERE, 1_000_000, 256 << 20))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("-Xmx");
  }

  private static double[] towards(double[][] axes, double[] from, int vertex) {
    return Globe.sum(1, Globe.vector(axes, vertex), -1, from);
  }

  private static double meanMisfit(BiFunction<Integer, Random, List<double[]>> layout) {
    return IntStream.rangeClosed(1, 5)
        .mapToObj(seed -> sample(layout.apply(300, new Random(seed)), Stations::wave))
        .mapToDouble(samples -> Stations.misfit(new Loop().fit(samples)))
        .average()
        .orElseThrow();
  }
}
