package io.terrafit.formats.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.formats.internal.Gdal;
import io.terrafit.formats.internal.Outputs;
import io.terrafit.formats.internal.Rows;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.testing.TestData;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrsTextTest {
  @TempDir Path folder;

  private static CoordinateReferenceSystem fromGdal(String dialect, String definition)
      throws FactoryException {
    return CrsText.read(Gdal.run("gdalsrsinfo -o " + dialect, definition)).system().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "wkt_esri,32733",
    "wkt_esri,4326",
    "wkt_esri,27700",
    "wkt_esri,2263",
    "wkt_esri,25832",
    "wkt_esri,2056",
    "wkt_esri,5514",
    "wkt_esri,27572",
    "wkt_esri,3413",
    "wkt1,3035",
    "wkt2,4258"
  })
  void findsTheCodeAndPutsEastFirst(String dialect, int code) throws FactoryException {
    CoordinateReferenceSystem crs = fromGdal(dialect, "EPSG:" + code);
    assertThat(CrsText.epsgCode(Crs.of(crs))).contains(code);
    assertThat(CRS.getAxisOrder(crs)).isNotEqualTo(CRS.AxisOrder.NORTH_EAST);
  }

  @Test
  void aNameAloneDoesNotEarnACode() throws FactoryException {
    String moved = Gdal.run("gdalsrsinfo -o wkt_esri EPSG:27700").replace("400000.0", "400001.0");
    assertThat(CrsText.shortest(CrsText.read(moved))).contains("400001.0", "TOWGS84[446.448");
  }

  @ParameterizedTest
  @ValueSource(ints = {4326, 32_601, 32_760})
  void builtInSystemsEqualThoseOfTheDatabase(int code) throws FactoryException {
    assertThat(
            CRS.equalsIgnoreMetadata(
                CrsText.of(code).system().orElseThrow(), CRS.decode("EPSG:" + code, true)))
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {4326, 32_601, 32_760})
  void theUsualPrjIsKnownByHeartButNotWithOtherNumbers(int code) {
    String prj = Gdal.run("gdalsrsinfo --single-line -o wkt_esri EPSG:" + code).strip();

    assertThat(EsriWgs84.code(prj)).hasValue(code);
    assertThat(EsriWgs84.code(prj.replace("6378137.0", "6378137.05"))).isEmpty();
  }

  @Test
  void whatIsNotUnderstoodGivesANote() {
    DeclaredCrs declared = DeclaredCrs.of(Path.of("a.prj"), "Projection UTM\nZone 16");
    assertThat(declared.known().system()).isEmpty();
    assertThat(declared.note()).get().asString().contains("a.prj", "--crs");
  }

  /** GDAL writes a raster and says where its corner is; we and GDAL must then find it there. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "+proj=lcc +lat_1=43 +lat_2=45.5 +lat_0=41.75 +lon_0=-120.5 +x_0=400000 +datum=WGS84 +units=ft",
        "+proj=stere +lat_0=-90 +lat_ts=-75 +lon_0=10 +datum=WGS84",
        "+proj=tmerc +lon_0=9 +x_0=700100 +ellps=bessel +towgs84=598.1,73.7,418.2"
      })
  void aSystemWithoutACodeSurvivesReadingAndWriting(String definition)
      throws FactoryException, TransformException {
    Path source = folder.resolve("a.tif");
    Gdal.run(
        "gdal_translate -q -srcwin 0 0 1 1 -a_srs",
        definition,
        TestData.sample("jacksboro/dem.tif"),
        source);

    Path copy = folder.resolve("b.tif");
    try (Outputs outputs = new Outputs(List.of())) {
      Rows.copyRaster(source, copy, outputs);
      outputs.commit();
    }
    double[] corner = {732_000, 4_065_000};
    CRS.findMathTransform(
            Rows.open(copy).declared().system().orElseThrow(), DefaultGeographicCRS.WGS84)
        .transform(corner, 0, corner, 0, 1);
    assertThat(corner)
        .containsExactly(cornerByGdal(source), within(1e-6))
        .containsExactly(cornerByGdal(copy), within(1e-6));
  }

  private static double[] cornerByGdal(Path tiff) {
    String info = Gdal.run("gdalinfo -json", tiff).replaceAll("\\s", "");
    String corner = info.replaceFirst(".*?\"wgs84Extent\".*?\\[\\[\\[([^]]*)].*", "$1");
    return Stream.of(corner.split(",")).mapToDouble(Double::parseDouble).toArray();
  }
}
