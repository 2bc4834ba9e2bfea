package io.terrafit.formats.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Settings;
import io.terrafit.formats.internal.Inputs;
import io.terrafit.formats.internal.Rows;
import io.terrafit.formats.internal.common.ReadOptions;
import io.terrafit.processes.internal.input.Layer;
import io.terrafit.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableLayerTest {
  private static final List<String> CLEAN =
      List.of("1001.5 2002.25 10.5", "1003 2004.75 -11", "1005.125 2006 1200.5");

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,z\n1001.5,2002.25,10.5\n1003,2004.75,-11\n1005.125,2006,1200.5",
        "x;y;z\r\n1001,5;2002,25;10,5\r\n1003;2004,75;-11\r\n1005,125;2006;1200,5\r\n",
        "sep=;\nX;Y;Z\n1.001,5;2.002,25;10,5\n1.003;2.004,75;-11\n1.005,125;2.006;1.200,5\n;;\n",
        "x,y,z\r\"1,001.5\",\"2,002.25\",10.5\r\"1,003\",\"2,004.75\",\u221211\r\"1,005.125\",\"2,006\",\"1,200.5\"\r",
        "x,y,z\n\"1001,5\",\"2002,25\",\"10,5\"\n1003,\"2004,75\",-11\n\"1005,125\",2006,\"1200,5\"\n",
        "x\ty\tz\n1 001,5\t2\u00a0002,25\t10,5\n1 003\t2 004,75\t-11\n1 005,125\t2 006\t1 200,5\n",
        "  1001.5   2002.25 10.5\n\n 1003\t2004.75   -11  \n1005.125 2006 1.2005E+03\n\u001a",
        "1001,5 2002,25 10,5\n1003 2004,75 -11\n1005,125 2006 1200,5\n",
        "1001.5\t\t2002.25\t10.5\n1003\t\t\t2004.75\t-11\n1005.125\t2006\t\t1200.5\n",
        "1001.5, 2002.25, 10.5,\n1003, 2004.75, -11,\n1005.125, 2006, +1200.5,\n",
        "Survey of 12 May 2020, zone 16\n\nElevation,Northing (m),EASTING (m)\nm,m,m\n10.5,2002.25,1001.5\n-11,2004.75,1003\n1200.5,2006,1005.125\n",
        "# x and y in metres\n# x y z\n1001.5 2002.25 10.5\n> next\n1003 2004.75 -11\n# 1 2 3\n1005.125 2006 1200.5\n",
        "Easting (m) Northing (m) Depth (m)\n1001.5 2002.25 10.5\n1003 2004.75 -11\n1005.125 2006 1200.5\n",
        "Heights of the north field\n1001.5 2002.25 10.5 old oak\n1003 2004.75 -11 gate post\n1005.125 2006 1200.5\n",
        ",POINT_X,POINT_Y,2020\n0,1001.5,2002.25,10.5\n1,1003,2004.75,-11\n2,1005.125,2006,1200.5\n",
        "name|site_x|site_y|z\n#1|1001.5|2002.25|10.5\nname|site_x|site_y|z\n\"b|\nc\"|1003|2004.75|-11\nd|1005.125|2006|1200.5\n",
        "id,x,y,z\na,1001.5,2002.25,10.5\nb,1003,2004.75,-11\nc,1005.125,2006,1200.5\nTotal,3009.625,6013,1200\n",
        "x y z\n1001.5\t2002.25\t10.5\n1003\t2004.75\t-11\n1005.125\t2006\t1200.5\n"
      })
  void textAsPeopleSaveItGivesTheCleanResult(String text) throws IOException {
    assertThat(Rows.of(file(text)).rows).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void findsTheEncoding(String charset, boolean marked) throws IOException {
    String text = (marked ? "\ufeff" : "") + "x,y,Höhe,Ort\n1,2,3,Zürich €\n";
    Layer layer = Rows.open(Files.write(folder.resolve("a.CSV"), text.getBytes(charset)));
    assertThat(Rows.of(layer, "Höhe").rows).containsExactly("1 2 3");
    assertThat(Rows.whole(layer).get(0)).endsWith("Zürich €");
  }

  @Test
  void optionsSettleWhatIsAmbiguous() throws IOException {
    Path commas = file("x;y;z\n1,500;2,500;3,250\n");
    assertThatThrownBy(() -> Rows.of(commas))
        .hasMessageContainingAll("a.csv, line 2", "'1,500'", "--decimal");
    assertThat(Rows.of(commas, Settings.NONE.with(ReadOptions.DECIMAL, "comma")).rows)
        .containsExactly("1.5 2.5 3.25");
    assertThat(Rows.of(commas, Settings.NONE.with(ReadOptions.DECIMAL, "point")).rows)
        .containsExactly("1500 2500 3250");

    Path numbered = file("1,200,100,5\n2,210,110,6\n3,220,120,7\n");
    assertThatThrownBy(() -> Rows.of(numbered)).hasMessageContaining("--x and --y");
    Layer chosen =
        Inputs.open(numbered, Settings.NONE.with(ReadOptions.X, "3").with(ReadOptions.Y, "2"));
    assertThat(Rows.of(chosen, "z").rows).startsWith("100 200 5");

    Path odd =
        Files.write(folder.resolve("b.txt"), "Восток,Север,z\n1,2,3\n".getBytes("windows-1251"));
    Settings russian = Settings.NONE.with(ReadOptions.ENCODING, "1251");
    assertThatThrownBy(() -> Rows.of(odd, russian)).hasMessageContainingAll("'Восток'", "--x");
    assertThat(
            Rows.of(odd, russian.with(ReadOptions.X, "восток").with(ReadOptions.Y, "Север")).rows)
        .containsExactly("1 2 3");

    Path counted = file("2 1\n5 6 7\n8 9 10\n");
    assertThat(Rows.of(counted, Settings.NONE.with(ReadOptions.HEADER, 0)).rows)
        .containsExactly("5 6 7", "8 9 10");
  }

  @Test
  void missingCellsLeaveAColumnNumeric() throws IOException {
    Rows read = Rows.of(file("x,y,z\n1,1,\n2,2,NaN\n3,3,NULL\n4,4,NA\n5,5,0\n6,6\n,7,1\n"));
    assertThat(read.rows)
        .containsExactly("1 1 NaN", "2 2 NaN", "3 3 NaN", "4 4 NaN", "5 5 0", "6 6 NaN", "null 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "x,y,z/1,2,3//4,5,6m/7,8,9|line 4, column 'z': '6m' is not a number",
        "x,y,z/1,2,3/4,5,6/7,5,8,5,9,5|line 4 has 6 cells where the table has 3",
        "x,y,z/1,5,2,5,10,25/3,5,4,5,11,25|line 2 has 6 cells where the table has 3",
        "1 2 3/4 5 6/7 8|line 3 has 2 cells",
        "x,y,z,name/1,2,3,\"open/4,5,6,b/7,8,9,c|line 2 has a quote that is not closed",
        "just some words|has no row with two numbers",
        "/|is empty"
      })
  void refusalsNameTheFileAndTheLine(String text, String message) throws IOException {
    Path file = file(text.replace('/', '\n'));
    assertThatThrownBy(() -> Rows.of(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.csv", message);
  }

  @Test
  void badCellsOfUnusedColumnsDoNoHarm() throws IOException {
    assertThat(Rows.of(Rows.open(file("x,y,z,w\n1,2,3,4\n5,6,7,oops\n")), "z").rows)
        .containsExactly("1 2 3", "5 6 7");
  }

  @Test
  void wholeRowsKeepTheirTextButGetDecimalPoints() throws IOException {
    Layer layer = Rows.open(file("id;x;y;note;x\n007;1,50;2;\"a;b 1,5\";\n"));
    assertThat(Rows.names(layer)).containsExactly("id", "x", "y", "note", "x_2");
    assertThat(layer.hasZ()).isFalse();
    assertThat(Rows.whole(layer).get(0))
        .containsExactly("POINT (1.5 2)", "007", "1.50", "2", "a;b 1,5", null);
  }

  @Test
  void longitudeAndLatitudeInRangeMeanWgs84() throws IOException {
    Path file = file("LAT,Lon,rain\n50.5,10.25,3\n");
    assertThat(Rows.of(file).rows).containsExactly("10.25 50.5 3");
    assertThat(Rows.crs(file)).isEqualTo("EPSG:4326");
    assertThat(Rows.open(file).notes()).singleElement().asString().contains("EPSG:4326");
    assertThat(Rows.crs(file("lat,lon,rain\n4050000,732000,3\n"))).isEqualTo("none");
    assertThat(Rows.crs(file("x,y,rain\n50.5,10.25,3\n"))).isEqualTo("none");
    assertThat(Rows.crs(TestData.sample("jacksboro/check-points.csv"))).isEqualTo("EPSG:32616");
  }

  @Test
  void lineNumbersHoldFarIntoALargeFile() throws IOException {
    String rows = "1000.25,2000.5,3\r\n\r\n".repeat(40_000);
    Path file = file("title\r\nx,y,z\r\n" + rows + "4,5,bad\r\n" + rows);
    assertThatThrownBy(() -> Rows.of(file)).hasMessageContaining("line 80003,");
    assertThat(Rows.of(file("x,y,z\n" + rows + "4,5,\"6\"\n" + rows)).rows)
        .hasSize(80_001)
        .element(40_000)
        .isEqualTo("4 5 6");
  }
}
