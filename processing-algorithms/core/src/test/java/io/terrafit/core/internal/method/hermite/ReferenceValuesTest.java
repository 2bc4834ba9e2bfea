package io.terrafit.core.internal.method.hermite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.hermite.Hermite.Averaging;
import io.terrafit.core.hermite.Hermite.Derivatives;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.lines.LineIndex;
import io.terrafit.core.internal.spatial.mesh.Delaunay;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.math.Vector2D;

/**
 * Compares with values from an independent program that refines the whole mesh. Mesh A is the unit
 * square's corners and 20 random points; derivatives are exact and no sliver is left out.
 */
class ReferenceValuesTest {
  private static final Job JOB = Job.unattended();

  enum Variant {
    PLAIN_MEAN,
    CUBIC,
    ORDER4,
    QUINTIC,
    QUINTIC_WITH_EDGE_DATA
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1.0938e-1",
    "2, 5.8594e-3",
    "4, 2.4414e-4",
    "8, 3.0577e-5",
    "16, 4.0568e-6",
    "32, 5.2177e-7",
    "64, 6.6138e-8"
  })
  void r1MatchesThePapersTable(int perUnit, double expected) {
    double h = 1.0 / perUnit;
    Triangulation square = Delaunay.of(new double[] {0, h, 0, h}, new double[] {0, 0, h, h}, JOB);
    Analytic f =
        Analytic.monomial(1, 2, 0)
            .plus(Analytic.monomial(1, 1, 2))
            .plus(Analytic.monomial(1, 0, 4));

    assertThat(largest(errors(square, f, Variant.CUBIC, 3)))
        .isCloseTo(expected, withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "PLAIN_MEAN, 0.257764, 0.042998",
    "CUBIC, 0.195524, 0.036201",
    "ORDER4, 0.195524, 0.035202",
    "QUINTIC, 0.242137, 0.032579"
  })
  void r2ErrorsOnFranke(Variant variant, double max, double rms) {
    double[] errors = errors(meshA(1), Analytic.FRANKE, variant, 4);

    assertThat(errors).hasSize(5409);
    assertThat(largest(errors)).isCloseTo(max, within(1e-6));
    assertThat(Math.sqrt(Arrays.stream(errors).map(e -> e * e).sum() / errors.length))
        .isCloseTo(rms, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "PLAIN_MEAN, 0.33038216, 0.27891337",
    "CUBIC, 0.33082861, 0.27937106",
    "QUINTIC, 0.32574139, 0.27714288"
  })
  void r3LimitValues(Variant variant, double atCentre, double atQuarter) {
    Triangulation mesh = meshA(1);
    Subdivision.Probe limit =
        subdivide(mesh, Analytic.FRANKE, variant).probe(SubdivisionLimit.MOST_LEVELS);

    assertThat(valueAt(mesh, limit, 0.5, 0.5)).isCloseTo(atCentre, within(1e-8));
    assertThat(valueAt(mesh, limit, 0.25, 0.75)).isCloseTo(atQuarter, within(1e-8));
  }

  @Test
  void r4ThinPlateGradients() {
    Triangulation a = meshA(1);
    double[] x = IntStream.range(0, 24).mapToDouble(a::x).toArray();
    double[] y = IntStream.range(0, 24).mapToDouble(a::y).toArray();
    Samples samples = Samples.of(x, y, jets(a, Analytic.FRANKE).values());
    Triangulation mesh = Delaunay.of(samples.xs(), samples.ys(), JOB);
    PatchDomain domain = PatchDomain.opened(mesh, mesh, new LineIndex(List.of()));
    int first = IntStream.range(0, 24).filter(i -> samples.x(i) == x[4]).findAny().orElseThrow();

    Jets jets =
        new DerivativeEstimation(
                domain,
                SampleSet.copyOf(samples),
                SampleSet.copyOf(samples).zs(),
                Derivatives.NEAREST,
                false)
            .estimate(JOB);

    assertThat(jets.slope(first, 1, 0)).isCloseTo(0.02513480, within(1e-8));
    assertThat(jets.slope(first, 0, 1)).isCloseTo(-0.27390633, within(1e-8));
    Subdivision limit =
        Subdivision.of(domain, jets, new CubicPatches(mesh, jets), Averaging.AREA, JOB);
    assertThat(valueAt(mesh, limit.probe(SubdivisionLimit.MOST_LEVELS), 0.5, 0.5))
        .isCloseTo(0.34934363, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "PLAIN_MEAN, 6.8219e-5, 8.2500e-6, 3",
    "CUBIC, 9.8784e-6, 1.1550e-6, 3",
    "ORDER4, 5.9409e-7, 3.5981e-8, 4",
    "QUINTIC, 6.5007e-10, 1.8263e-11, 5",
    "QUINTIC_WITH_EDGE_DATA, 1.141e-10, 1.72e-12, 6"
  })
  void r5OrdersOfApproximation(Variant variant, double coarse, double fine, double order) {
    double atEighth = largest(errors(meshA(1.0 / 8), Analytic.WAVE, variant, 4));
    double atSixteenth = largest(errors(meshA(1.0 / 16), Analytic.WAVE, variant, 4));

    assertThat(atEighth).isCloseTo(coarse, withinPercentage(0.1));
    assertThat(atSixteenth).isCloseTo(fine, withinPercentage(0.5));
    assertThat(Math.log(atEighth / atSixteenth) / Math.log(2)).isCloseTo(order, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"0, 4.415e4", "2, 2.397e4", "4, 1.015e4"})
  void r6HessianJumpsShrink(int levels, double expected) {
    Triangulation mesh = meshA(1);
    Subdivision.Probe spline = subdivide(mesh, Analytic.FRANKE, Variant.QUINTIC).probe(levels);
    Map<List<Long>, Double> otherSide = new HashMap<>();
    double largest = 0;
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      for (Vector2D[] child : children(mesh, triangle, levels)) {
        for (int k = 0; k < 3; k++) {
          Vector2D middle = child[k].average(child[(k + 1) % 3]);
          Vector2D edge = child[(k + 1) % 3].subtract(child[k]);
          Vector2D median = child[(k + 2) % 3].subtract(middle);
          double own = curvatureAcross(spline, triangle, middle, edge, median);
          largest =
              Math.max(largest, Math.abs(own - otherSide.computeIfAbsent(key(middle), m -> own)));
        }
      }
    }

    assertThat(largest).isCloseTo(expected, withinPercentage(0.05));
  }

  @ParameterizedTest
  @CsvSource({"PLAIN_MEAN, 2", "CUBIC, 2", "ORDER4, 3", "QUINTIC, 4", "QUINTIC_WITH_EDGE_DATA, 5"})
  void r7ReproducesPolynomialsUpToItsDegree(Variant variant, int degree) {
    assertThat(largest(errors(meshA(1), Analytic.polynomial(degree, 7), variant, 3)))
        .isLessThan(1e-12);
    assertThat(largest(errors(meshA(1), Analytic.polynomial(degree + 1, 7), variant, 3)))
        .isGreaterThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource({"PLAIN_MEAN", "CUBIC", "QUINTIC"})
  void stopsWithinSinglePrecisionOfTheLimit(Variant variant) {
    Triangulation mesh = meshA(1);
    Subdivision subdivision = subdivide(mesh, Analytic.FRANKE, variant);
    Subdivision.Probe adaptive = subdivision.probe();
    Subdivision.Probe deep = subdivision.probe(SubdivisionLimit.MOST_LEVELS);
    Random random = new Random(5);
    for (int i = 0; i < 5000; i++) {
      double x = random.nextDouble();
      double y = random.nextDouble();
      assertThat(valueAt(mesh, adaptive, x, y)).isCloseTo(valueAt(mesh, deep, x, y), within(6e-8));
    }
  }

  private static Triangulation meshA(double scale) {
    double[] x = Arrays.copyOf(new double[] {0, scale, 0, scale}, 24);
    double[] y = Arrays.copyOf(new double[] {0, 0, scale, scale}, 24);
    Random random = new Random(1);
    for (int i = 4; i < 24; i++) {
      x[i] = scale * random.nextDouble();
      y[i] = scale * random.nextDouble();
    }
    return Delaunay.of(x, y, JOB);
  }

  private static Jets jets(Triangulation mesh, Analytic f) {
    int count = mesh.vertexCount();
    double[][] orders = {new double[count], new double[2 * count], new double[3 * count]};
    for (int order = 0; order < 3; order++) {
      for (int i = 0; i < orders[order].length; i++) {
        int vertex = i / (order + 1);
        int inY = i % (order + 1);
        orders[order][i] = f.at(mesh.x(vertex), mesh.y(vertex), order - inY, inY);
      }
    }
    return new Jets(orders[0], orders[1], orders[2]);
  }

  private static Subdivision subdivide(Triangulation mesh, Analytic f, Variant variant) {
    PatchDomain domain = PatchDomain.opened(mesh, mesh, new LineIndex(List.of()));
    Jets jets = jets(mesh, f);
    QuinticPatches.MidEdgeSlope exact =
        (edge, dx, dy) -> {
          double x = mesh.x(mesh.origin(edge)) + mesh.dx(edge) / 2;
          double y = mesh.y(mesh.origin(edge)) + mesh.dy(edge) / 2;
          return f.at(x, y, 1, 0) * dx + f.at(x, y, 0, 1) * dy;
        };
    Patches patches =
        switch (variant) {
          case PLAIN_MEAN, CUBIC -> new CubicPatches(mesh, jets);
          case ORDER4 -> new CubicPatches(mesh, jets).lifted(domain, JOB);
          case QUINTIC -> new QuinticPatches(mesh, jets);
          case QUINTIC_WITH_EDGE_DATA -> new QuinticPatches(mesh, jets, exact);
        };
    Averaging averaging = variant == Variant.PLAIN_MEAN ? Averaging.MEAN : Averaging.AREA;
    return Subdivision.of(domain, jets, patches, averaging, JOB);
  }

  /** Returns the error at each vertex of the mesh as refined this many times. */
  private static double[] errors(Triangulation mesh, Analytic f, Variant variant, int levels) {
    Subdivision.Probe spline = subdivide(mesh, f, variant).probe(levels);
    Map<List<Long>, Double> errors = new HashMap<>();
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      for (Vector2D[] child : children(mesh, triangle, levels)) {
        for (Vector2D at : child) {
          double value = spline.inside(triangle, at.getX(), at.getY());
          errors.put(key(at), value - f.at(at.getX(), at.getY(), 0, 0));
        }
      }
    }
    return errors.values().stream().mapToDouble(error -> error).toArray();
  }

  private static List<Vector2D[]> children(Triangulation mesh, int triangle, int levels) {
    List<Vector2D[]> children = new ArrayList<>();
    if (levels == 0) {
      children.add(
          IntStream.range(3 * triangle, 3 * triangle + 3)
              .mapToObj(edge -> new Vector2D(mesh.x(mesh.origin(edge)), mesh.y(mesh.origin(edge))))
              .toArray(Vector2D[]::new));
      return children;
    }
    for (Vector2D[] t : children(mesh, triangle, levels - 1)) {
      children.add(new Vector2D[] {t[0].average(t[1]), t[1].average(t[2]), t[2].average(t[0])});
      for (Vector2D corner : t) {
        children.add(Arrays.stream(t).map(corner::average).toArray(Vector2D[]::new));
      }
    }
    return children;
  }

  private static List<Long> key(Vector2D place) {
    return List.of(Math.round(place.getX() * 1e8), Math.round(place.getY() * 1e8));
  }

  /** Finds the normal second derivative from three directions that stay inside the child. */
  private static double curvatureAcross(
      Subdivision.Probe spline, int triangle, Vector2D middle, Vector2D edge, Vector2D median) {
    double[] weights = {45, -154, 214, -156, 61, -10}; // one-sided, and exact for quintics
    double step = 0.05;
    double[] along = new double[3];
    for (int i = 0; i < 3; i++) {
      for (int k = 0; k < weights.length; k++) {
        Vector2D at = middle.add(median.add(edge.multiply(i - 1)).multiply(k * step));
        along[i] += weights[k] * spline.inside(triangle, at.getX(), at.getY()) / (12 * step * step);
      }
    }
    double t = -median.dot(edge) / edge.lengthSquared();
    double alongAltitude =
        along[1] + t * (along[2] - along[0]) / 2 + t * t * ((along[0] + along[2]) / 2 - along[1]);
    return alongAltitude / median.add(edge.multiply(t)).lengthSquared();
  }

  private static double valueAt(Triangulation mesh, Subdivision.Probe probe, double x, double y) {
    return probe.inside(mesh.locate(x, y), x, y);
  }

  private static double largest(double[] errors) {
    return Arrays.stream(errors).map(Math::abs).max().orElseThrow();
  }
}
