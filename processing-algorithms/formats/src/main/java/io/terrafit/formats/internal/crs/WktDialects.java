package io.terrafit.formats.internal.crs;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Bridges the places where GeoTools reads or writes WKT 1 unlike GDAL and ESRI. */
final class WktDialects {
  private static final String NORTH_FIRST =
      ",\\s*AXIS\\[\"[^\"]*\",\\s*NORTH]\\s*,\\s*AXIS\\[\"[^\"]*\",\\s*EAST]";
  private static final String KROVAK_TURN =
      ",\\s*PARAMETER\\[\"X_Scale\",\\s*-1\\.0],\\s*PARAMETER\\[\"Y_Scale\",\\s*1\\.0],\\s*PARAMETER\\[\"XY_Plane_Rotation\",\\s*90\\.0]";
  private static final Pattern POLAR =
      Pattern.compile(
          "\"Polar[ _]Stereographic(?: \\(variant B\\))?\"(.*)\"(?:latitude_of_origin|Standard_Parallel_1)\",\\s*(-?)(?!90\\b)(?=\\d)",
          Pattern.DOTALL);

  private WktDialects() {}

  static String forGeoTools(String wkt) {
    return polarByParallel(wkt)
        .replaceAll(NORTH_FIRST, "")
        .replaceAll(",\\s*EXTENSION\\[[^]]*]", "")
        .replaceFirst(KROVAK_TURN, "")
        // Others give the meridian of Paris in degrees even where the unit is the grad.
        .replaceFirst("(?i)(\"Paris\",\\s*)2\\.337229\\d*(?=.{0,40}UNIT\\[\"grad)", "$12.5969213");
  }

  /** Leaves out the axes, for which GeoTools has words that GDAL lacks. */
  static String forGdal(String wkt) {
    return polarByParallel(wkt)
        .replace("\"Oblique_Mercator\"", "\"Hotine_Oblique_Mercator_Azimuth_Center\"")
        .replaceAll(",\\s*AXIS\\[\"[^\"]*\",\\s*(?:EAST|NORTH|\"[^\"]*\")]", "");
  }

  /** Only ESRI's names for a polar projection that is true at a parallel are understood by all. */
  private static String polarByParallel(String wkt) {
    return POLAR
        .matcher(wkt)
        .replaceFirst(
            found ->
                "\"Stereographic_"
                    + (found.group(2).isEmpty() ? "North" : "South")
                    + "_Pole\"$1\"Standard_Parallel_1\", $2");
  }

  /** Returns the first element, with its brackets, whose keyword matches a pattern. */
  static Optional<String> element(String wkt, String keyword) {
    Matcher start = Pattern.compile("\\b(?:" + keyword + ")\\[").matcher(wkt);
    if (start.find()) {
      int depth = 1;
      boolean quoted = false;
      for (int i = start.end(); i < wkt.length(); i++) {
        char c = wkt.charAt(i);
        quoted ^= c == '"';
        if (!quoted && (c == '[' || c == ']')) {
          depth += c == '[' ? 1 : -1;
        }
        if (depth == 0) {
          return Optional.of(wkt.substring(start.start(), i + 1));
        }
      }
    }
    return Optional.empty();
  }
}
