package io.terrafit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One job with a gap across its tiles, and what can be done with its folder afterwards. */
class ClusterTest {
  private static final List<String> OPTIONS =
      List.of("--method=least-squares", "--tile-points=4000", "--cell=4", "--crs=EPSG:32633");
  private static final String TILE_CELLS = "--tile-cells=64";

  @TempDir static Path folder;
  private static List<Path> files;
  private static Outputs outputs;
  private static Run first;

  @BeforeAll
  static void runBothWays() throws IOException {
    files = Surveys.inMetres(Surveys.aroundALake(40_000), folder.resolve("survey"));
    Files.writeString(folder.resolve("survey/readme.txt"), "Flown in spring.");
    outputs = Outputs.in(folder);
    outputs.fitOnOneMachine(files, OPTIONS);
    first = Run.ok(job());
  }

  @Test
  void everyCellEqualsThatOfOneMachine() throws IOException {
    outputs.assertSameCells("surface");
    outputs.assertSameCells("error");
  }

  @Test
  void theTileOutsideTheHullHasNoFile() throws IOException {
    assertThat(outputs.tiles("surface")).hasSize(15);
    assertThat(outputs.tiled().resolve("surface/r0_c192.tif")).doesNotExist();
  }

  @Test
  void theSummaryAccountsForEveryRow() {
    assertThat(first.out())
        .contains("3 files: 40,001 rows read, 40,001 used, 400 merged, 0 skipped")
        .contains("such as readme.txt");
  }

  @Test
  void nothingTemporaryIsLeft() throws IOException {
    try (Stream<Path> all = Files.walk(outputs.tiled())) {
      assertThat(all.filter(Files::isRegularFile).map(file -> file.getFileName().toString()))
          .filteredOn(name -> !name.matches("r\\d+_c\\d+\\.tif"))
          .containsExactlyInAnyOrder(
              "surface.vrt",
              "surface.error.vrt",
              "report.json",
              "identity.properties",
              "plan.properties",
              "done.properties");
    }
  }

  @ParameterizedTest
  @CsvSource({"surface, surface.vrt", "error, surface.error.vrt"})
  void gdalSeesTheSameRasterInTheMosaic(String band, String mosaic) throws IOException {
    Path found = folder.resolve("found-" + band + ".asc");
    Path expected = folder.resolve("expected-" + band + ".asc");
    assertThat(Tools.run("gdal_translate", "-q", outputs.tiled().resolve(mosaic), found)).isEmpty();
    Tools.run("gdal_translate", "-q", outputs.whole(band), expected);
    assertThat(Files.mismatch(found, expected)).isEqualTo(-1);
    assertThat(Tools.run("gdalsrsinfo", "-o", "epsg", outputs.tiled().resolve(mosaic)))
        .contains("EPSG:32633");
  }

  @Test
  void aRerunWritesOnlyWhatIsMissing() throws IOException {
    List<Path> tiles = outputs.tiles("surface");
    FileTime past = FileTime.fromMillis(1_000_000);
    for (Path tile : tiles) {
      Files.setLastModifiedTime(tile, past);
    }
    Files.delete(outputs.tiled().resolve("surface/r64_c64.tif"));
    Files.delete(outputs.tiled().resolve("error/r128_c128.tif"));
    Files.delete(outputs.tiled().resolve("surface.vrt"));

    assertThat(Run.ok(job()).out()).contains(tiles.size() - 2 + " of them from an earlier run");
    assertThat(tiles)
        .filteredOn(tile -> tile.toFile().lastModified() != past.toMillis())
        .extracting(tile -> tile.getFileName().toString())
        .containsExactlyInAnyOrder("r64_c64.tif", "r128_c128.tif");
    assertThat(outputs.tiled().resolve("surface.vrt")).content().contains("r64_c64", "r0_c0");
    everyCellEqualsThatOfOneMachine();
  }

  @Test
  void aFinishedJobReadsNothing() {
    Run again = Run.ok(job());
    assertThat(again.out()).contains("holds all of this job already");
    assertThat(again.err()).isEmpty();
  }

  @Test
  void theFolderIsRefusedToOtherOptions() {
    assertThat(Run.refused(job(), "--min=290"))
        .contains("another job", "differs in the options", "another folder");
  }

  @Test
  void theFolderIsRefusedOnceAnInputHasChanged() throws IOException {
    FileTime time = Files.getLastModifiedTime(files.get(1));
    Files.setLastModifiedTime(files.get(1), FileTime.fromMillis(time.toMillis() + 5000));
    try {
      assertThat(Run.refused(job())).contains("differs in the inputs");
    } finally {
      Files.setLastModifiedTime(files.get(1), time);
    }
  }

  @Test
  void anUnfinishedFolderOfTheFirstReleaseIsRefusedAndLeftWhole() throws IOException {
    Path plan = outputs.tiled().resolve("_job/plan.properties");
    Path done = outputs.tiled().resolve("_job/done.properties");
    String stamped = Files.readString(plan);
    Path aside = Files.move(done, folder.resolve("done"));
    Files.writeString(plan, stamped.replaceAll("(?m)^engine=.*\\R", ""));
    try {
      List<Path> tiles = outputs.tiles("surface");
      assertThat(Run.refused(job())).contains("another release", "left as it is");
      assertThat(outputs.tiles("surface")).isEqualTo(tiles);
      everyCellEqualsThatOfOneMachine();
    } finally {
      Files.writeString(plan, stamped);
      Files.move(aside, done);
    }
  }

  private static List<String> job() {
    return List.of(Run.words(folder.resolve("survey"), "-o", outputs.tiled(), OPTIONS, TILE_CELLS));
  }
}
