package io.terrafit.formats.internal.raster;

import io.terrafit.core.Job;
import io.terrafit.formats.internal.common.Numerals;
import io.terrafit.formats.internal.crs.CrsText;
import io.terrafit.formats.internal.crs.GeoKeys;
import it.geosolutions.jaiext.range.NoDataContainer;
import java.awt.geom.AffineTransform;
import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.referencing.CRS;

/**
 * Writes a coverage of one band as a tiled, deflated GeoTIFF. Tiles are pulled and compressed on
 * the job's threads, which the writer in GeoTools cannot do. Doubles stay doubles; all else is
 * float.
 */
public final class GeoTiffWriter {
  private static final int TILE_SIDE = 256;
  private static final int BATCH = 64;

  /** Leaves room for the directory below the 4 GB that classic TIFF can address. */
  private static final long CLASSIC_LIMIT = 4_000_000_000L;

  private final GridCoverage2D coverage;
  private final RenderedImage image;
  private final int sampleBytes;
  private final int side;
  private final double nodata;

  public GeoTiffWriter(GridCoverage2D coverage) {
    if (coverage.getNumSampleDimensions() != 1) {
      throw new IllegalArgumentException("Only coverages of one band are written.");
    }
    this.coverage = coverage;
    image = coverage.getRenderedImage();
    sampleBytes =
        image.getSampleModel().getDataType() == DataBuffer.TYPE_DOUBLE ? Double.BYTES : Float.BYTES;
    // An image that computes its tiles on demand is asked for each just once.
    int own = image.getTileWidth();
    side = own == image.getTileHeight() && (own == 128 || own == 512) ? own : TILE_SIDE;
    double declared = nodata(coverage);
    nodata = sampleBytes == Float.BYTES ? (float) declared : declared;
  }

  /** Writes into an existing, empty file. */
  public void write(Path file, Job job) throws IOException {
    write(file, CLASSIC_LIMIT, job);
  }

  /** Writes BigTIFF if the tiles take more bytes than the limit. */
  void write(Path file, long classicLimit, Job job) throws IOException {
    int across = (image.getWidth() - 1) / side + 1;
    int count = Math.multiplyExact(across, (image.getHeight() - 1) / side + 1);
    double[] offsets = new double[count];
    double[] lengths = new double[count];
    boolean hasNaN = false;
    try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      out.position(TiffDirectoryWriter.HEADER_BYTES);
      for (int first = 0; first < count; first += BATCH) {
        int start = first;
        List<TiffTile> tiles =
            job.map(
                Math.min(BATCH, count - first),
                i ->
                    TiffTile.encode(
                        image,
                        (start + i) % across * side,
                        (start + i) / across * side,
                        side,
                        sampleBytes,
                        nodata));
        for (int i = 0; i < tiles.size(); i++) {
          lengths[first + i] = tiles.get(i).bytes().remaining();
          offsets[first + i] = TiffDirectoryWriter.append(out, tiles.get(i).bytes());
          hasNaN |= tiles.get(i).hasNaN();
        }
        job.progress((double) (first + tiles.size()) / count);
      }
      boolean big = out.position() > classicLimit;
      TiffDirectoryWriter tags = new TiffDirectoryWriter(big);
      tags.put(TiffTags.TILE_OFFSETS, big ? TiffTags.LONG8 : TiffTags.LONG, offsets);
      tags.put(TiffTags.TILE_BYTES, TiffTags.LONG, lengths);
      if (hasNaN || !Double.isNaN(nodata)) {
        tags.put(TiffTags.GDAL_NODATA, hasNaN ? "nan" : Numerals.format(nodata));
      }
      describeCells(tags);
      describePlace(tags);
      tags.write(out);
    }
  }

  /** Returns the value that marks a coverage's gaps, or NaN if it names none. */
  public static double nodata(GridCoverage2D coverage) {
    NoDataContainer property = CoverageUtilities.getNoDataProperty(coverage);
    if (property != null) {
      return property.getAsSingleValue();
    }
    double[] values = coverage.getSampleDimension(0).getNoDataValues();
    return values == null || values.length == 0 ? Double.NaN : values[0];
  }

  private void describeCells(TiffDirectoryWriter tags) {
    tags.put(TiffTags.WIDTH, TiffTags.LONG, image.getWidth());
    tags.put(TiffTags.HEIGHT, TiffTags.LONG, image.getHeight());
    tags.put(TiffTags.TILE_WIDTH, TiffTags.SHORT, side);
    tags.put(TiffTags.TILE_HEIGHT, TiffTags.SHORT, side);
    tags.put(TiffTags.BANDS, TiffTags.SHORT, 1);
    tags.put(TiffTags.PLANAR, TiffTags.SHORT, 1);
    tags.put(TiffTags.BITS, TiffTags.SHORT, 8 * sampleBytes);
    tags.put(TiffTags.SAMPLE_FORMAT, TiffTags.SHORT, TiffSamples.FLOATING);
    tags.put(TiffTags.PREDICTOR, TiffTags.SHORT, TiffSamples.BYTE_PLANES);
    tags.put(TiffTags.PHOTOMETRIC, TiffTags.SHORT, 1); // black is zero
    tags.put(TiffTags.COMPRESSION, TiffTags.SHORT, 8); // deflate
  }

  private void describePlace(TiffDirectoryWriter tags) {
    AffineTransform t =
        new AffineTransform(
            (AffineTransform)
                coverage.getGridGeometry().getGridToCRS2D(PixelOrientation.UPPER_LEFT));
    t.translate(image.getMinX(), image.getMinY());
    CoordinateReferenceSystem crs = coverage.getCoordinateReferenceSystem2D();
    if (CrsText.isOnEarth(crs) && CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST) {
      t.preConcatenate(new AffineTransform(0, 1, 1, 0, 0, 0));
    }
    if (t.getShearX() == 0 && t.getShearY() == 0 && t.getScaleX() > 0 && t.getScaleY() < 0) {
      double reach =
          Math.max(Math.abs(t.getTranslateX()), Math.abs(t.getTranslateY()))
              + t.getScaleX() * image.getWidth()
              - t.getScaleY() * image.getHeight();
      double noise = 4 * Math.ulp(reach);
      tags.put(
          TiffTags.PIXEL_SCALE,
          TiffTags.DOUBLE,
          tidy(t.getScaleX(), 6, noise / image.getWidth()),
          tidy(-t.getScaleY(), 6, noise / image.getHeight()),
          0);
      tags.put(
          TiffTags.TIE_POINTS,
          TiffTags.DOUBLE,
          0,
          0,
          0,
          tidy(t.getTranslateX(), 11, noise),
          tidy(t.getTranslateY(), 11, noise),
          0);
    } else {
      double[] matrix = new double[16];
      System.arraycopy(
          new double[] {t.getScaleX(), t.getShearX(), 0, t.getTranslateX()}, 0, matrix, 0, 4);
      System.arraycopy(
          new double[] {t.getShearY(), t.getScaleY(), 0, t.getTranslateY()}, 0, matrix, 4, 4);
      matrix[15] = 1;
      tags.put(TiffTags.TRANSFORMATION, TiffTags.DOUBLE, matrix);
    }
    if (CrsText.isOnEarth(crs)) {
      GeoKeys keys = GeoKeys.of(crs);
      tags.put(
          GeoKeys.DIRECTORY_TAG,
          TiffTags.SHORT,
          Arrays.stream(keys.directory()).asDoubleStream().toArray());
      if (!keys.text().isEmpty()) {
        tags.put(GeoKeys.TEXT_TAG, keys.text());
      }
    }
  }

  /** Undoes the rounding that GeoTools leaves when it derives a cell of 0.1 from an envelope. */
  private static double tidy(double value, int digits, double noise) {
    double round =
        Math.abs(value) <= noise
            ? 0
            : BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    return Math.abs(round - value) <= noise ? round : value;
  }
}
