package io.terrafit.processes;

import static io.terrafit.processes.Layers.crs;
import static io.terrafit.processes.Layers.moved;
import static io.terrafit.processes.Layers.point;
import static io.terrafit.processes.Layers.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** Breaklines and faults as features. */
class LinesTest {
  private static final String UTM = "EPSG:32632";
  private static final String LON_LAT = "EPSG:4326";
  private static final String MERCATOR = "EPSG:3857";
  private static final Envelope SQUARE = new Envelope(0, 100, 0, 100);

  @Test
  void aRidgeAppearsWhateverTheSystemsOfPointsLinesAndExtent() {
    Envelope site = new Envelope(500_000, 501_000, 5_500_000, 5_501_000);
    Point west = point(500_100, 5_500_505, 20);
    Point east = point(500_900, 5_500_505, 20);
    Geometry ridge =
        Layers.SHAPES.createLineString(
            Stream.of(west, east)
                .map(p -> moved(p, UTM, LON_LAT).getCoordinate())
                .toArray(Coordinate[]::new));
    Envelope extent =
        new Envelope(
            moved(point(500_000, 5_500_000, 0), UTM, MERCATOR).getCoordinate(),
            moved(point(501_000, 5_501_000, 0), UTM, MERCATOR).getCoordinate());

    Run run =
        Run.fit(
            Layers.shapes(crs(UTM), Layers.scatter(site, 60, (x, y) -> 0)),
            "breaklines",
            Layers.shapes(crs(LON_LAT), List.of(ridge)),
            "extent",
            new ReferencedEnvelope(extent, crs(MERCATOR)),
            "snap",
            true,
            "cell",
            10);

    assertThat(run.at(500_505, 5_500_505)).isCloseTo(20, within(0.1));
    assertThat(run.at(500_505, 5_500_905)).isCloseTo(0, within(1.0));
    assertThat(run.report()).contains("\"read\": 1, \"used\": 1").doesNotContain("No line of");
  }

  @Test
  void aFaultAlongAParallelBendsWithIt() {
    SimpleFeatureCollection data =
        Layers.shapes(
            crs(LON_LAT),
            Layers.scatter(new Envelope(0, 10, 58, 62), 60, (x, y) -> y < 60 ? 0 : 100));
    SimpleFeatureCollection at =
        Layers.shapes(crs(LON_LAT), List.of(point(5, 59.995, 0), point(5, 60.005, 0)));
    Object fault = Layers.shapes(crs(LON_LAT), List.of("LINESTRING(-1 60, 11 60)"));

    assertThat(Run.predict(data, at, "faults", fault))
        .containsExactly(new double[] {0, 100}, within(1e-4));
  }

  @Test
  void aLayerOfWhichNothingIsUsedEarnsAWarning() {
    Run run =
        Run.fit(points((x, y) -> x), "faults", lines("LINESTRING(9000 0, 9000 9)", "POINT(1 1)"));

    assertThat(run.report())
        .contains("No line of", "was used (skipped: 1 far from the points, 1 not a line)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"LINESTRING(0 50.5, 100 50.5)", "LINESTRING Z(0 50.5 0, 100 50.5 0)"})
  void aBreaklineWithoutTheValueFieldOrRealZHasNoHeights(String line) {
    Run run = Run.fit(elevations(), "value", "elev", "breaklines", lines(line), "cell", 1);

    assertThat(run.at(50.5, 50.5)).isCloseTo(50, within(1e-4));
    assertThat(run.report()).contains("\"value\": \"elev\"", "\"value\": \"none\"");
    assertThat(run.report().contains("--breakline-value Z")).isEqualTo(line.contains("Z"));
  }

  @Test
  void heightsComeFromTheValueFieldOrFromWhereTheOptionSays() {
    Object line =
        Layers.of(
            null,
            List.of("ELEV", "top"),
            List.<Object[]>of(row("LINESTRING Z(0 50.5 0, 100 50.5 0)", 60.0, 70.0)));
    Function<String, Run> from =
        source ->
            Run.fit(
                elevations(),
                "value",
                "elev",
                "breaklines",
                line,
                "cell",
                1,
                "breakline-value",
                source);

    assertThat(Run.fit(elevations(), "value", "elev", "breaklines", line, "cell", 1).at(50.5, 50.5))
        .isCloseTo(60, within(1e-4));
    Map.of("top", 70.0, "z", 0.0, "none", 50.0)
        .forEach(
            (source, z) ->
                assertThat(from.apply(source).at(50.5, 50.5)).isCloseTo(z, within(1e-4)));
    assertThatThrownBy(() -> from.apply("crest")).hasMessageContaining("has no field 'crest'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hermite", "least-squares"})
  void tangledBreaklinesFinishAndTheirConflictIsLocated(String method) {
    SimpleFeatureCollection tangle =
        lines(
            "LINESTRING Z(10 50.5 10, 90 50.5 10)",
            "LINESTRING Z(30.5 10 12, 30.5 90 12)",
            "LINESTRING Z(60 50.5 10, 95 50.5 10)",
            "LINESTRING Z(70 70 3, 70 70 3)",
            "LINESTRING Z(0 0 8, 100 0 8)");
    Map<String, Object> inputs =
        new HashMap<>(Map.of("data", points((x, y) -> 8), "breaklines", tangle, "cell", 1));
    inputs.putAll(Map.of("method", method, "no-error", true));
    inputs.putAll(
        "hermite".equals(method)
            ? Map.of("hermite-derivatives", "natural")
            : Map.of("paper-lambda", 1));

    Run run = Run.of("Fit", inputs, null);

    assertThat(run.at(30.5, 50.5)).isCloseTo(11, within(0.1));
    assertThat(run.at(30.5, 80.5)).isCloseTo(12, within(0.1));
    assertThat(run.at(80.5, 50.5)).isCloseTo(10, within(0.1));
    assertThat(run.report()).contains("10 and 12 at (30.5, 50.5)", "\"zero length\": 1");
  }

  @Test
  void aStepStaysSharpAndAnEmptyRingIsNodataInEveryRaster() {
    SimpleFeatureCollection data =
        Layers.shapes(
            null,
            Layers.scatter(SQUARE, 80, (x, y) -> x < 50 ? 0 : 100).stream()
                .filter(p -> !new Envelope(70, 80, 70, 80).contains(p.getCoordinate()))
                .toList());
    Object faults =
        lines("LINESTRING(50 0, 50 100)", "POLYGON((70 70, 80 70, 80 80, 70 80, 70 70))");

    Run run =
        Run.fit(
            data, "faults", faults, "cell", 1, "no-error", false, "outputs", "surface,error,slope");

    for (double y = 0.5; y < 100; y++) {
      assertThat(run.at(49.5, y)).isCloseTo(0, within(1e-4));
      assertThat(run.at(50.5, y)).isCloseTo(100, within(1e-4));
      assertThat(run.at("slope", 48.5, y) + run.at("slope", 51.5, y)).isCloseTo(0, within(1e-3));
    }
    for (String raster : List.of("surface", "error", "slope")) {
      assertThat(Arrays.stream(run.cells(raster)).filter(cell -> cell == Run.NODATA)).hasSize(100);
      assertThat(run.at(raster, 70.5, 79.5)).isEqualTo(Run.NODATA);
    }
  }

  @Test
  void a3dBreaklineBeyondThePointsWidensTheRaster() {
    Run run =
        Run.fit(
            points((x, y) -> 0),
            "breaklines",
            lines("LINESTRING Z(0 130 5, 100 130 5)"),
            "cell",
            1);

    assertThat(run.at(50.5, 129.5)).isCloseTo(5, within(0.3));
  }

  private static SimpleFeatureCollection points(DoubleBinaryOperator value) {
    return Layers.shapes(null, Layers.scatter(SQUARE, 40, value));
  }

  private static SimpleFeatureCollection elevations() {
    return Layers.of(
        null,
        List.of("elev"),
        Layers.scatter(SQUARE, 20, (x, y) -> 0).stream().map(p -> row(p, 50.0)).toList());
  }

  private static SimpleFeatureCollection lines(String... shapes) {
    return Layers.shapes(null, List.of(shapes));
  }
}
