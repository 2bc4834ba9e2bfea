package io.terrafit.formats.internal.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes LAS 1.2 by the specification, since GDAL does not. */
public final class LasFiles {
  private static final int HEADER = 227;
  private static final int RECORD = 54 + 32;

  private LasFiles() {}

  /** Writes records of random bytes as LAS 1.4, in point format 0 or 6. */
  static Path random(Path file, int format) throws IOException {
    int header = 375;
    int count = 30_000;
    int length = format == 0 ? 20 : 30;
    byte[] bytes = new byte[header + count * length];
    new Random(format).nextBytes(bytes);
    ByteBuffer las = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).put(0, new byte[header]);
    las.put("LASF".getBytes(StandardCharsets.US_ASCII)).put(24, (byte) 1).put(25, (byte) 4);
    las.putChar(94, (char) header).putInt(96, header).put(104, (byte) format);
    las.putChar(105, (char) length).putLong(247, count).position(131);
    DoubleStream.of(0.01, 0.001, 0.1, 1000, 2000, 30).forEach(las::putDouble);
    return Files.write(file, bytes);
  }

  /** Point i lies at (1000 + i, 2000 + 2i, i / 2) in UTM 10N but in feet, with intensity 7i. */
  public static Path write(Path file, int... classBytes) throws IOException {
    ByteBuffer las =
        ByteBuffer.allocate(HEADER + RECORD + 20 * classBytes.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    las.put("LASF".getBytes(StandardCharsets.US_ASCII)).put(24, (byte) 1).put(25, (byte) 2);
    las.position(94)
        .putChar((char) HEADER)
        .putInt(HEADER + RECORD)
        .putInt(1)
        .put((byte) 0)
        .putChar((char) 20)
        .putInt(classBytes.length);
    las.position(131);
    DoubleStream.of(0.01, 0.01, 0.01, 1000, 2000, 0, 1100, 1000, 2100, 2000, 50, 0)
        .forEach(las::putDouble);
    las.position(HEADER + 2).put("LASF_Projection".getBytes(StandardCharsets.US_ASCII));
    las.position(HEADER + 18).putChar((char) 34_735).putChar((char) 32).position(HEADER + 54);
    IntStream.of(1, 1, 0, 3, 1024, 0, 1, 1, 3072, 0, 1, 26_910, 3076, 0, 1, 9002)
        .forEach(key -> las.putChar((char) key));
    for (int i = 0; i < classBytes.length; i++) {
      las.putInt(100 * i)
          .putInt(200 * i)
          .putInt(50 * i)
          .putChar((char) (7 * i))
          .put((byte) 9)
          .put((byte) classBytes[i])
          .putInt(0);
    }
    return Files.write(file, las.array());
  }
}
