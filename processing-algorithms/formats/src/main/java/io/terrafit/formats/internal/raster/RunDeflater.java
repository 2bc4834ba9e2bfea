package io.terrafit.formats.internal.raster;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.Adler32;
import java.util.zip.Deflater;

/**
 * Writes a zlib stream (RFC 1950 and 1951) whose only matches are runs of one byte. The high bytes
 * of a surface's floats are such runs and the low ones are noise, in which zlib spends most of its
 * time searching for little; Java offers no way to its run-length strategy.
 */
final class RunDeflater {
  /** The symbol that ends a block. A token below it is a byte, and above it that plus a length. */
  private static final int END = 256;

  private static final int SYMBOLS = 286;
  private static final int SHORTEST_RUN = 4;
  private static final int LONGEST_RUN = 258;
  private static final int ZLIB_HEADER = 0x0178;

  /** The bytes that one call handles, since short calls are compiled sooner than a long loop. */
  private static final int STRETCH = 1024;

  private final char[] tokens;
  private final int[] counts = new int[END + LONGEST_RUN + 1];
  private int tokenCount;
  private byte[] out;
  private int written;
  private int pending;
  private int pendingBits;

  private RunDeflater(int length) {
    tokens = new char[length];
  }

  static ByteBuffer compress(byte[] bytes) {
    RunDeflater deflater = new RunDeflater(bytes.length);
    int at = 0;
    while (at < bytes.length) {
      at = deflater.scan(bytes, at, Math.min(bytes.length, at + STRETCH));
    }
    // With so little noise zlib is quick, and may find much more.
    return deflater.tokenCount < bytes.length / 4 ? withZlib(bytes) : deflater.encode(bytes);
  }

  /** Turns bytes into tokens, and returns where it stopped, which a run may put past the end. */
  private int scan(byte[] bytes, int from, int to) {
    int count = tokenCount;
    int at = from;
    while (at < to) {
      int token = bytes[at] & 0xff;
      int length = 1;
      if (at > 0 && at + SHORTEST_RUN <= bytes.length && startsRun(bytes, at)) {
        length = runLength(bytes, at);
        token = END + length;
      }
      tokens[count] = (char) token;
      counts[token]++;
      count++;
      at += length;
    }
    tokenCount = count;
    return at;
  }

  /** Tells whether four bytes repeat the one before them, without a branch for noise to upset. */
  private static boolean startsRun(byte[] bytes, int at) {
    int last = bytes[at - 1];
    return (bytes[at] ^ last | bytes[at + 1] ^ last | bytes[at + 2] ^ last | bytes[at + 3] ^ last)
        == 0;
  }

  private static int runLength(byte[] bytes, int at) {
    int end = Math.min(bytes.length, at + LONGEST_RUN);
    int change = Arrays.mismatch(bytes, at, end, bytes, at - 1, end - 1);
    return change < 0 ? end - at : change;
  }

  private ByteBuffer encode(byte[] bytes) {
    int[] weights = new int[SYMBOLS];
    for (int token = 0; token < counts.length; token++) {
      weights[symbol(token)] += counts[token];
    }
    HuffmanCode code = HuffmanCode.of(weights);
    int[] words = new int[counts.length];
    int[] widths = new int[counts.length];
    long bits = 0;
    for (int token = 0; token < counts.length; token++) {
      int width = code.lengths()[symbol(token)];
      int extra = extraBits(token);
      words[token] = code.words()[symbol(token)] | (token - END - 3 & (1 << extra) - 1) << width;
      widths[token] = width + extra + (token > END ? 1 : 0); // the distance is one bit, 0
      bits += (long) counts[token] * widths[token];
    }
    out = new byte[(int) (bits / Byte.SIZE) + SYMBOLS];
    putHeader(code.lengths());
    for (int from = 0; from < tokenCount; from += STRETCH) {
      putTokens(from, Math.min(tokenCount, from + STRETCH), words, widths);
    }
    put(words[END], widths[END]);
    Adler32 check = new Adler32();
    check.update(bytes);
    return ByteBuffer.wrap(out)
        .position(written + Integer.signum(pendingBits))
        .putInt((int) check.getValue())
        .flip();
  }

  private void putHeader(int[] lengths) {
    put(ZLIB_HEADER, 16);
    put(0b101, 3); // the last block, with codes of its own
    put(SYMBOLS - 257, 5);
    put(1, 5); // two distances, since some readers refuse a lone one
    put(15, 4);
    // The lengths' own code: nothing for the three ways to repeat, and four bits for 0 to 15.
    for (int i = 0; i < 19; i++) {
      put(i < 3 ? 0 : 4, 3);
    }
    for (int i = 0; i < SYMBOLS + 2; i++) {
      put(Integer.reverse(i < SYMBOLS ? lengths[i] : 1) >>> 28, 4);
    }
  }

  private void putTokens(int from, int to, int[] words, int[] widths) {
    for (int i = from; i < to; i++) {
      put(words[tokens[i]], widths[tokens[i]]);
    }
  }

  /**
   * Appends at most 21 bits. The bytes that they do not fill are written again by the next call.
   */
  private void put(int word, int width) {
    int bits = pending | word << pendingBits;
    int count = pendingBits + width;
    out[written] = (byte) bits;
    out[written + 1] = (byte) (bits >> 8);
    out[written + 2] = (byte) (bits >> 16);
    out[written + 3] = (byte) (bits >> 24);
    written += count >> 3;
    pending = bits >>> (count & ~7);
    pendingBits = count & 7;
  }

  /** Lengths from 3 on have four symbols for each number of extra bits, and 258 has its own. */
  private static int symbol(int token) {
    if (token < END + 3) {
      return Math.min(token, END);
    }
    int extra = extraBits(token);
    return token == END + LONGEST_RUN
        ? SYMBOLS - 1
        : END + 1 + 4 * extra + (token - END - 3 >> extra);
  }

  private static int extraBits(int token) {
    int beyond = token - END - 3;
    return beyond < 8 || token == END + LONGEST_RUN ? 0 : 29 - Integer.numberOfLeadingZeros(beyond);
  }

  private static ByteBuffer withZlib(byte[] bytes) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      deflater.setInput(bytes);
      deflater.finish();
      ByteBuffer packed = ByteBuffer.allocate(bytes.length + bytes.length / 4 + 64);
      while (!deflater.finished()) {
        deflater.deflate(packed);
      }
      return ByteBuffer.wrap(Arrays.copyOf(packed.array(), packed.position()));
    } finally {
      deflater.end();
    }
  }
}
