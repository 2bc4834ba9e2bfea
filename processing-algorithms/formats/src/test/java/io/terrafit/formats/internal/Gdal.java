package io.terrafit.formats.internal;

import io.terrafit.testing.Tools;
import java.nio.file.Path;
import java.util.stream.Stream;

/** GDAL's programs, which write the tests' inputs and judge their outputs. */
public final class Gdal {
  private Gdal() {}

  public static Path translate(Path source, Path target, String options) {
    run("gdal_translate -q " + options, source, target);
    return target;
  }

  public static Path convert(Path source, Path target, String options) {
    run("ogr2ogr " + options, target, source);
    return target;
  }

  /** Runs a command, whose words are parted by spaces, on some last arguments. */
  public static String run(String command, Object... arguments) {
    return Tools.run(Stream.concat(Stream.of(command.split(" +")), Stream.of(arguments)).toArray());
  }
}
