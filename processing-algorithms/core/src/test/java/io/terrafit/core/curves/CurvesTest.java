package io.terrafit.core.curves;

import static io.terrafit.core.curves.Figures.even;
import static io.terrafit.core.curves.Figures.farthest;
import static io.terrafit.core.curves.Figures.line;
import static io.terrafit.core.curves.Figures.ring;
import static io.terrafit.core.curves.Figures.smooth;
import static io.terrafit.core.curves.Figures.turns;
import static io.terrafit.core.curves.Figures.wkt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.curves.Curves.Scheme;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;

class CurvesTest {
  private static final Settings QUADRATIC = Settings.NONE.with(Curves.SCHEME, Scheme.QUADRATIC);
  private static final List<Settings> BOTH = List.of(Settings.NONE, QUADRATIC);

  /** The bulge is (cos a + 1 / cos a) / 2 - 1 with a = π / n, and never grows after one level. */
  @ParameterizedTest
  @CsvSource({"3, 0.25", "4, 0.0606602", "6, 0.0103630", "8, 0.0031359"})
  void pointsOnACircleGiveTheReferenceBulge(int points, double bulge) {
    for (Settings scheme : BOTH) {
      for (int levels : new int[] {1, 6}) {
        Geometry curve = smooth(ring(even(points), () -> 1), scheme.with(Curves.LEVELS, levels));
        DoubleSummaryStatistics radii =
            Arrays.stream(curve.getCoordinates())
                .mapToDouble(v -> Math.hypot(v.x, v.y))
                .summaryStatistics();
        assertThat(curve.getNumPoints()).isEqualTo((points << levels) + 1);
        assertThat(radii.getMax() - 1).isCloseTo(bulge, within(1e-7));
        assertThat(radii.getMin()).isCloseTo(1, within(1e-12));
      }
    }
  }

  @Property(tries = 30, seed = "1")
  void theQuadraticKeepsAConvexRingConvex(@ForAll long seed) {
    Random random = new Random(seed);
    Geometry hull =
        line(12, i -> new Coordinate(9 * random.nextDouble(), random.nextDouble())).convexHull();
    Geometry curve = smooth(hull, QUADRATIC);
    assertThat(curve.getNumPoints()).isGreaterThan(hull.getNumPoints());
    assertThat(turns(curve).getMax()).isNegative();
  }

  @Property(tries = 30, seed = "2")
  void aJaggedRingKeepsItsVerticesAndStaysValid(@ForAll long seed) {
    Random random = new Random(seed);
    Polygon star = ring(random.doubles(40).sorted().toArray(), () -> 1 + 9 * random.nextDouble());
    for (Settings scheme : BOTH) {
      Geometry curve = smooth(star, scheme);
      assertThat(curve.getCoordinates())
          .containsSubsequence(star.getCoordinates())
          .hasSizeGreaterThan(100);
      assertThat(curve.isValid()).isTrue();
    }
  }

  @Test
  void aRingIsSmoothEverywhereWhereverItStarts() {
    Geometry ring = wkt("POLYGON ((0 0, 10 0, 11 1, 12 8, 6 5, 1 9, 0 0))");
    Geometry other = wkt("POLYGON ((12 8, 11 1, 10 0, 0 0, 1 9, 6 5, 12 8))");
    for (Settings scheme : BOTH) {
      Geometry curve = smooth(ring, scheme);
      assertThat(List.of(turns(curve).getMin(), turns(curve).getMax()))
          .allMatch(turn -> Math.abs(turn) <= 8);
      assertThat(smooth(other, scheme).norm()).isEqualTo(curve.norm());
    }
  }

  @Test
  void aLongSegmentBesideAShortOneDoesNotSwingOut() {
    Geometry strip = wkt("POLYGON ((0 0, 1000 0, 1000 1, 0 1, 0 0))");
    for (Settings scheme : BOTH) {
      Geometry curve = smooth(strip, scheme.with(Curves.LEVELS, 6));
      assertThat(farthest(curve, strip)).isBetween(0.3, 0.51);
    }
  }

  @Test
  void theCurveIsWrittenWithinTheTolerance() {
    Geometry line = wkt("LINESTRING (0 0, 40 30, 45 28, 100 60, 120 0, 180 10)");
    for (Settings scheme : BOTH) {
      Geometry limit = smooth(line, scheme.with(Curves.LEVELS, 9));
      assertThat(farthest(limit, smooth(line, scheme.with(Curves.TOLERANCE, 0.05))))
          .isBetween(0.005, 0.05);
    }
  }

  @Test
  void onlyTheQuadraticKeepsAStraightRunStraight() {
    Geometry kinked = wkt("LINESTRING (0 1, 1 1, 2 1, 3 1, 4 2, 5 4)");
    assertThat(smooth(kinked, QUADRATIC).getEnvelopeInternal().getMinY()).isEqualTo(1);
    assertThat(smooth(kinked, Settings.NONE).getEnvelopeInternal().getMinY()).isLessThan(0.99);
  }

  @Test
  void sharpTurnsCanStayCorners() {
    Geometry square = wkt("POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))");
    assertThat(smooth(square, Settings.NONE.with(Curves.CORNER_ANGLE, 80))).isEqualTo(square);
    assertThat(smooth(square, Settings.NONE.with(Curves.CORNER_ANGLE, 100)).getArea())
        .isGreaterThan(1.5);
  }

  @Test
  void neighboursKeepTheirBorderAndLinesKeepApart() {
    List<Geometry> curves =
        Curves.smooth(
            List.of(
                wkt("POLYGON ((0 0, 5 0, 6 3, 4 6, 5 9, 0 9, 0 0))"),
                wkt("POLYGON ((5 0, 10 0, 10 9, 5 9, 4 6, 6 3, 5 0))"),
                wkt("LINESTRING (20 0, 30 10, 40 0)"),
                wkt("LINESTRING (20 1, 30 11)")),
            Settings.NONE,
            Job.unattended());
    Geometry border = curves.get(0).intersection(curves.get(1));
    assertThat(border.getDimension()).isOne();
    assertThat(border.getNumPoints()).isGreaterThan(20);
    assertThat(((Polygon) curves.get(0).union(curves.get(1))).getNumInteriorRing()).isZero();
    assertThat(curves.get(2).intersects(curves.get(3))).isFalse();
    assertThat(curves.get(2).getNumPoints()).isGreaterThan(3);
  }

  @Test
  void partsHolesAndHeightsAreKept() {
    Geometry lake =
        wkt("MULTIPOLYGON Z (((0 0 1, 9 0 2, 9 9 3, 0 9 2, 0 0 1), (3 3 7, 6 3 7, 5 6 7, 3 3 7)))");
    Geometry curve = smooth(lake, Settings.NONE);
    Polygon part = (Polygon) curve.getGeometryN(0);
    assertThat(curve).isInstanceOf(MultiPolygon.class);
    assertThat(part.getInteriorRingN(0).getCoordinates())
        .hasSizeGreaterThan(20)
        .allMatch(v -> v.getZ() == 7);
    assertThat(part.getExteriorRing().getCoordinates())
        .allMatch(v -> v.getZ() >= 1 && v.getZ() <= 3);
  }

  @Test
  void theResultMovesWithTheCoordinates() {
    Geometry line = wkt("LINESTRING (0 0, 4 3, 5 2, 10 6, 12 0, 13 4, 18 1)");
    AffineTransformation shift = AffineTransformation.translationInstance(500_000, 9_000_000);
    for (Scheme scheme : Scheme.values()) {
      Settings settings = Settings.NONE.with(Curves.SCHEME, scheme).with(Curves.LEVELS, 3);
      Geometry moved = smooth(shift.transform(line), settings);
      assertThat(moved.equalsExact(shift.transform(smooth(line, settings)), 1e-7))
          .as("%s", scheme)
          .isTrue();
    }
  }

  @Test
  void wqisaFindsANoisyRingAndClosesItSmoothly() {
    Random random = new Random(3);
    Polygon noisy = ring(even(400), () -> 100 + 3 * random.nextGaussian());
    Geometry curve = smooth(noisy, Settings.NONE.with(Curves.SCHEME, Scheme.WQISA));
    assertThat(curve.getCoordinates()).allMatch(v -> Math.abs(Math.hypot(v.x, v.y) - 100) < 3);
    assertThat(turns(curve).getMax()).isLessThan(10);
    assertThat(turns(curve).getMin()).isGreaterThan(-10);
  }

  @Test
  void optionsThatDoNotGoTogetherAreRefused() {
    Geometry line = wkt("LINESTRING (0 0, 1 1, 2 0)");
    assertThatThrownBy(() -> smooth(line, QUADRATIC.with(Curves.FIXED_ENDS, true)))
        .hasMessageContaining("--fixed-ends belongs to");
    assertThatThrownBy(
            () -> smooth(line, QUADRATIC.with(Curves.LEVELS, 2).with(Curves.TOLERANCE, 1)))
        .hasMessageContaining("not both");
  }
}
