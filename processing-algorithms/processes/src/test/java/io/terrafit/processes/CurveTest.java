package io.terrafit.processes;

import static io.terrafit.processes.Layers.point;
import static io.terrafit.processes.Layers.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;

class CurveTest {
  private static final String ALL = "curves,confidence,report";

  @Test
  void everyRowComesBackInOrderAndIsCounted() {
    List<Object[]> rows =
        List.of(
            row("MULTILINESTRING ((0 0, 1 1, 1 1, 2 0))", "bent"),
            row(null, "null"),
            row("LINESTRING EMPTY", "empty"),
            row("LINESTRING (5 5, 6 6)", "short"),
            // The bend at the inlet would pass over the whole island.
            row(
                "POLYGON ((10 0, 30 0, 30 20, 24 20, 20 2, 16 20, 10 20, 10 0), (17.9 10, 17.95 10, 17.9 10.05, 17.9 10))",
                "lake"));
    Run run =
        curve(Map.of("data", Layers.of(null, List.of("name"), rows), "outputs", "curves,report"));
    assertThat(run.rows("curves"))
        .extracting(row -> row.getAttribute("name"))
        .containsExactly("bent", "null", "empty", "short", "lake");
    assertThat(shape(run, "curves").getGeometryType()).isEqualTo("MultiLineString");
    assertThat(shape(run, "curves").getNumPoints()).isGreaterThan(10);
    assertThat(run.report())
        .contains(
            "\"empty geometry\": 2",
            "\"too few vertices\": 1",
            "\"vertices-repeated\": 1",
            "\"would become invalid\": 1",
            "in row 5.");
  }

  @Test
  void aRingAtSixtyNorthIsRoundOnTheGroundEvenAcrossTheDateLine() {
    // An octagon of radius 1 km: a degree is 55.80 km east and 111.41 km north there.
    Coordinate[] ring = new Coordinate[9];
    Arrays.setAll(
        ring,
        i ->
            new Coordinate(
                Math.IEEEremainder(180.001 + Math.cos(i % 8 * Math.PI / 4) / 55.80, 360),
                60 + Math.sin(i % 8 * Math.PI / 4) / 111.41));
    Run run =
        curve(
            Map.of(
                "data",
                Layers.shapes(
                    DefaultGeographicCRS.WGS84, List.of(Layers.SHAPES.createLineString(ring))),
                "levels",
                3));
    assertThat(shape(run, "curves").getCoordinates())
        .hasSize(65)
        .allSatisfy(
            v -> {
              assertThat(v.x).isBetween(-180.0, 180.0);
              assertThat(
                      Math.hypot(
                          55.80 * Math.IEEEremainder(v.x - 180.001, 360), 111.41 * (v.y - 60)))
                  .isBetween(0.9995, 1.0036);
            });
  }

  @Test
  void aShuffledTrackIsPutInOrderAndFreedOfItsNoise() {
    Random random = new Random(4);
    List<Object[]> rows = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      Point fix =
          point(
              2 * i + 3 * random.nextGaussian(),
              road(2 * i) + 3 * random.nextGaussian(),
              Double.NaN);
      rows.add(row(fix, Instant.ofEpochSecond(1_700_000_000L + i).toString()));
    }
    Point last = (Point) rows.get(299)[0];
    Collections.shuffle(rows, random);
    Run run =
        curve(
            Map.of(
                "data",
                Layers.of(null, List.of("time"), rows),
                "along",
                "time",
                "fixed-ends",
                true,
                "outputs",
                ALL));
    LineString track = (LineString) shape(run, "curves");
    Geometry band = shape(run, "confidence");
    assertThat(track.getEndPoint()).isEqualTo(last);
    assertThat(
            Arrays.stream(track.getCoordinates())
                .mapToDouble(v -> Math.abs(v.y - road(v.x)))
                .average()
                .orElseThrow())
        .isLessThan(1.2);
    assertThat(IntStream.range(0, 600).filter(x -> band.intersects(point(x, road(x), 0))).count())
        .isGreaterThan(500);
    assertThat(band.getArea() / track.getLength()).isBetween(2.0, 6.0);
  }

  @Test
  void eachProfileGetsItsOwnCurveAndBand() {
    Random random = new Random(5);
    List<Object[]> rows = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      rows.add(
          row(
              point(i, road(i) + 100 * (i % 2) + 3 * random.nextGaussian(), 0),
              i % 2 == 0 ? "low" : "high"));
    }
    Run run =
        curve(
            Map.of(
                "data",
                Layers.of(null, List.of("line"), rows),
                "profile",
                true,
                "track-field",
                "line",
                "outputs",
                ALL));
    double covered = 0;
    for (SimpleFeature station : run.rows("curves")) {
      double truth =
          road((Double) station.getAttribute("distance"))
              + ("high".equals(station.getAttribute("line")) ? 100 : 0);
      assertThat((Double) station.getAttribute("fit")).isCloseTo(truth, within(6.0));
      covered +=
          (Double) station.getAttribute("lower") < truth
                  && truth < (Double) station.getAttribute("upper")
              ? 1
              : 0;
    }
    assertThat(covered / run.rows("curves").size()).isGreaterThan(0.8);
    assertThat(run.rows("confidence")).hasSize(2);
  }

  @Test
  void whatCannotBeDoneIsRefusedWithItsRemedy() {
    Object lines = Layers.shapes(null, List.of("LINESTRING (0 0, 1 1, 2 0)"));
    Object points =
        Layers.of(null, List.of("time"), List.<Object[]>of(row("POINT (0 0)", "2024-02-30")));
    assertThatThrownBy(() -> curve(Map.of("data", lines, "profile", true)))
        .hasMessageContaining("are for points");
    assertThatThrownBy(() -> curve(Map.of("data", lines, "scheme", "cubic", "outputs", ALL)))
        .hasMessageContaining("needs the scheme wqisa");
    assertThatThrownBy(() -> curve(Map.of("data", points, "along", "time")))
        .hasMessageContaining("'2024-02-30' as time in row 1");
    assertThatThrownBy(() -> curve(Map.of("data", points, "along", "day")))
        .hasMessageContaining("Its fields are: time");
  }

  private static double road(double x) {
    return 40 * Math.sin(x / 100);
  }

  private static Run curve(Map<String, Object> inputs) {
    return Run.of("Curve", inputs, null);
  }

  private static Geometry shape(Run run, String output) {
    return (Geometry) run.rows(output).get(0).getDefaultGeometry();
  }
}
