package io.terrafit.geoserver;

import static io.terrafit.geoserver.Data.AREA;
import static io.terrafit.geoserver.Data.NODATA;
import static io.terrafit.geoserver.Data.cells;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleBinaryOperator;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.geotools.api.data.Query;
import org.geotools.api.filter.Filter;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.Processors;
import org.geotools.referencing.CRS;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

/** Layers drawn live by the shipped styles. Each test names its own layer, so none shares a fit. */
class RenderingTest {
  private static final Logger LOG = Logger.getLogger("io.terrafit.processes.internal.operation");
  private static final Style HEIGHTS = Style.of("surface", "method", "HERMITE", "stretch", "false");

  /** The data, with a margin, on a web map. */
  private static final ReferencedEnvelope WEB =
      Data.box(-9_391_000, 4_368_000, -9_367_000, 4_392_000, "EPSG:3857");

  private final AtomicInteger fits = new AtomicInteger();

  @BeforeEach
  void countTheLoggedFits() {
    LOG.setFilter(entry -> fits.incrementAndGet() < 0);
  }

  @AfterEach
  void stopCounting() {
    LOG.setFilter(null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"surface", "error"})
  void fourTilesEqualTheWhole(String name) {
    Style style = Style.of(name);
    SimpleFeatureCollection layer = Data.points("tiled", 40);

    double[] whole = cells(style.draw(layer, WEB, 80, 60));

    double[] joined = new double[whole.length];
    for (int tile = 0; tile < 4; tile++) {
      double[] part = cells(style.draw(layer, tile(tile, 2), 40, 30));
      for (int row = 0; row < 30; row++) {
        System.arraycopy(part, 40 * row, joined, 80 * (tile / 2 * 30 + row) + tile % 2 * 40, 40);
      }
    }
    assertThat(joined).containsExactly(whole).contains(NODATA);
    List<Xml> colours = Style.file(name).all("ColorMapEntry");
    double[] drawn = Arrays.stream(whole).filter(value -> value != NODATA).sorted().toArray();
    assertThat(drawn[0]).isCloseTo(quantity(colours.get(0)), within(15.0));
    assertThat(drawn[drawn.length - 1])
        .isCloseTo(quantity(colours.get(colours.size() - 1)), within(15.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"surface", "error"})
  void drawsTheRasterThatFitMakes(String name) {
    SimpleFeatureCollection layer = Data.points("same", 30);
    Map<String, Object> made =
        Processors.createProcess(new NameImpl("terrafit", "Fit"))
            .execute(Map.of("data", layer, "extent", AREA, "cell", 700.0), null);

    GridCoverage2D drawn = Style.of(name, "stretch", "false").draw(layer, AREA, 20, 20);

    assertThat(cells(drawn))
        .containsExactly(cells(made.get(name)), within(1e-4))
        .doesNotContain(NODATA);
  }

  @Test
  void asksForEveryFeatureWithItsAttributesAndZ() {
    Query query = HEIGHTS.query(tile(0, 2));

    assertThat(query.getFilter()).isEqualTo(Filter.INCLUDE);
    assertThat(query.retrieveAllProperties()).isTrue();
    assertThat(query.getHints()).containsEntry(Hints.FEATURE_2D, false);
  }

  /** EPSG:4326 and EPSG:3035 have north first here, as under WMS 1.3. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:32632, EPSG:4326", "EPSG:32632, CRS:84", "EPSG:32632, EPSG:3857", "EPSG:32632, EPSG:3035",
    "EPSG:4326, EPSG:32632", "EPSG:4326, EPSG:4326", "CRS:84, EPSG:3035", "EPSG:3035, EPSG:3413"
  })
  void putsEveryValueInItsPlace(String layerCrs, String mapCrs)
      throws FactoryException, TransformException {
    DoubleBinaryOperator truth = (lon, lat) -> 1000 * (lon - 10) + 300 * (lat - 50);
    ReferencedEnvelope area =
        Data.box(9.9, 49.9, 10.1, 50.1, "CRS:84").transform(Data.crs(layerCrs), true);
    ReferencedEnvelope map =
        Data.box(9.96, 49.98, 10.04, 50.02, "CRS:84").transform(Data.crs(mapCrs), true);
    SimpleFeatureCollection layer =
        Data.layer("placed", area, Data.scatter(area, 30, in(layerCrs, truth)));

    GridCoverage2D drawn = HEIGHTS.draw(layer, map, 8, 6);

    boolean northFirst = CRS.getAxisOrder(Data.crs(mapCrs)) == CRS.AxisOrder.NORTH_EAST;
    int east = northFirst ? 1 : 0;
    double[] expected = new double[8 * 6];
    double[] place = new double[2];
    for (int i = 0; i < expected.length; i++) {
      int row = i / 8;
      place[east] = map.getMinimum(east) + map.getSpan(east) * (i % 8 + 0.5) / 8;
      place[1 - east] = map.getMaximum(1 - east) - map.getSpan(1 - east) * (row + 0.5) / 6;
      expected[i] = in(mapCrs, truth).applyAsDouble(place[0], place[1]);
    }
    assertThat(cells(drawn)).containsExactly(expected, within(0.2)); // a pixel is worth 10
    ReferencedEnvelope covered =
        drawn.getEnvelope2D().transform(map.getCoordinateReferenceSystem(), true);
    assertThat(covered.boundsEquals2D(map, 1e-6)).as("%s is %s", covered, map).isTrue();
  }

  /** The series of the transverse Mercator sends places across the world back into its zone. */
  @Test
  void drawsTheLayerOnceOnAMapOfTheWorld() {
    ReferencedEnvelope zone = Data.box(100_000, 1_000_000, 900_000, 9_000_000, "EPSG:32632");
    SimpleFeatureCollection layer = Data.layer("zone", zone, Data.scatter(zone, 20, (x, y) -> y));

    double[] world = cells(HEIGHTS.draw(layer, Data.box(-180, -90, 180, 90, "CRS:84"), 360, 180));

    assertThat(
            IntStream.range(0, world.length)
                .filter(i -> world[i] != NODATA)
                .map(i -> i % 360 - 180))
        .isNotEmpty()
        .allMatch(longitude -> Math.abs(longitude - 9) < 30);
  }

  @ParameterizedTest
  @CsvSource({"CRS:84, 360", "EPSG:3857, 40075016.68557849"})
  void repeatsWithTheWorld(String crs, double width) throws FactoryException, TransformException {
    SimpleFeatureCollection layer = Data.points("wrapped", 20);
    ReferencedEnvelope map = WEB.transform(Data.crs(crs), true);
    double[] here = cells(HEIGHTS.draw(layer, map, 10, 10));

    map.translate(width, 0);

    assertThat(here[55]).isPositive();
    assertThat(cells(HEIGHTS.draw(layer, map, 10, 10))).containsExactly(here, within(1e-3));
  }

  @Test
  void drawsALayerOnTheGlobeAcrossTheDateLine() {
    ReferencedEnvelope world = Data.box(-179, -80, 170, 80, "CRS:84");
    DoubleBinaryOperator truth =
        (lon, lat) -> 100 * Math.sin(Math.toRadians(lon)) * Math.cos(Math.toRadians(lat));
    SimpleFeatureCollection layer = Data.layer("world", world, Data.scatter(world, 50, truth));

    GridCoverage2D drawn =
        Style.of("surface", "stretch", "false", "no-error", "true")
            .draw(layer, Data.box(120, -10, 240, 10, "CRS:84"), 6, 1);

    double[] expected =
        IntStream.range(0, 6).mapToDouble(i -> truth.applyAsDouble(130 + 20 * i, 0)).toArray();
    assertThat(cells(drawn)).containsExactly(expected, within(5.0));
  }

  @Test
  void drawsNothingOfTooFewPoints() {
    Geometry first = Data.point(740_000, 4_050_000, 1);
    Geometry second = Data.point(741_000, 4_050_000, 2);
    List<List<Geometry>> layers =
        List.of(
            List.of(),
            List.of(first),
            List.of(first, second, second),
            List.of(first, second, Data.point(742_000, 4_050_000, 3)),
            Data.scatter(AREA, 5, (x, y) -> Double.NaN));

    assertThat(layers)
        .allMatch(
            shapes -> Style.of("error").draw(Data.layer("few", AREA, shapes), WEB, 8, 8) == null);
    assertThat(Style.of("error").draw(Data.points("three", 3), WEB, 8, 8)).isNotNull();
  }

  @Test
  void aFlatLayerHasOneColour() {
    SimpleFeatureCollection layer = Data.layer("flat", AREA, Data.scatter(AREA, 9, (x, y) -> 7));

    assertThat(cells(Style.of("surface").draw(layer, AREA, 8, 8))).containsOnly(50);
  }

  @Test
  void aWrongStyleIsAnErrorAndNotAnEmptyMap() {
    assertThatThrownBy(
            () -> Style.of("surface", "value", "depth").draw(Data.points("wrong", 9), WEB, 8, 8))
        .hasMessageContaining("wrong has no field 'depth'");
  }

  @Test
  void sixteenRequestsAtOnceShareOneFit() throws InterruptedException, ExecutionException {
    List<Style> styles = List.of(Style.of("surface"), Style.of("error"));
    CyclicBarrier start = new CyclicBarrier(16);
    List<Callable<GridCoverage2D>> requests =
        IntStream.range(0, 16)
            .<Callable<GridCoverage2D>>mapToObj(
                i ->
                    () -> {
                      start.await();
                      return styles.get(i % 2).draw(Data.points("busy", 25), tile(i, 4), 16, 16);
                    })
            .toList();

    ExecutorService server = Executors.newFixedThreadPool(16);
    List<Future<GridCoverage2D>> tiles = server.invokeAll(requests);
    server.shutdown();

    assertThat(fits).hasValue(1);
    for (int i = 0; i < 16; i++) {
      GridCoverage2D alone = styles.get(i % 2).draw(Data.points("calm", 25), tile(i, 4), 16, 16);
      assertThat(cells(tiles.get(i).get())).containsExactly(cells(alone), within(1e-3));
    }
  }

  @Test
  void fitsAnewOnlyWhenTheDataOrTheSettingsChange() {
    List<Geometry> points = Data.scatter(AREA, 20, Data::hills);
    double[] first = cells(HEIGHTS.draw(Data.layer("edited", AREA, points), AREA, 8, 8));
    Collections.reverse(points);
    SimpleFeatureCollection layer = Data.layer("edited", AREA, points);
    Style.of("error", "method", "HERMITE", "threads", "1").draw(layer, WEB, 4, 4);
    assertThat(fits).hasValue(1);

    DataUtilities.first(layer)
        .setDefaultGeometry(
            Data.point(points.get(0).getCoordinate().x, points.get(0).getCoordinate().y, 900));
    assertThat(cells(HEIGHTS.draw(layer, AREA, 8, 8))).isNotEqualTo(first);

    Style byField =
        Style.of("surface", "method", "HERMITE", "stretch", "false", "value", "elevation");
    assertThat(cells(byField.draw(layer, AREA, 8, 8))).containsExactly(first);

    DataUtilities.first(layer).setAttribute("elevation", 900.0);
    assertThat(cells(byField.draw(layer, AREA, 8, 8))).isNotEqualTo(first);
    assertThat(fits).hasValue(4);
  }

  /** Returns one of the web map's tiles, counted row by row from the north-west. */
  private static ReferencedEnvelope tile(int index, int across) {
    double side = WEB.getWidth() / across;
    int row = index / across;
    double west = WEB.getMinX() + side * (index % across);
    double north = WEB.getMaxY() - side * row;
    return Data.box(west, north - side, west + side, north, "EPSG:3857");
  }

  private static double quantity(Xml entry) {
    return Double.parseDouble(entry.attribute("quantity"));
  }

  /** Returns a function of longitude and latitude as one of a system's own coordinates. */
  private static DoubleBinaryOperator in(String crs, DoubleBinaryOperator function)
      throws FactoryException {
    MathTransform toDegrees = CRS.findMathTransform(Data.crs(crs), Data.crs("CRS:84"), true);
    return (first, second) -> {
      double[] place = {first, second};
      try {
        toDegrees.transform(place, 0, place, 0, 1);
      } catch (TransformException e) {
        throw new AssertionError(e);
      }
      return function.applyAsDouble(place[0], place[1]);
    };
  }
}
