package io.terrafit.formats.internal.raster;

import java.awt.Rectangle;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;

/**
 * One compressed tile of floating-point samples.
 *
 * @param hasNaN whether NaN is left in it for want of a nodata value
 */
record TiffTile(ByteBuffer bytes, boolean hasNaN) {
  /** Compresses the square at a column and row, with predictor 3; NaN cells become nodata. */
  static TiffTile encode(
      RenderedImage image, int left, int top, int side, int sampleBytes, double nodata) {
    Rectangle area =
        new Rectangle(
            image.getMinX() + left,
            image.getMinY() + top,
            Math.min(side, image.getWidth() - left),
            Math.min(side, image.getHeight() - top));
    Raster cells = image.getData(area);
    int rowBytes = side * sampleBytes;
    byte[] block = new byte[rowBytes * side];
    double[] row = new double[area.width];
    boolean hasNaN = false;
    for (int y = 0; y < area.height; y++) {
      cells.getSamples(area.x, area.y + y, area.width, 1, 0, row);
      for (int x = 0; x < row.length; x++) {
        row[x] = Double.isNaN(row[x]) ? nodata : row[x];
        hasNaN |= Double.isNaN(row[x]);
      }
      predict(row, side, sampleBytes, block, y * rowBytes);
    }
    return new TiffTile(deflate(block), hasNaN);
  }

  /** Lays a row out as planes of bytes, the most significant first, and takes their differences. */
  private static void predict(double[] row, int side, int sampleBytes, byte[] block, int start) {
    for (int x = 0; x < row.length; x++) {
      long bits =
          sampleBytes == Float.BYTES
              ? Float.floatToRawIntBits((float) row[x])
              : Double.doubleToRawLongBits(row[x]);
      for (int plane = sampleBytes - 1; plane >= 0; plane--) {
        block[start + plane * side + x] = (byte) bits;
        bits >>= 8;
      }
    }
    for (int i = start + side * sampleBytes - 1; i > start; i--) {
      block[i] -= block[i - 1];
    }
  }

  private static ByteBuffer deflate(byte[] block) {
    // The low bytes of floats are noise, so a harder search gains little.
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      deflater.setInput(block);
      deflater.finish();
      ByteBuffer packed = ByteBuffer.allocate(block.length + block.length / 4 + 64);
      while (!deflater.finished()) {
        deflater.deflate(packed);
      }
      return packed.flip();
    } finally {
      deflater.end();
    }
  }
}
