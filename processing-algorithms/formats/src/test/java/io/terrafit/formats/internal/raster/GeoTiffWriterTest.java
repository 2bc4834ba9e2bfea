package io.terrafit.formats.internal.raster;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.core.Job;
import io.terrafit.core.Monitor;
import io.terrafit.core.Settings;
import io.terrafit.formats.internal.Gdal;
import io.terrafit.formats.internal.Inputs;
import io.terrafit.formats.internal.Rows;
import io.terrafit.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeoTiffWriterTest {
  private static final int WIDTH = 301;
  private static final int HEIGHT = 271;

  @TempDir Path folder;

  /** Cells of 0.1 holding column + row / 1024, but for NaN in the first. */
  private static GridCoverage2D coverage(CoordinateReferenceSystem crs, Double nodata) {
    float[][] cells = new float[HEIGHT][WIDTH];
    for (int row = 0; row < HEIGHT; row++) {
      for (int column = 0; column < WIDTH; column++) {
        cells[row][column] = row + column == 0 ? Float.NaN : column + row / 1024f;
      }
    }
    ReferencedEnvelope box =
        new ReferencedEnvelope(500_000.3, 500_030.4, 9_000_000.1, 9_000_027.2, crs);
    GridCoverageFactory factory = new GridCoverageFactory();
    Map<String, Object> properties = new HashMap<>();
    if (nodata != null) {
      CoverageUtilities.setNoDataProperty(properties, nodata);
    }
    return factory.create(
        "a", factory.create("a", cells, box).getRenderedImage(), box, null, null, properties);
  }

  private Path write(GridCoverage2D coverage, long classicLimit, int threads) throws IOException {
    Path file = Files.createTempFile(folder, "out", ".tif");
    new GeoTiffWriter(coverage).write(file, classicLimit, Job.of(threads, new Monitor() {}));
    return file;
  }

  @ParameterizedTest
  @CsvSource({"0,43", "4000000000,42"})
  void gdalReadsWhatWasWritten(long classicLimit, byte version)
      throws IOException, FactoryException {
    GridCoverage2D coverage = coverage(CRS.decode("EPSG:32633", true), -9999.0);
    Path file = write(coverage, classicLimit, 3);
    assertThat(Files.readAllBytes(file))
        .isEqualTo(Files.readAllBytes(write(coverage, classicLimit, 1)));
    assertThat(Files.readAllBytes(file)[2]).isEqualTo(version);
    assertThat(Gdal.run("gdalinfo -mm", file))
        .contains(
            "Size is 301, 271",
            "Block=256x256 Type=Float32",
            "COMPRESSION=DEFLATE",
            "NoData Value=-9999",
            "ID[\"EPSG\",32633]]")
        .contains(
            "Pixel Size = (0.100000000000000,-0.100000000000000)",
            "Upper Left  (  500000.300, 9000027.200)",
            "Min/Max=0.001,300.264")
        .doesNotContain("Warning", "ERROR");
    assertThat(Gdal.run("gdallocationinfo -valonly", file, 290, 256).strip()).isEqualTo("290.25");
  }

  @Test
  void needsNeitherCrsNorNodata() throws IOException {
    Path file = write(coverage(DefaultEngineeringCRS.GENERIC_2D, null), Long.MAX_VALUE, 1);
    assertThat(Gdal.run("gdalinfo", file))
        .contains("NoData Value=nan", "Origin = (500000.2999")
        .doesNotContain("Coordinate System is");
    assertThat(Rows.crs(file)).isEqualTo("none");
  }

  @Test
  void doublesAndOddCellSizesComeBackUnchanged() throws IOException {
    Path source =
        Gdal.translate(
            TestData.sample("jacksboro/dem.tif"),
            folder.resolve("a.tif"),
            "-srcwin -2 0 30 30 -ot Float64 -scale 0 7 0 1 -a_srs EPSG:4326 -a_ullr -84.41375 36.7329 -84.38875 36.7079");
    Path file = write(Inputs.coverage(source, Settings.NONE, Job.unattended()), Long.MAX_VALUE, 2);
    assertThat(Gdal.run("gdalinfo", file))
        .contains("Type=Float64", "NoData Value=-32768", "ID[\"EPSG\",4326]]");
    assertThat(Rows.of(file).rows).hasSize(28 * 30).isEqualTo(Rows.of(source).rows);
  }
}
