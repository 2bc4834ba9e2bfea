package io.terrafit.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.terrafit.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;

/** A test's folder: it makes the inputs, and reads the outputs with GDAL. */
record Workspace(Path folder) {
  private static final ObjectMapper JSON = new ObjectMapper();

  Path file(String name) {
    return folder.resolve(name);
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(file(name), text);
  }

  /** Writes the corners of the square from -10 to 10, and points scattered in it. */
  Path scatter(String name, int count, DoubleBinaryOperator value) throws IOException {
    Random random = new Random(2);
    StringBuilder text = new StringBuilder("x,y,z\n");
    for (int i = 0; i < count; i++) {
      double x = 20 * (i < 4 ? i & 1 : random.nextInt(1000) / 1000.0) - 10;
      double y = 20 * (i < 4 ? i >> 1 : random.nextInt(1000) / 1000.0) - 10;
      text.append(x).append(',').append(y).append(',').append(value.applyAsDouble(x, y));
      text.append('\n');
    }
    return write(name, text.toString());
  }

  /** Lists all files and folders, hidden ones too. */
  List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  JsonNode json(String name) throws IOException {
    return parse(Files.readString(file(name)));
  }

  static JsonNode parse(String text) throws IOException {
    return JSON.readTree(text);
  }

  JsonNode gdalinfo(String name) throws IOException {
    return parse(Tools.run("gdalinfo", "-json", file(name)));
  }

  /** Returns a raster's values row by row. */
  double[] cells(String name) {
    return Tools.run("gdal_translate", "-q", "-of", "XYZ", file(name), "/vsistdout/")
        .lines()
        .mapToDouble(line -> Double.parseDouble(line.split(" ")[2]))
        .toArray();
  }

  double valueAt(String name, double x, double y) {
    return Double.parseDouble(
        Tools.run("gdallocationinfo", "-valonly", "-geoloc", file(name), x, y).strip());
  }
}
