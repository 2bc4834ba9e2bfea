package io.terrafit.formats.internal.raster;

import io.terrafit.core.internal.raster.Block;
import java.nio.ByteBuffer;

/**
 * Compresses one square tile of floating-point samples after predictor 3: each row is laid out as
 * planes of bytes, the most significant first, and each byte less the one before it.
 */
final class TiffTile {
  private TiffTile() {}

  static ByteBuffer encode(Block block) {
    return RunDeflater.compress(
        block.doubles() == null
            ? planes(block.cells(), block.width(), Block.SIDE)
            : planes(block.doubles(), block.width(), Block.SIDE));
  }

  /** Takes rows of a width, which fill the tile from its north-west. */
  private static byte[] planes(float[] cells, int width, int side) {
    byte[] block = new byte[Float.BYTES * side * side];
    int[] words = new int[side];
    for (int row = 0; row < cells.length / width; row++) {
      toBits(cells, row * width, width, words);
      predict(words, 0, block, Float.BYTES * side * row);
    }
    return block;
  }

  private static byte[] planes(double[] cells, int width, int side) {
    byte[] block = new byte[Double.BYTES * side * side];
    int[] high = new int[side];
    int[] low = new int[side];
    for (int row = 0; row < cells.length / width; row++) {
      for (int x = 0; x < width; x++) {
        long bits = Double.doubleToRawLongBits(cells[row * width + x]);
        high[x] = (int) (bits >> Integer.SIZE);
        low[x] = (int) bits;
      }
      predict(high, 0, block, Double.BYTES * side * row);
      predict(low, high[side - 1], block, (Double.BYTES * row + Integer.BYTES) * side);
    }
    return block;
  }

  private static void toBits(float[] cells, int start, int width, int[] words) {
    for (int x = 0; x < width; x++) {
      words[x] = Float.floatToRawIntBits(cells[start + x]);
    }
  }

  /** Writes the four planes of some words, which follow a byte. */
  private static void predict(int[] words, int before, byte[] block, int start) {
    int previous = before;
    for (int plane = 0; plane < Integer.BYTES; plane++) {
      int shift = Byte.SIZE * (Integer.BYTES - 1 - plane);
      previous = differences(words, shift, previous, block, start + plane * words.length);
    }
  }

  private static int differences(int[] words, int shift, int before, byte[] block, int start) {
    int previous = before;
    for (int x = 0; x < words.length; x++) {
      int value = words[x] >> shift;
      block[start + x] = (byte) (value - previous);
      previous = value;
    }
    return previous;
  }
}
