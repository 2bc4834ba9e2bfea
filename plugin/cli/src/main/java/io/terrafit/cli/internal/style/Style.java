package io.terrafit.cli.internal.style;

import io.terrafit.core.internal.numeric.Rounding;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How one layer is drawn, as the text of each style file by its extension. */
public record Style(Map<String, String> files) {
  /** The line by which a style of ours is told from one that somebody made or saved. */
  static final String MARK = "<!-- Written by Terrafit. Remove this line to keep your changes. -->";

  public static Style raster(String name, Stretch stretch) {
    return of(Qml.raster(stretch), Sld.raster(name, stretch));
  }

  /** Classes points by their residual, in steps of about this size. */
  public static Style residuals(double step) {
    double rounded = Rounding.toDigits(step, 2);
    return of(Qml.residuals(Grade.signed(rounded)), Sld.residuals(Grade.signed(rounded)));
  }

  /** Styles a mesh layer, which SLD does not know. */
  public static Style mesh(Stretch heights) {
    return new Style(Map.of("qml", Qml.mesh(heights)));
  }

  /** Styles a mesh that is stored as polygons. */
  public static Style triangles(Stretch heights) {
    return of(Qml.triangles(Grade.even(heights)), Sld.triangles(Grade.even(heights)));
  }

  /** Joins one piece of XML for each index, indented by so many spaces. */
  static String repeat(int count, int indent, IntFunction<String> piece) {
    return IntStream.range(0, count)
        .mapToObj(i -> piece.apply(i).indent(indent))
        .collect(Collectors.joining())
        .stripTrailing();
  }

  private static Style of(String qml, String sld) {
    Map<String, String> files = new LinkedHashMap<>();
    files.put("qml", qml);
    files.put("sld", sld);
    return new Style(files);
  }
}
