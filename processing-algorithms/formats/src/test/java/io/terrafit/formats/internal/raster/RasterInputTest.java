package io.terrafit.formats.internal.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.formats.internal.Gdal;
import io.terrafit.formats.internal.Inputs;
import io.terrafit.formats.internal.Rows;
import io.terrafit.formats.internal.common.ReadOptions;
import io.terrafit.processes.internal.raster.Frame;
import io.terrafit.testing.TestData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;

class RasterInputTest {
  private static final Path DEM = TestData.sample("jacksboro/dem.tif");
  private static final String WINDOW = "-srcwin 0 0 37 21 ";
  private static final String TILES = " -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16";
  private static final String GRID =
      "ncols 3\nnrows 2\nxllcorner 10\nyllcorner 20\ncellsize 2\nNODATA_value -9\n1.5 2 -9\n4 0 6\n";
  private static final List<String> CELLS =
      List.of("11 23 1.5", "13 23 2", "11 21 4", "13 21 0", "15 21 6");

  @TempDir Path folder;

  private Path grid() throws IOException {
    return Files.writeString(folder.resolve("a.asc"), GRID);
  }

  /** GDAL's own listing of the cells is the oracle. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-ot Byte -scale 400 500 0 250 -co COMPRESS=PACKBITS",
        "-ot UInt16 -co NBITS=11 -co COMPRESS=LZW",
        "-ot Int16 -scale 0 1 -600 -599 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG -co BLOCKYSIZE=8",
        "-ot UInt32 -co COMPRESS=ZSTD -co PREDICTOR=2" + TILES,
        "-ot Int64 -scale 0 1 -600 -599 -co BIGTIFF=YES -co ENDIANNESS=BIG",
        "-ot Float32 -scale 0 8 -70 -69 -co COMPRESS=DEFLATE -co PREDICTOR=3" + TILES,
        "-ot Float32 -co NBITS=16",
        "-ot Float64 -scale 0 8 0 1 -co COMPRESS=DEFLATE -co PREDICTOR=2",
        "-ot Float64 -co COMPRESS=LZW -co PREDICTOR=3 -b 1 -b 1",
        "-of COG -co BLOCKSIZE=16"
      })
  void decodesAsGdalDoes(String options) {
    Path tiff = Gdal.translate(DEM, folder.resolve("a.tif"), WINDOW + "-a_nodata none " + options);
    Path listed = Gdal.translate(tiff, folder.resolve("a.xyz"), "-b 1");
    assertThat(Rows.of(tiff).rows).hasSize(37 * 21).isEqualTo(Rows.of(listed).rows);
  }

  @ParameterizedTest
  @ValueSource(strings = {"PIXEL", "BAND"})
  void readsTheChosenBand(String interleave) {
    Path tiff =
        Gdal.translate(
            DEM,
            folder.resolve("a.tif"),
            WINDOW
                + "-b 1 -b 1 -scale_1 0 1 5 6 -scale_2 0 1 0 1 -co COMPRESS=DEFLATE -co PREDICTOR=2 -co INTERLEAVE="
                + interleave
                + TILES);
    List<String> second = Rows.of(tiff, Settings.NONE.with(ReadOptions.BAND, 2)).rows;
    assertThat(second.subList(0, 37)).isEqualTo(Rows.of(DEM).rows.subList(0, 37));
    assertThat(Rows.of(tiff).rows).doesNotContainAnyElementsOf(second);
    assertThatThrownBy(() -> Rows.of(tiff, Settings.NONE.with(ReadOptions.BAND, 3)))
        .hasMessageContaining("--band from 1 to 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-mo AREA_OR_POINT=Area",
        "-a_srs EPSG:32633 -mo AREA_OR_POINT=Point",
        "-co PROFILE=BASELINE -co TFW=YES"
      })
  void cellsKeepTheirPlace(String options) throws IOException {
    Path tiff = Gdal.translate(grid(), folder.resolve("a.tif"), options);
    assertThat(Rows.of(tiff).rows).containsAll(CELLS);
    assertThat(
            Frame.of(Inputs.openRaster(tiff, Settings.NONE).layout()).orElseThrow().grid().extent())
        .isEqualTo(new Envelope(10, 16, 20, 24));
    assertThat(Rows.crs(tiff)).isEqualTo(options.contains("EPSG") ? "EPSG:32633" : "none");
  }

  @Test
  void scaleAndOffsetApplyToAllButNodata() throws IOException {
    Path tiff = Gdal.translate(grid(), folder.resolve("a.tif"), "-a_scale 0.5 -a_offset 100");
    assertThat(Rows.of(tiff).skipped).isEqualTo(Map.of("nodata", 1));
    assertThat(cells(tiff)).containsExactly(100.75, 101.0, Double.NaN, 102.0, 100.0, 103.0);
  }

  @Test
  void aScaledValueIsNeverTakenForNodata() throws IOException {
    Path tiff = Gdal.translate(grid(), folder.resolve("a.tif"), "-a_offset -9");
    assertThat(cells(tiff)).containsExactly(-7.5, -7.0, Double.NaN, -5.0, -9.0, -3.0);
  }

  @Test
  void blocksLeftOutOfASparseFileAreNodata() {
    Path tiff =
        Gdal.translate(
            DEM, folder.resolve("a.tif"), "-srcwin -32 0 34 2 -co SPARSE_OK=YES" + TILES);
    assertThat(Rows.of(tiff).rows).hasSize(4);
    assertThat(Rows.of(tiff).skipped).isEqualTo(Map.of("nodata", 64));
  }

  @Test
  void readsAsciiGridsAsPeopleSaveThem() throws IOException {
    assertThat(Rows.of(grid()).rows).isEqualTo(CELLS);
    String other =
        "NCOLS 3\r\nNROWS 2\r\nXLLCENTER 11\r\nYLLCENTER 21\r\nCELLSIZE 2,0\r\n1,5 2\r\n-9999 4 0 6";
    assertThat(
            Rows.of(Files.writeString(folder.resolve("b.txt"), other, StandardCharsets.UTF_16))
                .rows)
        .isEqualTo(CELLS);
    Path written = Gdal.translate(DEM, folder.resolve("dem.asc"), "-of AAIGrid");
    assertThat(Rows.of(written).rows).isEqualTo(Rows.of(DEM).rows);
    assertThat(Rows.crs(written)).isEqualTo("EPSG:32616");
  }

  @Test
  void namesACompressionThatIsNotRead() {
    Path tiff = Gdal.translate(DEM, folder.resolve("a.tif"), WINDOW + "-co COMPRESS=LZMA");
    assertThatThrownBy(() -> Rows.open(tiff))
        .hasMessageContainingAll("a.tif", "LZMA", "gdal_translate");
  }

  private static List<Double> cells(Path file) {
    List<Double> cells = new ArrayList<>();
    Inputs.openRaster(file, Settings.NONE)
        .readRows((y, row) -> Arrays.stream(row).forEach(cells::add), Job.unattended());
    return cells;
  }
}
