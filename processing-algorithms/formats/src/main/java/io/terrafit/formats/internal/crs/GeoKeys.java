package io.terrafit.formats.internal.crs;

import it.geosolutions.imageio.plugins.tiff.GeoTIFFTagSet;
import it.geosolutions.imageio.plugins.tiff.TIFFField;
import it.geosolutions.imageio.plugins.tiff.TIFFTag;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.measure.quantity.Length;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.geotools.util.factory.Hints;
import tech.units.indriya.unit.Units;

/** The three arrays in which GeoTIFF and LAS describe a CRS. */
public final class GeoKeys {
  public static final int DIRECTORY_TAG = 34_735;
  public static final int DOUBLES_TAG = 34_736;
  public static final int TEXT_TAG = 34_737;

  private static final int MODEL = 1024;
  private static final int RASTER_TYPE = 1025;
  private static final int GEOGRAPHIC = 2048;
  private static final int PROJECTED = 3072;
  private static final int PROJECTED_CITATION = 3073;
  private static final int PROJECTION = 3074;
  private static final int LINEAR_UNIT = 3076;
  private static final int USER_DEFINED = 32_767;
  private static final Map<Integer, Double> METRES_PER_UNIT =
      Map.of(9001, 1.0, 9002, 0.3048, 9003, 1200.0 / 3937);

  /** How GDAL and ArcGIS store a CRS as WKT. */
  private static final String WKT_PREFIX = "ESRI PE String = ";

  /** Four numbers of header, then for each key its id, place, count and value or offset. */
  private final int[] directory;

  private final double[] doubles;
  private final String text;

  public GeoKeys(int[] directory, double[] doubles, String text) {
    this.directory = directory.clone();
    this.doubles = doubles.clone();
    this.text = text;
  }

  /** Describes a CRS by its code, else as WKT, for a raster whose cells are areas. */
  public static GeoKeys of(CoordinateReferenceSystem crs) {
    Optional<Integer> code = CrsText.epsgCode(crs);
    boolean projected = crs instanceof ProjectedCRS;
    String text =
        code.isPresent() ? "" : WKT_PREFIX + CrsText.wkt(crs).replaceAll("[^ -{]", "_") + "|";
    int model = projected ? 1 : 2;
    int[] directory = {
      1,
      1,
      0,
      3,
      MODEL,
      0,
      1,
      code.isPresent() ? model : USER_DEFINED,
      RASTER_TYPE,
      0,
      1,
      1,
      projected ? PROJECTED : GEOGRAPHIC,
      0,
      1,
      code.orElse(0)
    };
    if (code.isEmpty()) {
      System.arraycopy(
          new int[] {PROJECTED_CITATION, TEXT_TAG, text.length(), 0}, 0, directory, 12, 4);
    }
    return new GeoKeys(directory, new double[0], text);
  }

  public int[] directory() {
    return directory.clone();
  }

  public String text() {
    return text;
  }

  /** Tells whether a raster's coordinates are those of cell centres rather than corners. */
  public boolean pixelIsPoint() {
    return value(RASTER_TYPE) == 2;
  }

  /** Returns the CRS, which messages attribute to the file. */
  public DeclaredCrs crs(Path file) {
    return DeclaredCrs.from(file, this::build);
  }

  private CoordinateReferenceSystem build() throws FactoryException {
    if (isCode(value(PROJECTED))) {
      CoordinateReferenceSystem crs = CrsText.decode(value(PROJECTED));
      return hasStatedUnit(crs) ? crs : assemble();
    }
    int wkt = text.indexOf(WKT_PREFIX);
    if (wkt >= 0) {
      return CrsText.parse(text.substring(wkt + WKT_PREFIX.length()).split("\\|")[0]);
    }
    if (value(PROJECTED) != 0 || value(PROJECTION) != 0) {
      return assemble();
    }
    if (value(MODEL) == 1 || value(GEOGRAPHIC) == 0) {
      return null;
    }
    return isCode(value(GEOGRAPHIC)) ? CrsText.decode(value(GEOGRAPHIC)) : assemble();
  }

  /** Lidar often pairs the code of a CRS in metres with a unit of feet. */
  private boolean hasStatedUnit(CoordinateReferenceSystem crs) {
    Double stated = METRES_PER_UNIT.get(value(LINEAR_UNIT));
    return stated == null
        || !(crs instanceof ProjectedCRS)
        || Math.abs(
                stated
                    - crs.getCoordinateSystem()
                        .getAxis(0)
                        .getUnit()
                        .asType(Length.class)
                        .getConverterTo(Units.METRE)
                        .convert(1.0))
            < 1e-9;
  }

  /** Lets GeoTools put a CRS together from its parts. */
  private CoordinateReferenceSystem assemble() throws FactoryException {
    TIFFImageMetadata metadata =
        new TIFFImageMetadata(new ArrayList<>(List.of(GeoTIFFTagSet.getInstance())));
    char[] shorts = new char[directory.length];
    for (int i = 0; i < shorts.length; i++) {
      shorts[i] = (char) directory[i];
    }
    add(metadata, DIRECTORY_TAG, TIFFTag.TIFF_SHORT, shorts.length, shorts);
    add(metadata, DOUBLES_TAG, TIFFTag.TIFF_DOUBLE, doubles.length, doubles);
    add(metadata, TEXT_TAG, TIFFTag.TIFF_ASCII, 1, new String[] {text});
    CoordinateReferenceSystem crs;
    try {
      crs =
          new GeoTiffMetadata2CRSAdapter(new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true))
              .createCoordinateSystem(new GeoTiffIIOMetadataDecoder(metadata));
    } catch (Exception e) {
      throw new FactoryException(e);
    }
    return crs;
  }

  private static void add(TIFFImageMetadata metadata, int tag, int type, int count, Object data) {
    if (count > 0) {
      metadata
          .getRootIFD()
          .addTIFFField(new TIFFField(GeoTIFFTagSet.getInstance().getTag(tag), type, count, data));
    }
  }

  private static boolean isCode(int value) {
    return value > 0 && value != USER_DEFINED;
  }

  /** Returns the short value of a key, or 0 if it is absent. */
  private int value(int key) {
    for (int i = 4; i + 3 < directory.length; i += 4) {
      if (directory[i] == key && directory[i + 1] == 0) {
        return directory[i + 3];
      }
    }
    return 0;
  }
}
