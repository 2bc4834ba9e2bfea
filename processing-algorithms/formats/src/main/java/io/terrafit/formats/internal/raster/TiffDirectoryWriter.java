package io.terrafit.formats.internal.raster;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Collects the tags of one image, and writes them after its data. */
final class TiffDirectoryWriter {
  /** The room that the data leaves at the start, enough for the header of either kind of TIFF. */
  static final int HEADER_BYTES = 16;

  private final boolean big;
  private final SortedMap<Integer, Entry> entries = new TreeMap<>();

  TiffDirectoryWriter(boolean big) {
    this.big = big;
  }

  void put(int tag, int type, double... values) {
    ByteBuffer data = buffer(values.length * TiffTags.sizeOf(type));
    for (double value : values) {
      switch (type) {
        case TiffTags.SHORT -> data.putChar((char) value);
        case TiffTags.LONG -> data.putInt((int) (long) value);
        case TiffTags.LONG8 -> data.putLong((long) value);
        default -> data.putDouble(value);
      }
    }
    entries.put(tag, new Entry(type, data.flip()));
  }

  void put(int tag, String text) {
    entries.put(tag, new Entry(TiffTags.ASCII, StandardCharsets.US_ASCII.encode(text + "\0")));
  }

  /** Appends the long values and the directory, then points the header at it. */
  void write(FileChannel out) throws IOException {
    int word = big ? 8 : 4;
    ByteBuffer table = buffer((big ? 8 : 2) + entries.size() * (4 + 2 * word) + word);
    if (big) {
      table.putLong(entries.size());
    } else {
      table.putChar((char) entries.size());
    }
    for (Map.Entry<Integer, Entry> tag : entries.entrySet()) {
      ByteBuffer data = tag.getValue().data();
      int type = tag.getValue().type();
      table.putChar((char) tag.getKey().intValue()).putChar((char) type);
      putWord(table, data.remaining() / TiffTags.sizeOf(type));
      if (data.remaining() <= word) {
        table.put(buffer(word).put(data).clear());
      } else {
        putWord(table, append(out, data));
      }
    }
    ByteBuffer header =
        buffer(HEADER_BYTES).put((byte) 'I').put((byte) 'I').putChar((char) (big ? 43 : 42));
    if (big) {
      header.putInt(word);
    }
    putWord(header, append(out, table.clear()));
    out.position(0);
    append(out, header.clear());
  }

  /** Writes bytes at the next even position, as TIFF asks, and returns it. */
  static long append(FileChannel out, ByteBuffer bytes) throws IOException {
    long start = out.position() + out.position() % 2;
    out.position(start);
    while (bytes.hasRemaining()) {
      out.write(bytes);
    }
    return start;
  }

  private void putWord(ByteBuffer bytes, long value) {
    if (big) {
      bytes.putLong(value);
    } else {
      bytes.putInt((int) value);
    }
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private record Entry(int type, ByteBuffer data) {}
}
