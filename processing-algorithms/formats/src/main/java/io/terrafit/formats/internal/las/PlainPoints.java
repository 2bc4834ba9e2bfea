package io.terrafit.formats.internal.las;

import io.terrafit.formats.internal.common.BinaryFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Reads records that are not compressed, without the objects that the LAZ decoder makes for each.
 */
final class PlainPoints implements PointFile {
  /** The least length of a record in each point format. */
  private static final int[] RECORD_BYTES = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};

  private static final int SLICE_BYTES = 1 << 19;

  private final BinaryFile file;
  private final long start;
  private final int recordBytes;
  private final boolean extended;

  /** The scales of x, y and z, then their offsets. */
  private final double[] placing = new double[6];

  PlainPoints(Path path, ByteBuffer header) throws IOException {
    file = new BinaryFile(path);
    start = Integer.toUnsignedLong(header.getInt(96));
    extended = header.get(104) >= LasHeader.FIRST_EXTENDED_FORMAT;
    recordBytes = header.getChar(105);
    Arrays.setAll(placing, i -> header.getDouble(131 + Double.BYTES * i));
  }

  /** Tells whether a header names a known format, and records that are long enough for it. */
  static boolean suits(ByteBuffer header) {
    int format = Byte.toUnsignedInt(header.get(104));
    return format < RECORD_BYTES.length && header.getChar(105) >= RECORD_BYTES[format];
  }

  @Override
  public int sliceSize() {
    return SLICE_BYTES / recordBytes;
  }

  @Override
  public boolean isSeekable() {
    return true;
  }

  @Override
  public LasPoints read(long first, int count) {
    ByteBuffer records =
        file.read(start + first * recordBytes, (long) count * recordBytes, "its points");
    LasPoints points = new LasPoints(count);
    for (int i = 0; i < count; i++) {
      decode(records, i, points);
    }
    return points;
  }

  private void decode(ByteBuffer records, int i, LasPoints points) {
    int at = i * recordBytes;
    for (int axis = 0; axis < 3; axis++) {
      points.xyz()[3 * i + axis] =
          placing[axis] * records.getInt(at + Integer.BYTES * axis) + placing[3 + axis];
    }
    byte flags = records.get(at + 15);
    points.intensities()[i] = records.getChar(at + 12);
    points.returns()[i] = (byte) (records.get(at + 14) & (extended ? 0x0f : 0x07));
    points.classes()[i] = extended ? records.get(at + 16) : (byte) (flags & 0x1f);
    points.withheld()[i] = (flags & (extended ? 0x04 : 0x80)) != 0;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
