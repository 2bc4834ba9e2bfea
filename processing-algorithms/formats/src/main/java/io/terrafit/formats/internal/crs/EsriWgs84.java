package io.terrafit.formats.internal.crs;

import io.terrafit.processes.internal.crs.Wgs84;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows by heart the commonest .prj files, as ArcGIS, GDAL and QGIS write them. */
final class EsriWgs84 {
  private static final String LON_LAT =
      "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137,298.257223563]],"
          + "PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]]";
  private static final Pattern ZONE = Pattern.compile("UTM_Zone_(\\d{1,2})([NS])");

  private EsriWgs84() {}

  /** Returns the code if the text is just that of longitude and latitude or of a UTM zone. */
  static OptionalInt code(String wkt) {
    String text =
        wkt.replace("0.017453292519943295", "0.0174532925199433")
            .replace(".0]", "]")
            .replace(".0,", ",");
    if (text.equals(LON_LAT)) {
      return OptionalInt.of(Wgs84.LON_LAT);
    }
    Matcher name = ZONE.matcher(text);
    if (!name.find()) {
      return OptionalInt.empty();
    }
    int zone = Integer.parseInt(name.group(1));
    boolean south = name.group(2).equals("S");
    int code = (south ? 32_700 : 32_600) + zone;
    return Wgs84.isUtm(code) && text.equals(utm(zone, south))
        ? OptionalInt.of(code)
        : OptionalInt.empty();
  }

  private static String utm(int zone, boolean south) {
    return String.format(
        Locale.ROOT,
        "PROJCS[\"WGS_1984_UTM_Zone_%d%s\",%s,PROJECTION[\"Transverse_Mercator\"],"
            + "PARAMETER[\"False_Easting\",500000],PARAMETER[\"False_Northing\",%d],"
            + "PARAMETER[\"Central_Meridian\",%d],PARAMETER[\"Scale_Factor\",0.9996],"
            + "PARAMETER[\"Latitude_Of_Origin\",0],UNIT[\"Meter\",1]]",
        zone,
        south ? "S" : "N",
        LON_LAT,
        south ? 10_000_000 : 0,
        6 * zone - 183);
  }
}
