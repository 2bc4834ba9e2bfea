package io.terrafit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Surveys that are streamed and tiled, made small by a low count of points for a tile. */
class LargeSurveyTest {
  private static final List<Object> TILED =
      List.of("--method", "least-squares", "--tile-points", 4000);
  private static final DoubleBinaryOperator HILLS = (x, y) -> Math.sin(x) * Math.cos(y / 2);

  private Workspace work;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  @Test
  void streamingGivesTheNumbersOfARunThatKeepsEverySample() throws IOException {
    Path data = work.scatter("d.csv", 12_000, HILLS);
    Path at = work.write("at.csv", "x,y\n0.25,-3.25\n");

    Outcome streamed =
        Outcome.ok("fit", data, "-o", work.file("s.tif"), TILED, "--cell", 0.5, report("s.json"));
    Outcome.ok(
        "fit",
        data,
        "-o",
        work.file("k.tif"),
        TILED,
        "--cell",
        0.5,
        report("k.json"),
        "--residuals",
        work.file("r.csv"),
        "--mesh",
        work.file("m.ply"));
    Outcome.ok("predict", data, "--at", at, "-o", work.file("p.csv"), TILED);

    assertThat(streamed.out()).contains("12,000 rows read", "no point was thinned out");
    assertThat(work.cells("s.tif")).containsExactly(work.cells("k.tif"), within(1e-6));
    assertThat(work.cells("s.error.tif")).containsExactly(work.cells("k.error.tif"), within(1e-6));
    JsonNode facts = work.json("s.json");
    assertThat(facts.at("/samples/merged").asInt()).isPositive();
    assertThat(facts.get("inputs")).isEqualTo(work.json("k.json").get("inputs"));
    assertThat(Files.readAllLines(work.file("r.csv")))
        .hasSize(facts.at("/samples/count").asInt() + 1);
    double predicted =
        Double.parseDouble(Files.readAllLines(work.file("p.csv")).get(1).split(",")[2]);
    assertThat(predicted)
        .isCloseTo(work.valueAt("s.tif", 0.25, -3.25), within(1e-6))
        .isCloseTo(HILLS.applyAsDouble(0.25, -3.25), within(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {4000, 125_000})
  void noOutputChangesTheSurfaceAmongNearTwins(int tilePoints) throws IOException {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder("x,y,z\n");
    for (int i = 0; i < 9000; i++) {
      double x = 20 * random.nextDouble();
      double y = 20 * random.nextDouble();
      rows.append(x + "," + y + "," + HILLS.applyAsDouble(x, y) + "\n");
      if (i % 3 == 0) {
        rows.append(x + 8e-7 + "," + y + "," + (HILLS.applyAsDouble(x, y) + 0.01) + "\n");
      }
    }
    List<Object> fit =
        List.of(
            work.write("d.csv", rows.toString()),
            "--cell",
            0.5,
            "--tile-points",
            tilePoints,
            "--no-error",
            "--basis",
            "splines");
    Outcome plain = Outcome.ok("fit", fit, "-o", work.file("a.tif"));
    Outcome.ok(
        "fit",
        fit,
        "-o",
        work.file("b.tif"),
        "--residuals",
        work.file("r.csv"),
        "--mesh",
        work.file("m.ply"),
        "--slope",
        work.file("s.tif"));
    assertThat(plain.out()).contains("3,000 merged");
    assertThat(work.cells("b.tif")).isEqualTo(work.cells("a.tif"));
  }

  @Test
  void theConcaveMaskOfTilesLeavesOutABayAndKeepsEveryPoint() throws IOException {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder("x,y,z\n");
    for (int i = 0; i < 20_000; i++) {
      double x = random.nextInt(100) + 0.5;
      double y = random.nextInt(200) + 0.5;
      if (x < 30 || y < 60) {
        rows.append(x + "," + y + "," + x + "\n");
      }
    }
    Path data = work.write("d.csv", rows + rows.substring(6).replace(".5,", ".25,"));
    Outcome outcome =
        Outcome.ok(
            "fit",
            data,
            "-o",
            work.file("s.tif"),
            TILED,
            "--mask",
            "concave",
            "--cell",
            1,
            "--extent=0,0,100,200",
            "--no-error");
    double[] cells = work.cells("s.tif");
    assertThat(outcome.out()).contains("Tiles");
    assertThat(work.valueAt("s.tif", 45.5, 80.5)).isLessThan(-1e30);
    assertThat(rows.toString().lines().skip(1).map(row -> row.split(",")))
        .allMatch(
            row ->
                cells[
                        (199 - (int) Double.parseDouble(row[1])) * 100
                            + (int) Double.parseDouble(row[0])]
                    > -1);
  }

  @ParameterizedTest
  @ValueSource(ints = {4000, 125_000})
  void krigingSaysWhereItHadToAssumeNoise(int tilePoints) throws IOException {
    Path data = work.scatter("d.csv", 9000, HILLS);
    String given =
        "--method kriging --smoothness 8 --range 30 --nugget 0 --nugget-mode fixed --anisotropy 1 --anisotropy-azimuth 0 --local-anisotropy 0 --drift constant";
    Outcome outcome =
        Outcome.ok(
            "fit",
            data,
            "-o",
            work.file("s.tif"),
            "--tile-points",
            tilePoints,
            "--cell",
            2,
            "--no-error",
            List.of(given.split(" ")));
    assertThat(outcome.out()).contains("a little noise was assumed");
  }

  @Test
  void aWindowFitsOnlyItsTiles() throws IOException {
    Path data = work.scatter("d.csv", 20_000, HILLS);

    Outcome.ok(
        "fit",
        data,
        "-o",
        work.file("s.tif"),
        TILED,
        "--cell",
        0.5,
        "--extent=-9,-9,-7,-7",
        "--no-error",
        report("s.json"));

    assertThat(work.json("s.json").at("/tiles/fitted").asInt()).isEqualTo(1);
    assertThat(work.json("s.json").at("/tiles/count").asInt()).isEqualTo(16);
  }

  @Test
  void degreesInTwoFilesWithALakeAreMaskedByDistance() throws IOException {
    Random random = new Random(1);
    StringBuilder[] files = {new StringBuilder("lon,lat,z\n"), new StringBuilder("lon,lat,z\n")};
    for (int i = 0; i < 12_000; i++) {
      double east = random.nextDouble();
      double north = random.nextDouble();
      if (Math.hypot(east - 0.5, north - 0.5) > 0.2) {
        files[i % 2].append(10 + east).append(',').append(50 + north).append(',');
        files[i % 2].append(100 * east).append('\n');
      }
    }

    Outcome.ok(
        "fit",
        work.write("a.csv", files[0].toString()),
        work.write("b.csv", files[1].toString()),
        "-o",
        work.file("s.tif"),
        TILED,
        "--cell",
        0.02,
        "--max-distance",
        3000,
        "--report",
        work.file("r.html"));

    assertThat(work.valueAt("s.tif", 10.11, 50.51)).isCloseTo(11, within(0.01));
    assertThat(work.valueAt("s.tif", 10.51, 50.51)).isLessThan(-1e30);
    assertThat(work.file("r.html"))
        .content()
        .containsPattern("a random 4,\\d+ of the 10,\\d+ data");
  }

  @Test
  void repeatsThatLeaveFewPointsAreFittedInOnePiece() throws IOException {
    String rows = "0,0,1\n10,0,2\n0,10,3\n10,10,4\n".repeat(3000);
    Path data = work.write("d.csv", "x,y,z\n" + rows);

    Outcome outcome = Outcome.ok("fit", data, "-o", work.file("s.tif"), TILED, "--cell", 2);

    assertThat(outcome.out()).contains("11,996 merged").doesNotContain("Tiles");
    assertThat(work.valueAt("s.tif", 5, 5)).isCloseTo(2.5, within(1e-5));
  }

  @Test
  void aSurveyKeptWholeSaysWhy() throws IOException {
    Path data = work.scatter("d.csv", 9000, (x, y) -> x + y);

    Outcome outcome =
        Outcome.ok(
            "fit", data, "-o", work.file("s.tif"), TILED, "--levels", 3, "--no-error", "--cell", 2);

    assertThat(outcome.out()).contains("because --levels asks for one mesh");
  }

  private List<Object> report(String name) {
    return List.of("--report", work.file(name));
  }
}
