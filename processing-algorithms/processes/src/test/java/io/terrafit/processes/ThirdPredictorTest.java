package io.terrafit.processes;

import static io.terrafit.processes.Layers.point;
import static io.terrafit.processes.Layers.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.Test;

class ThirdPredictorTest {
  private static final List<String> FIELDS = List.of("depth", "grade");

  /** Nothing is left to tune. */
  private static final Map<String, Object> GIVEN =
      Map.of(
          "weight-function",
          "inverse-distance",
          "neighbours",
          8,
          "power",
          2,
          "spans",
          12,
          "third-scale",
          20);

  @Test
  void boreholesGiveTheGradeAtNewSitesWithAnHonestError() {
    Random random = new Random(1);
    List<Object[]> holes = boreholes(60, 12, random);
    Run run =
        predict(holes, boreholes(400, 1, random), Map.of("weight-function", "inverse-distance"));
    double squares = 0;
    double covered = 0;
    for (SimpleFeature row : run.rows("predictions")) {
      double miss = (Double) row.getAttribute("fit") - (Double) row.getAttribute("grade");
      squares += miss * miss / 400;
      covered += Math.abs(miss) <= 1.96 * (Double) row.getAttribute("error") ? 1 / 400.0 : 0;
    }
    // The swing with depth alone, which no fit over x and y can follow, is 7.
    assertThat(Math.sqrt(squares)).isLessThan(3);
    assertThat(covered).isBetween(0.9, 0.99);
    assertThat(run.report())
        .contains("\"method\": \"wqisa\"", "\"used\": 720", "\"merged\": 0", "\"third-scale\"");
  }

  @Test
  void datesCountAsDaysInAnyOrderOfRows() {
    List<Object[]> days = boreholes(12, 6, new Random(2));
    days.forEach(row -> row[1] = Math.rint((Double) row[1]));
    List<Object[]> dates = new ArrayList<>();
    days.forEach(
        row ->
            dates.add(
                0,
                row(
                    row[0],
                    LocalDate.of(2024, 1, 1).plusDays(Math.round((Double) row[1])).toString(),
                    row[2])));
    Object place = point(400, 300, Double.NaN);
    SimpleFeature byDay =
        predict(days, List.<Object[]>of(row(place, 10.5, null)), GIVEN).rows("predictions").get(0);
    List<SimpleFeature> byDate =
        predict(
                dates,
                List.of(row(place, "2024-01-11T14:00+02:00", null), row(place, "", null)),
                GIVEN)
            .rows("predictions");
    for (String field : List.of("fit", "error")) {
      assertThat((Double) byDate.get(0).getAttribute(field))
          .isCloseTo((Double) byDay.getAttribute(field), within(1e-9));
      assertThat(byDate.get(1).getAttribute(field)).isNull();
    }
    assertThatThrownBy(() -> predict(dates, days, GIVEN))
        .hasMessageContaining("The data has dates as depth");
  }

  @Test
  void whatCannotGoWithItIsRefused() {
    List<Object[]> holes = boreholes(5, 4, new Random(3));
    assertThatThrownBy(() -> predict(holes, holes, Map.of("method", "kriging")))
        .hasMessageContaining("third-field belongs to the method wqisa");
    assertThatThrownBy(() -> predict(holes, holes, Map.of("value", "depth")))
        .hasMessageContaining("is also its value");
    assertThatThrownBy(() -> predict(holes.subList(0, 9), holes, GIVEN))
        .hasMessageContaining("at least 10");
    assertThatThrownBy(
            () -> predict(holes, holes, Map.of("at", Layers.shapes(null, List.of("POINT (1 1)")))))
        .hasMessageContaining("has no field 'depth'");
  }

  @Test
  void dataAroundTheGlobeIsRefused() {
    List<Object[]> world =
        IntStream.range(0, 12)
            .mapToObj(i -> row(point(30 * i - 170, 5 * i, Double.NaN), 1.0 * i, 2.0))
            .toList();
    assertThatThrownBy(() -> predict(world, world, Map.of("crs", "EPSG:4326")))
        .hasMessageContaining("too wide for one plane");
  }

  private static List<Object[]> boreholes(int sites, int each, Random random) {
    List<Object[]> rows = new ArrayList<>();
    for (int site = 0; site < sites; site++) {
      double x = 1000 * random.nextDouble();
      double y = 1000 * random.nextDouble();
      for (int k = 0; k < each; k++) {
        double depth = 30 * (k + random.nextDouble()) / each;
        double grade = 10 * Math.sin(depth / 4 + x / 900) + 4 * Math.cos(y / 300);
        rows.add(row(point(x, y, Double.NaN), depth, grade + random.nextGaussian()));
      }
    }
    return rows;
  }

  private static Run predict(List<Object[]> data, List<Object[]> at, Map<String, Object> more) {
    Map<String, Object> inputs = new HashMap<>();
    inputs.put("data", Layers.of(null, FIELDS, data));
    inputs.put("at", Layers.of(null, FIELDS, at));
    inputs.put("third-field", "depth");
    inputs.put("outputs", "predictions,report");
    inputs.putAll(more);
    return Run.of("Predict", inputs, null);
  }
}
