package io.terrafit.processes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.testing.KnownSurfaces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** Where the cells lie, and which get a value. */
class GriddingTest {
  private static final SimpleFeatureCollection RAMP =
      Layers.shapes(null, Layers.scatter(new Envelope(0, 10, 0, 10), 20, (x, y) -> x));

  @Test
  void halfPixelShiftIsAbsent() {
    Run run = Run.fit(RAMP, "cell", 1);

    assertThat(Arrays.copyOf(run.cells("surface"), 11))
        .containsExactly(
            new double[] {0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5, 9.5, 0.5}, within(1e-6));
    assertThat(bounds(run)).isEqualTo(new Envelope(0, 10, 0, 10));
  }

  @Test
  void aCoverageFedBackKeepsItsGridAndValues() {
    List<Point> hills = Layers.scatter(new Envelope(0, 1, 0, 1), 30, KnownSurfaces::franke);
    Run first =
        Run.fit(Layers.shapes(null, hills.subList(1, 30)), "extent", "0.03,0.01,1,1", "cell", 0.1);

    Run second = Run.fit(null, "coverage", first.coverage("surface"));

    assertThat(first.cells("surface")).contains(Run.NODATA);
    assertThat(bounds(second)).isEqualTo(bounds(first));
    assertThat(second.cells("surface")).containsExactly(first.cells("surface"), within(1e-6));
  }

  @Test
  void extentIsExactAndTheCornerPointIsUsed() {
    List<Point> points =
        new ArrayList<>(Layers.scatter(new Envelope(4, 26, 4, 26), 9, (x, y) -> 0));
    points.add(Layers.point(30, 30, 100));

    Run run = Run.fit(Layers.shapes(null, points), "extent", new Envelope(0, 30, 0, 30), "cell", 3);

    assertThat(size(run.coverage("surface"))).containsExactly(10, 10);
    assertThat(run.at(28.5, 28.5)).isBetween(30.0, 100.0);
  }

  @Test
  void snapMovesTheEdgesToMultiplesOfTheCell() {
    assertThat(bounds(Run.fit(RAMP, "extent", "-0.5,1,7,8.2", "cell", 2, "snap", true)))
        .isEqualTo(new Envelope(-2, 8, 0, 10));
  }

  @Test
  void likeCopiesTheGridAndRefusesRivals() {
    GridCoverage2D model = Run.fit(RAMP, "extent", "0.3,1,7.3,9", "cell", 0.25).coverage("surface");

    assertThat(Run.fit(RAMP, "like", model).coverage("surface").getGridGeometry())
        .isEqualTo(model.getGridGeometry());
    assertThatThrownBy(() -> Run.fit(RAMP, "like", model, "cell", 1))
        .hasMessageContaining("cell has no place");
  }

  @Test
  void runawayGridIsRefusedAndNamesTheStray() {
    List<Point> survey =
        new ArrayList<>(
            Layers.scatter(new Envelope(5e5, 5e5 + 99, 5e6, 5e6 + 99), 30, (x, y) -> 1));
    survey.add(Layers.point(0, 0, 1));

    assertThatThrownBy(() -> Run.fit(Layers.shapes(null, survey), "cell", 1))
        .hasMessageContainingAll(
            "500,099 x 5,000,099 cells", "or more", "far from the rest, at (0, 0)");
  }

  @Test
  void tileSeamsAreAbsentInValueAndError() {
    List<Point> points =
        Layers.scatter(new Envelope(0, 100, 0, 100), 200, (x, y) -> Math.sin(x / 9) * y).stream()
            .filter(point -> Math.abs(point.getX() - 50) > 15)
            .toList();
    SimpleFeatureCollection data = Layers.shapes(null, points);
    Run whole = Run.fit(data, "cell", 1, "no-error", false);

    for (String window : List.of("0,0,50,50", "50,50,100,100", "45,10,55,20")) {
      Run tile = Run.fit(data, "cell", 1, "extent", window, "no-error", false, "threads", 1);
      Envelope box = bounds(tile);
      for (double x = box.getMinX() + 0.5; x < box.getMaxX(); x++) {
        double y = box.getMinY() + 0.5;
        assertThat(tile.at(x, y)).isEqualTo(whole.at(x, y)).isNotEqualTo(Run.NODATA);
        assertThat(tile.at("error", x, y)).isEqualTo(whole.at("error", x, y));
      }
    }
  }

  @Test
  void unsupportedFillCanBeMaskedAndHasTheLargerError() {
    List<Point> points = new ArrayList<>();
    for (double west : new double[] {0, 1000}) {
      Envelope cluster = new Envelope(west, west + 10, 0, 10);
      points.addAll(Layers.scatter(cluster, 25, (x, y) -> Math.sin(x / 3) + Math.cos(y / 2)));
    }
    SimpleFeatureCollection data = Layers.shapes(null, points);

    Run hull = Run.fit(data, "cell", 5, "no-error", false);
    Run concave = Run.fit(data, "cell", 5, "mask", "concave");
    Run near = Run.fit(data, "cell", 5, "max-distance", 20);

    assertThat(hull.at("error", 502, 2)).isGreaterThan(2 * hull.at("error", 7, 7));
    assertThat(new double[] {concave.at(502, 2), near.at(32, 2)}).containsOnly(Run.NODATA);
    assertThat(concave.at(1007, 7)).isEqualTo(hull.at(1007, 7));
    assertThat(near.at(27, 2)).isEqualTo(hull.at(27, 2));
  }

  @Test
  void polygonMaskHonoursPartsHolesAndOverlaps() {
    SimpleFeatureCollection mask =
        Layers.shapes(
            null,
            List.of(
                "MULTIPOLYGON (((0 0, 5 0, 5 5, 0 5, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1)),"
                    + " ((9 9, 12 9, 12 12, 9 12, 9 9)))",
                "POLYGON ((3 3, 7 3, 7 7, 3 7, 3 3))"));

    Run run = Run.fit(RAMP, "cell", 1, "mask-polygons", mask);

    assertThat(Arrays.stream(run.cells("surface")).filter(cell -> cell != Run.NODATA))
        .hasSize(24 + 9 + 12);
    assertThat(run.at(1.5, 1.5)).isEqualTo(Run.NODATA);
    assertThat(run.at(11.5, 11.5)).isNotEqualTo(Run.NODATA);
    assertThatThrownBy(() -> Run.fit(RAMP, "mask-polygons", RAMP))
        .hasMessageContaining("has no polygons");
  }

  @Test
  void aWindowOutsideTheMaskIsPointedOut() {
    assertThat(Run.fit(RAMP, "extent", "20,20,30,30", "cell", 1).report())
        .contains("No cell has a value");
  }

  @Test
  void slopeAspectAndCurvatureReachTheEdgeOfTheMask() {
    List<Point> points = Layers.scatter(new Envelope(0, 99, 0, 99), 30, KnownSurfaces::plane);

    Run run =
        Run.fit(
            Layers.shapes(null, points),
            "cell",
            5,
            "outputs",
            "surface,slope,aspect,curvature",
            "extent",
            "20,20,80,80",
            "max-distance",
            8);

    double[] surface = run.cells("surface");
    assertThat(surface).contains(Run.NODATA);
    assertThat(run.cells("slope")).containsExactly(masked(surface, 29.20593), within(1e-4));
    assertThat(run.cells("aspect")).containsExactly(masked(surface, 296.56505), within(1e-4));
    assertThat(run.cells("curvature")).containsExactly(masked(surface, 0), within(1e-9));
  }

  @Test
  void overshootIsReportedUnlessBounded() {
    List<Point> gauges = new ArrayList<>(List.of(Layers.point(20.9, 20.4, 80)));
    for (int i = 0; i < 25; i++) {
      gauges.add(Layers.point(10 * (i % 5), 10 * Math.floorDiv(i, 5), 0));
    }
    SimpleFeatureCollection data = Layers.shapes(null, gauges);

    Run bounded = Run.fit(data, "cell", 1, "min", 0, "max", 80);

    assertThat(Run.fit(data, "cell", 1).report()).contains("overshoots");
    assertThat(bounded.report()).doesNotContain("overshoots");
    assertThat(Arrays.stream(bounded.cells("surface"))).allMatch(cell -> cell >= 0);
  }

  @Test
  void meshCoversTheHullWithTheSurfacesHeights() {
    List<Geometry> triangles =
        Run.fit(RAMP, "outputs", "mesh").rows("mesh").stream()
            .map(row -> (Geometry) row.getDefaultGeometry())
            .toList();

    assertThat(triangles.stream().mapToDouble(Geometry::getArea).sum())
        .isCloseTo(100, within(1e-9));
    assertThat(triangles)
        .allMatch(t -> Math.abs(t.getCoordinate().getZ() - t.getCoordinate().x) < 1e-9);
  }

  private static double[] masked(double[] surface, double value) {
    return Arrays.stream(surface).map(cell -> cell == Run.NODATA ? cell : value).toArray();
  }

  private static Envelope bounds(Run run) {
    return new Envelope(ReferencedEnvelope.reference(run.coverage("surface").getEnvelope()));
  }

  private static int[] size(GridCoverage2D coverage) {
    GridEnvelope2D range = coverage.getGridGeometry().getGridRange2D();
    return new int[] {range.width, range.height};
  }
}
