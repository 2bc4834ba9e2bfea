package io.terrafit.formats.internal.crs;

import io.terrafit.formats.internal.common.Numerals;
import io.terrafit.processes.internal.crs.Crs;
import it.geosolutions.imageio.plugins.tiff.GeoTIFFTagSet;
import it.geosolutions.imageio.plugins.tiff.TIFFField;
import it.geosolutions.imageio.plugins.tiff.TIFFTag;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.geotools.util.factory.Hints;

/**
 * Has GeoTools put a CRS without a code together from its GeoTIFF keys, and mends the three things
 * it misses: a false origin in feet, the parallel of a polar projection, and the datum shift.
 */
final class KeyAssembler {
  private static final int DATUM_SHIFT = 2062;
  private static final int METHOD = 3075;
  private static final int POLAR_STEREOGRAPHIC = 15;
  private static final int ORIGIN_LATITUDE = 3081;
  private static final int[] FALSE_ORIGINS = {3082, 3083, 3086, 3087, 3090, 3091};

  private KeyAssembler() {}

  static Crs assemble(GeoKeys keys) throws FactoryException {
    // A code at the end would stand for the CRS before its unit was changed.
    String wkt = CrsText.wkt(byGeoTools(keys)).replaceFirst(",\\s*AUTHORITY\\[[^]]*]]$", "]");
    double[] doubles = keys.doubles();
    if (keys.value(METHOD) == POLAR_STEREOGRAPHIC) {
      for (int index : keys.indices(ORIGIN_LATITUDE)) {
        wkt = wkt.replaceFirst("(\"latitude_of_origin\",)[^]]*", "$1 " + doubles[index]);
      }
    }
    int[] shift = keys.indices(DATUM_SHIFT);
    if (shift.length > 0 && !wkt.contains("TOWGS84")) {
      String terms =
          IntStream.of(shift)
              .mapToObj(i -> Numerals.format(doubles[i]))
              .collect(Collectors.joining(", "));
      String ellipsoid = WktDialects.element(wkt, "SPHEROID").orElseThrow(FactoryException::new);
      wkt = wkt.replace(ellipsoid, ellipsoid + ", TOWGS84[" + terms + "]");
    }
    return CrsText.read(wkt);
  }

  private static CoordinateReferenceSystem byGeoTools(GeoKeys keys) throws FactoryException {
    int[] directory = keys.directory();
    char[] shorts = new char[directory.length];
    for (int i = 0; i < shorts.length; i++) {
      shorts[i] = (char) directory[i];
    }
    double[] doubles = keys.doubles().clone();
    double metres = keys.metresPerUnit().orElse(1.0);
    IntStream.of(FALSE_ORIGINS)
        .flatMap(key -> IntStream.of(keys.indices(key)))
        .distinct()
        .forEach(i -> doubles[i] *= metres);
    TIFFImageMetadata metadata =
        new TIFFImageMetadata(new ArrayList<>(List.of(GeoTIFFTagSet.getInstance())));
    add(metadata, GeoKeys.DIRECTORY_TAG, TIFFTag.TIFF_SHORT, shorts.length, shorts);
    add(metadata, GeoKeys.DOUBLES_TAG, TIFFTag.TIFF_DOUBLE, doubles.length, doubles);
    add(metadata, GeoKeys.TEXT_TAG, TIFFTag.TIFF_ASCII, 1, new String[] {keys.text()});
    try {
      return Objects.requireNonNull(
          new GeoTiffMetadata2CRSAdapter(new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true))
              .createCoordinateSystem(new GeoTiffIIOMetadataDecoder(metadata)));
    } catch (Exception e) {
      throw new FactoryException(e);
    }
  }

  private static void add(TIFFImageMetadata metadata, int tag, int type, int count, Object data) {
    if (count > 0) {
      metadata
          .getRootIFD()
          .addTIFFField(new TIFFField(GeoTIFFTagSet.getInstance().getTag(tag), type, count, data));
    }
  }
}
