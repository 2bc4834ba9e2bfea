package io.terrafit.core.internal.method.leastsquares.splines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.Scatter;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.ConjugateGradients;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.leastsquares.LeastSquares;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;

class SplineFitTest {
  private static final Job JOB = Job.unattended();

  @Test
  void theEnergyOfAQuadraticIsItsIntegral() {
    Lattice lattice = new Lattice(0, 0, 0.5, 8, 6);
    // On 4 x 3, x² + 3xy has fxx = 2 and fxy = 3, and slopes (2x + 3y, 3x).
    double[] values = nodes(lattice, (x, y) -> x * x + 3 * x * y);

    assertThat(energy(new Stiffness(1, 0, Anisotropy.NONE), lattice, values))
        .isCloseTo(12 * (4 + 2 * 9), within(1e-9));
    assertThat(energy(new Stiffness(0, 1, Anisotropy.NONE), lattice, values))
        .isCloseTo(13 * 64 + 12 * 36 + 9 * 36, within(1e-9));
  }

  @Test
  void bendingAlongTheAnisotropyCostsMoreThanAcrossIt() {
    Lattice lattice = new Lattice(0, 0, 1, 5, 5);
    Stiffness stiffness = new Stiffness(1, 0, new Anisotropy(3, 30));
    double east = Math.sin(Math.toRadians(30));
    double north = Math.cos(Math.toRadians(30));
    double[] along = nodes(lattice, (x, y) -> Math.pow(east * x + north * y, 2) / 2);
    double[] across = nodes(lattice, (x, y) -> Math.pow(north * x - east * y, 2) / 2);

    assertThat(energy(stiffness, lattice, along)).isCloseTo(25 * 9, within(1e-8));
    assertThat(energy(stiffness, lattice, across)).isCloseTo(25 / 9.0, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"20, 0", "200, 0", "0, 8", "50, 3"})
  void aWaveIsDampedAsTheTheoryOfThePlateSays(double plate, double membrane) {
    double k = 2 * Math.PI / 24;
    double[] x = new double[120 * 120];
    double[] y = new double[x.length];
    double[] z = new double[x.length];
    Arrays.setAll(x, i -> i % 120 - 59.5);
    Arrays.setAll(y, i -> Math.floorDiv(i, 120) - 59.5);
    Arrays.setAll(z, i -> Math.cos(k * (0.6 * x[i] + 0.8 * y[i])));
    Samples samples = Samples.of(x, y, z);
    Stiffness stiffness = new Stiffness(plate, membrane, Anisotropy.NONE);

    Spline fit =
        SplineFit.of(
            SampleSet.copyOf(samples), Lattice.over(samples.bounds(), 1.5), stiffness, JOB);

    assertThat(fit.heightAt(0, 0))
        .isCloseTo(1 / (1 + plate * Math.pow(k, 4) + membrane * k * k), withinPercentage(1));
  }

  @Test
  void theSettingsMeanWhatTheyDoOnTriangles() {
    Samples samples = scatter(1500, 40, 40, 1);
    Settings settings =
        new Anisotropy(2, 60)
            .addTo(Settings.NONE.with(LeastSquares.SMOOTHING, 3).with(LeastSquares.TENSION, 0.3))
            .with(LeastSquares.RESOLUTION, 0.5);
    Surface triangles = new LeastSquares(settings).fit(samples);
    Surface splines =
        SplineFit.of(
            SampleSet.copyOf(samples),
            new SplineEstimator(true)
                .lattice(SplineEstimator.around(SampleSet.copyOf(samples)), 0.5),
            Stiffness.of(settings, samples.spacing()),
            JOB);

    double apart = 0;
    double smoothedAway = 0;
    for (int i = 0; i < samples.size(); i++) {
      double height = triangles.heightAt(samples.x(i), samples.y(i));
      apart += Math.abs(splines.heightAt(samples.x(i), samples.y(i)) - height);
      smoothedAway += Math.abs(samples.z(i) - height);
    }
    assertThat(apart).isLessThan(0.06 * smoothedAway);
  }

  @Property(seed = "1", tries = 30)
  void theCoarseMatrixIsThatOfTheCoarseLattice(
      @ForAll @IntRange(min = 3, max = 9) int columns,
      @ForAll @IntRange(min = 3, max = 9) int rows) {
    Stiffness stiffness = new Stiffness(2, 0.7, new Anisotropy(2, 20));
    Stencils fine = new Stencils(2 * columns + 2, 2 * rows + 2);
    Stencils expected = new Stencils(columns + 2, rows + 2);
    stiffness.addTo(fine, 1);
    stiffness.addTo(expected, 2);

    Stencils coarse = new LatticeCoarsening(fine).coarse();

    for (int row = 0; row < expected.up; row++) {
      for (int rise = 0; rise < Stencils.BANDS; rise++) {
        assertThat(coarse.bands[row][rise])
            .containsExactly(expected.bands[row][rise], within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"15, 15, 0.1", "151, 150, 0.1", "151, 150, 1000", "900, 2, 0.1", "3, 700, 0.01"})
  void iterationsDoNotGrowWithTheLatticeOrItsShape(int width, int height, double plate) {
    Samples samples = scatter(width * height, width, height, 2);
    Lattice lattice = Lattice.over(new Envelope(0, width, 0, height), 1);

    Spline fit =
        SplineFit.of(
            SampleSet.copyOf(samples), lattice, new Stiffness(plate, 0, Anisotropy.NONE), JOB);

    assertThat((int) fit.details().get("iterations")).isBetween(1, 20);
  }

  @Test
  void oneSampleOrARowOfThemGivesASurface() {
    Lattice lattice = new Lattice(0, 0, 1, 20, 20);
    Stiffness stiffness = new Stiffness(0.01, 0, Anisotropy.NONE);
    Samples one = Samples.of(new double[] {3}, new double[] {4}, new double[] {7});
    Samples row =
        Samples.of(new double[] {2, 9, 16}, new double[] {5, 5, 5}, new double[] {1, 4, 2});

    assertThat(SplineFit.of(SampleSet.copyOf(one), lattice, stiffness, JOB).heightAt(15, 15))
        .isEqualTo(7);
    Spline ridge = SplineFit.of(SampleSet.copyOf(row), lattice, stiffness, JOB);
    assertThat(ridge.heightAt(9, 5)).isCloseTo(4, within(0.05));
    assertThat(ridge.heightAt(9, 19)).isBetween(-20.0, 20.0);
  }

  @Test
  void steeringStiffensThePlateAlongARidgeOfAnyDirection() {
    Lattice lattice = new Lattice(0, 0, 1, 12, 12);
    double east = Math.sin(Math.toRadians(30));
    double north = Math.cos(Math.toRadians(30));
    double[] ridge = nodes(lattice, (x, y) -> Math.pow(north * x - east * y, 2) / 2);
    double[] along = nodes(lattice, (x, y) -> Math.pow(east * x + north * y, 2) / 2);
    Stencils matrix = new Stencils(lattice.nodesAcross(), lattice.nodesUp());
    new Steering(lattice, ridge, 2).addTo(matrix, new Stiffness(1, 0, Anisotropy.NONE, 1));
    // The tensor has one eigenvalue; with the floor of 2 % the ratio of lengths is the root of 2.02
    // / 0.02.
    double[] product = lattice.newVector();
    matrix.multiply(along, product);
    assertThat(ConjugateGradients.dot(along, product)).isCloseTo(144 * 101, withinPercentage(0.1));
    matrix.multiply(ridge, product);
    assertThat(ConjugateGradients.dot(ridge, product))
        .isCloseTo(144 / 101.0, withinPercentage(0.1));
  }

  @Test
  void steeringFollowsWindingBanksAndKeepsAPlane() {
    Surface banks = (x, y) -> Math.tanh(3 * Math.sin(x / 6 + 2 * Math.sin(y / 9)));
    Surface plane = (x, y) -> 5 + 0.3 * x - 0.2 * y;
    Samples truth = Scatter.of(banks, 3000, 60, 2);
    assertThat(Scatter.rmse(steered(banks, 1), truth))
        .isLessThan(0.8 * Scatter.rmse(steered(banks, 0), truth));
    assertThat(Scatter.rmse(steered(plane, 1), Scatter.of(plane, 100, 60, 2))).isLessThan(1e-9);
  }

  private static Surface steered(Surface ground, double steering) {
    return SplineFit.of(
        SampleSet.copyOf(Scatter.of(ground, 2000, 60, 1)),
        new Lattice(0, 0, 0.5, 120, 120),
        new Stiffness(0.003, 0, Anisotropy.NONE, steering),
        JOB);
  }

  /** Quadratic splines with a quadratic's values at their nodes are that, but for a constant. */
  private static double[] nodes(Lattice lattice, Surface quadratic) {
    double[] values = lattice.newVector();
    for (int row = 0; row < lattice.nodesUp(); row++) {
      for (int column = 0; column < lattice.nodesAcross(); column++) {
        values[lattice.index(column, row)] =
            quadratic.heightAt(lattice.nodeX(column), lattice.nodeY(row));
      }
    }
    return values;
  }

  private static double energy(Stiffness stiffness, Lattice lattice, double... values) {
    Stencils matrix = new Stencils(lattice.nodesAcross(), lattice.nodesUp());
    stiffness.addTo(matrix, lattice.step());
    double[] product = lattice.newVector();
    matrix.multiply(values, product);
    return ConjugateGradients.dot(values, product);
  }

  private static Samples scatter(int count, double width, double height, long seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(count, 0, width).toArray();
    double[] y = random.doubles(count, 0, height).toArray();
    double[] z = new double[count];
    Arrays.setAll(z, i -> Math.sin(x[i] / 2) * Math.cos(y[i] / 3) + 0.1 * random.nextGaussian());
    return Samples.of(x, y, z);
  }
}
