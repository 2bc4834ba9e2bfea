package io.terrafit.formats.internal.raster;

import io.terrafit.formats.internal.common.Numerals;
import io.terrafit.formats.internal.crs.GeoKeys;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Optional;

/** A GeoTIFF of one band that is being written: its tiles in any order, and then its directory. */
final class TiledTiff {
  /** Leaves room for the directory below the 4 GB that classic TIFF can address. */
  static final long CLASSIC_LIMIT = 4_000_000_000L;

  private final FileChannel out;
  private final int columns;
  private final int rows;
  private final int side;
  private final int sampleBytes;
  private final double[] offsets;
  private final double[] lengths;
  private boolean hasNaN;

  /** Takes an empty file, which the caller closes. */
  TiledTiff(FileChannel out, int columns, int rows, int side, int sampleBytes) throws IOException {
    this.out = out.position(TiffDirectoryWriter.HEADER_BYTES);
    this.columns = columns;
    this.rows = rows;
    this.side = side;
    this.sampleBytes = sampleBytes;
    offsets = new double[Math.multiplyExact(across(), (rows - 1) / side + 1)];
    lengths = new double[offsets.length];
  }

  int across() {
    return (columns - 1) / side + 1;
  }

  int tileCount() {
    return offsets.length;
  }

  /** Writes the tile of an index, which counts row by row. */
  void append(int index, TiffTile tile) throws IOException {
    lengths[index] = tile.bytes().remaining();
    offsets[index] = TiffDirectoryWriter.append(out, tile.bytes());
    hasNaN |= tile.hasNaN();
  }

  /**
   * Writes the directory, as BigTIFF if the tiles took more bytes than the limit.
   *
   * @param corners takes the corners of cells to east and north
   */
  void finish(double nodata, AffineTransform corners, Optional<GeoKeys> keys, long classicLimit)
      throws IOException {
    boolean big = out.position() > classicLimit;
    TiffDirectoryWriter tags = new TiffDirectoryWriter(big);
    tags.put(TiffTags.TILE_OFFSETS, big ? TiffTags.LONG8 : TiffTags.LONG, offsets);
    tags.put(TiffTags.TILE_BYTES, TiffTags.LONG, lengths);
    if (hasNaN || !Double.isNaN(nodata)) {
      tags.put(TiffTags.GDAL_NODATA, hasNaN ? "nan" : Numerals.format(nodata));
    }
    describeCells(tags);
    describePlace(corners, tags);
    keys.ifPresent(known -> describeCrs(known, tags));
    tags.write(out);
  }

  private void describeCells(TiffDirectoryWriter tags) {
    tags.put(TiffTags.WIDTH, TiffTags.LONG, columns);
    tags.put(TiffTags.HEIGHT, TiffTags.LONG, rows);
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

  private void describePlace(AffineTransform t, TiffDirectoryWriter tags) {
    if (t.getShearX() == 0 && t.getShearY() == 0 && t.getScaleX() > 0 && t.getScaleY() < 0) {
      double reach =
          Math.max(Math.abs(t.getTranslateX()), Math.abs(t.getTranslateY()))
              + t.getScaleX() * columns
              - t.getScaleY() * rows;
      double noise = 4 * Math.ulp(reach);
      tags.put(
          TiffTags.PIXEL_SCALE,
          TiffTags.DOUBLE,
          tidy(t.getScaleX(), 6, noise / columns),
          tidy(-t.getScaleY(), 6, noise / rows),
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
  }

  private static void describeCrs(GeoKeys keys, TiffDirectoryWriter tags) {
    tags.put(
        GeoKeys.DIRECTORY_TAG,
        TiffTags.SHORT,
        Arrays.stream(keys.directory()).asDoubleStream().toArray());
    if (!keys.text().isEmpty()) {
      tags.put(GeoKeys.TEXT_TAG, keys.text());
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
