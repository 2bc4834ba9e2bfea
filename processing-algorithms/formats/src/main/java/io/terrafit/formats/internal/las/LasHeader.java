package io.terrafit.formats.internal.las;

import io.terrafit.formats.internal.common.BinaryFile;
import io.terrafit.formats.internal.common.Refusals;
import io.terrafit.formats.internal.crs.DeclaredCrs;
import io.terrafit.formats.internal.crs.GeoKeys;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The CRS and layout of a LAS or LAZ file. Reading it also checks every count against the size of
 * the file, because the decoder allocates whatever they say.
 */
final class LasHeader {
  /** From this point format on, the class has a byte of its own. */
  static final int FIRST_EXTENDED_FORMAT = 6;

  private static final int BASIC_BYTES = 227;
  private static final int EXTENDED_BYTES = 375;
  private static final int WKT_RECORD = 2112;
  private static final int WKT_FLAG = 0x10;
  private static final int LASZIP_RECORD = 22_204;
  private static final int CHUNKED = 2;
  private static final int LARGEST_SLICE = 1 << 17;
  private static final int ITEMS_START = 34;
  private static final int ITEM_BYTES = 6;

  private final Path path;
  private final Map<Integer, ByteBuffer> records = new HashMap<>();
  private final ByteBuffer header;
  private final boolean prefersWkt;
  private long count;

  /** The points in each compressed chunk, or 0 unless they can be decoded by themselves. */
  private int chunkSize;

  LasHeader(Path path) throws IOException {
    this.path = path;
    try (BinaryFile file = new BinaryFile(path)) {
      header = file.read(0, BASIC_BYTES, "its header");
      if (!text(header.slice(0, 4)).equals("LASF")) {
        throw Refusals.damaged(path, "it does not start as a LAS file does");
      }
      prefersWkt = (header.get(6) & WKT_FLAG) != 0;
      long pointStart = Integer.toUnsignedLong(header.getInt(96));
      count = Integer.toUnsignedLong(header.getInt(107));
      file.require(0, pointStart, "its header");
      if (header.getChar(94) < BASIC_BYTES
          || readRecords(file, header.getChar(94), header.getInt(100), false) > pointStart) {
        throw Refusals.damaged(path, "its header overlaps its points");
      }
      if (header.get(25) >= 4) {
        ByteBuffer extended = file.read(0, EXTENDED_BYTES, "its header");
        readRecords(file, extended.getLong(235), extended.getInt(243), true);
        count = count == 0 ? extended.getLong(247) : count;
      }
      if (records.containsKey(LASZIP_RECORD)) {
        checkChunks(file, pointStart, header.getChar(105));
        if (count < 0) {
          throw Refusals.damaged(path, "its count of points is not valid");
        }
      } else {
        file.require(0, count, "its points");
        file.require(pointStart, count * header.getChar(105), "its points");
      }
    }
  }

  long count() {
    return count;
  }

  PointFile open() throws IOException {
    return !records.containsKey(LASZIP_RECORD) && PlainPoints.suits(header)
        ? new PlainPoints(path, header)
        : new PackedPoints(path, chunkSize);
  }

  DeclaredCrs crs() {
    DeclaredCrs own = prefersWkt ? byWkt().or(this::byKeys) : byKeys().or(this::byWkt);
    return own.or(() -> DeclaredCrs.beside(path));
  }

  private DeclaredCrs byWkt() {
    return DeclaredCrs.of(path, text(record(WKT_RECORD)).trim());
  }

  private DeclaredCrs byKeys() {
    int[] directory = record(GeoKeys.DIRECTORY_TAG).asCharBuffer().chars().toArray();
    double[] doubles = new double[record(GeoKeys.DOUBLES_TAG).remaining() / Double.BYTES];
    record(GeoKeys.DOUBLES_TAG).asDoubleBuffer().get(doubles);
    return new GeoKeys(directory, doubles, text(record(GeoKeys.TEXT_TAG)).replace('\0', '|'))
        .crs(path);
  }

  private ByteBuffer record(int id) {
    return records
        .getOrDefault(id, ByteBuffer.allocate(0))
        .duplicate()
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Keeps the variable-length records that matter here, and returns where the last one ends. */
  private long readRecords(BinaryFile file, long start, int count, boolean extended) {
    int headBytes = extended ? 60 : 54;
    long at = start;
    file.require(count == 0 ? 0 : start, Integer.toUnsignedLong(count) * headBytes, "its records");
    for (int i = 0; i < count; i++) {
      ByteBuffer head = file.read(at, headBytes, "its records");
      long length = extended ? head.getLong(20) : head.getChar(20);
      file.require(at + headBytes, length, "its records");
      String owner = text(head.slice(2, 16));
      if (owner.startsWith("LASF_Projection") || owner.startsWith("laszip encoded")) {
        records.put((int) head.getChar(18), file.read(at + headBytes, length, "its records"));
      }
      at += headBytes + length;
    }
    return at;
  }

  /** Compressed points start with the place of a table of their chunks, which follows them. */
  private void checkChunks(BinaryFile file, long pointStart, int pointBytes) {
    ByteBuffer laszip = record(LASZIP_RECORD);
    if (laszip.limit() < ITEMS_START
        || laszip.limit() < ITEMS_START + ITEM_BYTES * laszip.getChar(ITEMS_START - 2)) {
      throw Refusals.damaged(path, "it does not say how it is compressed");
    }
    int compressor = laszip.getChar(0);
    if (compressor < CHUNKED) {
      return;
    }
    long table = file.read(pointStart, 8, "its points").getLong();
    if (table == -1) {
      table = file.read(file.size() - 8, 8, "its points").getLong();
    }
    int chunks = file.read(table, 8, "its points").getInt(4);
    file.require(0, chunks, "its chunks");
    int size = laszip.getInt(12);
    boolean even = size > 0 && size <= LARGEST_SLICE && chunks == (count - 1) / size + 1;
    chunkSize = even && count <= Integer.MAX_VALUE ? size : 0; // the decoder seeks by an int
    // A layered chunk is one plain point, a count, the sizes of its layers, and the layers.
    long at = pointStart + 8;
    for (int chunk = 0; compressor > CHUNKED && chunk < chunks && at < table; chunk++) {
      ByteBuffer sizes = file.read(at + pointBytes + 4, 4L * layerCount(laszip), "its points");
      at += pointBytes + 4 + sizes.limit();
      while (sizes.hasRemaining()) {
        at += Integer.toUnsignedLong(sizes.getInt());
      }
      file.require(0, at, "its points");
    }
  }

  private static int layerCount(ByteBuffer laszip) {
    return IntStream.range(0, laszip.getChar(ITEMS_START - 2))
        .map(item -> ITEMS_START + ITEM_BYTES * item)
        .map(
            at ->
                switch (laszip.getChar(at)) {
                  case 10 -> 9; // the basic fields
                  case 12 -> 2; // colour and infrared
                  case 14 -> laszip.getChar(at + 2); // one for each extra byte
                  default -> 1;
                })
        .sum();
  }

  private static String text(ByteBuffer bytes) {
    return StandardCharsets.ISO_8859_1.decode(bytes).toString();
  }
}
