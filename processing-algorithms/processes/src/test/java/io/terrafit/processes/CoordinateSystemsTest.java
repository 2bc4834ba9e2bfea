package io.terrafit.processes;

import static io.terrafit.processes.Layers.crs;
import static io.terrafit.processes.Layers.moved;
import static io.terrafit.processes.Layers.point;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultCompoundCRS;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Point;

/** Places and distances, checked against GeographicLib's geodesics and GeoTools' projections. */
class CoordinateSystemsTest {
  private static final String LON_LAT = "EPSG:4326";
  private static final String UTM = "EPSG:32632";

  private static final String NORTH_FIRST_WKT =
      "GEOGCS[\"mine\", DATUM[\"WGS_1984\", SPHEROID[\"WGS 84\", 6378137, 298.257223563]],"
          + " PRIMEM[\"Greenwich\", 0], UNIT[\"degree\", 0.017453292519943295],"
          + " AXIS[\"Lat\", NORTH], AXIS[\"Lon\", EAST]]";

  @ParameterizedTest
  @ValueSource(strings = {LON_LAT, "urn:ogc:def:crs:EPSG::4326", "CRS:84", NORTH_FIRST_WKT})
  void axisOrderChangesNeitherPlaceNorSlope(String name) throws FactoryException {
    CoordinateReferenceSystem crs = name.contains("[") ? CRS.parseWKT(name) : CRS.decode(name);
    boolean northFirst = !name.equals("CRS:84");
    List<Point> points =
        Layers.scatter(new Envelope(10, 10.1, 50, 50.1), 30, (x, y) -> x).stream()
            .map(p -> northFirst ? point(p.getY(), p.getX(), p.getX()) : p)
            .toList();
    ReferencedEnvelope extent =
        northFirst
            ? new ReferencedEnvelope(50, 50.1, 10, 10.1, crs)
            : new ReferencedEnvelope(10, 10.1, 50, 50.1, crs);

    Run run = Run.fit(Layers.shapes(crs, points), "extent", extent, "cell", 0.01);

    assertThat(run.at(10.025, 50.075)).isCloseTo(10.025, within(1e-4));
    assertThat(CRS.getAxisOrder(run.coverage("surface").getCoordinateReferenceSystem()))
        .isEqualTo(CRS.AxisOrder.EAST_NORTH);
    assertThat(Hints.getSystemDefault(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER)).isNull();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aNorthFirstProjectionIsTurnedWithOrWithoutItsCode(boolean coded) throws FactoryException {
    String wkt = CRS.decode("EPSG:3035").toWKT();
    CoordinateReferenceSystem crs =
        CRS.parseWKT(coded ? wkt : wkt.replaceAll(",\\s*AUTHORITY\\[[^]]*]", ""));
    List<Point> points = Layers.scatter(new Envelope(3.2e6, 3.21e6, 4.3e6, 4.31e6), 9, (n, e) -> e);
    Point at = moved(point(4_302_000, 3_207_000, 0), "EPSG:3035", "EPSG:4258");

    assertThat(
            Run.predict(Layers.shapes(crs, points), Layers.shapes(crs("EPSG:4258"), List.of(at))))
        .containsExactly(new double[] {4_302_000}, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"10, 60", "180, -17", "-179.99, 70", "0, 89.99", "33, -90"})
  void lonLatAnisotropyIsAbsentAnywhere(double longitude, double latitude) {
    List<Point> cross = new ArrayList<>();
    for (int azimuth = 0; azimuth < 360; azimuth += 90) {
      cross.add(away(longitude, latitude, azimuth, 10_000, azimuth % 180 / 90.0));
    }
    SimpleFeatureCollection spot =
        Layers.shapes(crs(LON_LAT), List.of(point(longitude, latitude, 0)));

    double[] fit =
        Run.predict(
            Layers.shapes(crs(LON_LAT), cross),
            spot,
            "method",
            "wqisa",
            "hermite-derivatives",
            null,
            "weight-function",
            "inverse-distance",
            "neighbours",
            4,
            "spans",
            4);

    assertThat(fit[0]).isCloseTo(0.5, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, 10, 60, 0.01",
    "EPSG:4326, 180, -17, 0.01",
    "EPSG:4807, 2, 47, 0.01",
    "EPSG:3857, 10, 60, 1000",
    "EPSG:32662, 10, 60, 1000"
  })
  void slopeAndAspectAreTrueToTheGround(String code, double lon, double lat, double cell) {
    List<Point> points = tilted(lon, lat).stream().map(p -> moved(p, LON_LAT, code)).toList();
    Point centre = moved(point(lon, lat, 0), LON_LAT, code);

    Run run = Run.fit(Layers.shapes(crs(code), points), "cell", cell, "outputs", "slope,aspect");

    assertThat(run.at("slope", centre.getX(), centre.getY())).isCloseTo(45, within(0.02));
    assertThat(run.at("aspect", centre.getX(), centre.getY())).isCloseTo(210, within(0.1));
    assertThat(run.cells("slope")).hasSizeLessThan(5000);
  }

  @Test
  void aGridAroundAPoleTakesInAllLongitudes() {
    Run run = Run.fit(Layers.shapes(crs(LON_LAT), tilted(0, 90)), "cell", 0.05);

    assertThat(run.report()).contains("\"extent\": [-180, 89.9, 180, 90]");
    assertThat(Arrays.copyOf(run.cells("surface"), 7200)).doesNotContain(Run.NODATA);
  }

  @Test
  void longitudesFromZeroTo360StaySo() {
    List<Point> points = Layers.scatter(new Envelope(250, 251, 30, 31), 20, (x, y) -> y);

    Run run = Run.fit(Layers.shapes(crs(LON_LAT), points), "cell", 0.25);

    assertThat(run.report()).contains("\"extent\": [250, 30, 251, 31]");
    assertThat(run.at(250.6, 30.6)).isCloseTo(30.625, within(0.005));
  }

  @Test
  void projectedDataAcrossTheDateLineGetsANarrowGrid() {
    List<Point> points =
        tilted(-179.97, -17).stream().map(p -> moved(p, LON_LAT, "EPSG:32701")).toList();

    Run run = Run.fit(Layers.shapes(crs("EPSG:32701"), points), "to-crs", LON_LAT, "cell", 0.05);

    assertThat(run.report()).contains("\"extent\": [179.9, -17.1, 180.15, -16.9]");
  }

  @Test
  void aNorthFirstCoverageComesBackEastFirst() throws FactoryException {
    float[][] cells = {{1, 2, 3}, {4, 5, 6}};
    GridCoverage2D northFirst =
        new GridCoverageFactory()
            .create("dem", cells, new ReferencedEnvelope(50, 52, 10, 13, CRS.decode(LON_LAT)));

    Run run = Run.fit(null, "coverage", northFirst);

    assertThat(run.report()).contains("\"extent\": [10, 50, 13, 52]");
    assertThat(run.cells("surface")).containsExactly(new double[] {1, 2, 3, 4, 5, 6}, within(1e-5));
  }

  @Test
  void heightsInFeetJoinHeightsInMetres() {
    List<Point> metres = Layers.scatter(new Envelope(5e5, 501e3, 0, 1000), 9, (x, y) -> 30.48);
    List<SimpleFeatureCollection> data =
        List.of(
            Layers.shapes(new DefaultCompoundCRS("m", crs(UTM), crs("EPSG:5703")), metres),
            Layers.shapes(
                new DefaultCompoundCRS("ft", crs(UTM), crs("EPSG:8228")),
                List.of(point(500_450, 450, 100))));

    assertThat(Run.fit(data, "cell", 100).at(500_450, 450)).isCloseTo(30.48, within(1e-5));
  }

  @Test
  void mixedCrsPutsTheRidgeInItsPlace() {
    List<Point> flat =
        Layers.scatter(new Envelope(5e5, 501_000, 5.5e6, 5_501_000), 60, (x, y) -> 0).stream()
            .filter(p -> Math.abs(p.getX() - 500_505) > 100)
            .toList();
    Point south = moved(point(500_505, 5_500_100, 50), UTM, LON_LAT);
    Point north = moved(point(500_505, 5_500_900, 50), UTM, LON_LAT);
    Object ridge = Layers.SHAPES.createLineString(south.union(north).getCoordinates());
    Point low = moved(point(500_200, 5_500_200, 0), UTM, "EPSG:3857");
    Point high = moved(point(500_800, 5_500_800, 0), UTM, "EPSG:3857");

    Run run =
        Run.fit(
            List.of(Layers.shapes(crs(UTM), flat), Layers.shapes(crs(LON_LAT), List.of(ridge))),
            "extent",
            new ReferencedEnvelope(low.union(high).getEnvelopeInternal(), crs("EPSG:3857")),
            "cell",
            10,
            "snap",
            true);

    assertThat(run.at(500_505, 5_500_505)).isCloseTo(50, within(2.0));
    assertThat(run.at(500_225, 5_500_505)).isCloseTo(0, within(5.0));
    assertThat(run.cells("surface")).hasSizeBetween(60 * 60, 62 * 62);
  }

  @Test
  void toCrsAndAMaskInAThirdSystemMeetOnTheGround() {
    List<Point> points =
        Layers.scatter(new Envelope(5e5, 51e4, 5.5e6, 5.51e6), 20, (x, y) -> x - 5e5);
    Point inside = point(9.055, 49.705, 0);
    Object disc = moved(inside, LON_LAT, "EPSG:3857").buffer(3000);

    Run run =
        Run.fit(
            Layers.shapes(null, points),
            "crs",
            crs(UTM),
            "to-crs",
            "4326",
            "cell",
            0.01,
            "mask-polygons",
            Layers.shapes(crs("EPSG:3857"), List.of(disc)));

    assertThat(run.at(9.055, 49.705))
        .isCloseTo(moved(inside, LON_LAT, UTM).getX() - 5e5, within(0.01));
    assertThat(run.at(9.095, 49.705)).isEqualTo(Run.NODATA);
  }

  @Test
  void feetAreTheUnitOfHeightsUnlessAnotherIsNamed() {
    SimpleFeatureCollection ramp =
        Layers.shapes(
            crs("EPSG:2263"),
            Layers.scatter(new Envelope(1e6, 1.001e6, 2e5, 2.01e5), 9, (x, y) -> x - 1e6));

    assertThat(Run.fit(ramp, "cell", 100, "outputs", "slope").at("slope", 1_000_550, 200_550))
        .isCloseTo(45, within(1e-4));
    assertThat(
            Run.fit(ramp, "cell", 100, "outputs", "slope", "value-unit", "metre")
                .at("slope", 1_000_550, 200_550))
        .isCloseTo(Math.toDegrees(Math.atan(3937 / 1200.0)), within(1e-4));
  }

  /**
   * In UTM at this place true north is 2.5 degrees off the grid's, and Mercator doubles lengths.
   */
  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, dip, dip-direction, 45, 210",
    "EPSG:32632, dip, dip-direction, 45, 210",
    "EPSG:4326, dzdx, dzdy, 0.5, 0.866025",
    "EPSG:3857, dzdx, dzdy, 0.250630, 0.433376"
  })
  void measuredGradientsAreTurnedIntoThePlane(
      String code, String first, String second, double a, double b) {
    List<Object[]> rows = new ArrayList<>();
    for (int azimuth = 0; azimuth < 360; azimuth += 120) {
      rows.add(Layers.row(moved(away(11.9, 60, azimuth, 500, 0), LON_LAT, code), a, b));
    }
    List<Point> at = List.of(away(11.9, 60, 0, 500, 0), away(11.9, 60, 0, 499.9, 0));
    Point beside = away(at.get(1).getX(), at.get(1).getY(), 90, 0.02, 0);

    double[] fit =
        Run.predict(
            Layers.of(crs(code), List.of("a", "b"), rows),
            Layers.shapes(crs(LON_LAT), List.of(at.get(0), at.get(1), beside)),
            first,
            "a",
            second,
            "b");

    assertThat((fit[0] - fit[1]) / 0.1).isCloseTo(0.866, within(0.003));
    assertThat((fit[2] - fit[1]) / 0.02).isCloseTo(0.5, within(0.003));
  }

  @Test
  void metresLabelledAsDegreesAreRefusedUntilTheirSystemIsNamed() {
    SimpleFeatureCollection mislabelled =
        Layers.shapes(
            crs(LON_LAT), Layers.scatter(new Envelope(5e5, 51e4, 5e6, 501e4), 9, (x, y) -> 1));

    assertThatThrownBy(() -> Run.fit(mislabelled)).hasMessageContaining("Name its real system");
    assertThat(Run.fit(mislabelled, "crs", UTM, "cell", 1000).report())
        .contains("cannot be in degrees", "\"crs\": \"" + UTM);
  }

  @Test
  void aDeclaredSystemYieldsOnlyToAnOverride() {
    SimpleFeatureCollection data =
        Layers.shapes(crs(LON_LAT), Layers.scatter(new Envelope(0, 9, 0, 9), 9, (x, y) -> x));

    assertThat(Run.fit(data, "crs", UTM, "cell", 1).report()).contains("does not apply");
    assertThat(Run.fit(data, "crs", "none", "override-crs", true, "cell", 1).at(2.5, 7.5))
        .isCloseTo(2.5, within(1e-6));
  }

  /** Returns points on ground that rises at 45 degrees towards the azimuth 30. */
  private static List<Point> tilted(double longitude, double latitude) {
    List<Point> points = new ArrayList<>();
    for (int azimuth = 0; azimuth < 360; azimuth += 15) {
      double distance = azimuth % 2 == 0 ? 10_000 : 5000;
      double height = distance * Math.cos(Math.toRadians(azimuth - 30));
      points.add(away(longitude, latitude, azimuth, distance, height));
    }
    return points;
  }

  private static Point away(double lon, double lat, double azimuth, double metres, double z) {
    GeodesicData end = Geodesic.WGS84.Direct(lat, lon, azimuth, metres);
    return point(end.lon2, end.lat2, z);
  }
}
