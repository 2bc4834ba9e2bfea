package io.terrafit.formats.internal.raster;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.formats.internal.common.FileNames;
import java.awt.Color;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.coverage.Category;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.metadata.i18n.Vocabulary;
import org.geotools.metadata.i18n.VocabularyKeys;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.util.NumberRange;

/** Turns raster files into GeoTools coverages. One without a CRS gets a generic, local one. */
public final class Coverages {
  private Coverages() {}

  public static GridGeometry2D geometry(RasterFile raster) {
    return new GridGeometry2D(
        new GridEnvelope2D(0, 0, raster.width(), raster.height()),
        PixelInCell.CELL_CORNER,
        new AffineTransform2D(raster.cornerToWorld()),
        raster.crs().crs().orElse(DefaultEngineeringCRS.GENERIC_2D),
        null);
  }

  /** Reads all cells, as floats where that is exact. Empty ones hold the nodata value, else NaN. */
  public static GridCoverage2D read(Path file, RasterFile raster, Job job) {
    requireRoom(file, raster);
    int type = raster.fitsFloat() ? DataBuffer.TYPE_FLOAT : DataBuffer.TYPE_DOUBLE;
    ColorModel grey =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_GRAY), false, false, Transparency.OPAQUE, type);
    WritableRaster cells = grey.createCompatibleWritableRaster(raster.width(), raster.height());
    boolean[] clash = {false};
    raster.readRows(
        (y, values) -> {
          cells.setSamples(0, y, values.length, 1, 0, values);
          clash[0] |= Arrays.stream(values).anyMatch(value -> value == raster.nodata());
        },
        job);
    // After scale and offset, a real value may equal the number that marked empty cells.
    double nodata = clash[0] ? -Float.MAX_VALUE : raster.nodata();
    Map<String, Object> properties = new HashMap<>();
    String name = FileNames.stem(file);
    GridSampleDimension band = new GridSampleDimension(name);
    if (!Double.isNaN(nodata)) {
      markEmpty(cells, nodata);
      CoverageUtilities.setNoDataProperty(properties, nodata);
      Category empty =
          new Category(
              Vocabulary.formatInternational(VocabularyKeys.NODATA),
              new Color[] {new Color(0, true)},
              NumberRange.create(nodata, nodata));
      band = new GridSampleDimension(name, new Category[] {empty}, null);
    }
    return new GridCoverageFactory()
        .create(
            name,
            new BufferedImage(grey, cells, false, null),
            geometry(raster),
            new GridSampleDimension[] {band},
            null,
            properties);
  }

  private static void markEmpty(WritableRaster cells, double nodata) {
    DataBuffer values = cells.getDataBuffer();
    for (int i = 0; i < values.getSize(); i++) {
      if (Double.isNaN(values.getElemDouble(i))) {
        values.setElemDouble(i, nodata);
      }
    }
  }

  private static void requireRoom(Path file, RasterFile raster) {
    long cells = (long) raster.width() * raster.height();
    long most =
        Math.min(
            Integer.MAX_VALUE - 8,
            Runtime.getRuntime().maxMemory() / 2 / (raster.fitsFloat() ? 4 : 8));
    if (cells > most) {
      throw new BadInputException(
          "%s has %,d x %,d cells, but at most %,d fit in memory. Cut it into parts, or raise -Xmx in JAVA_OPTS.",
          file.getFileName(), raster.width(), raster.height(), most);
    }
  }
}
