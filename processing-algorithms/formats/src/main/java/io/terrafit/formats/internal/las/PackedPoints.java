package io.terrafit.formats.internal.las;

import com.github.mreutegg.laszip4j.laslib.LASreadOpener;
import com.github.mreutegg.laszip4j.laslib.LASreader;
import com.github.mreutegg.laszip4j.laszip.LASpoint;
import io.terrafit.core.BadInputException;
import io.terrafit.formats.internal.common.Refusals;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/** Reads points with the LAZ decoder, of which each thread has its own. */
final class PackedPoints implements PointFile {
  private static final int SLICE = 1 << 14;

  private final Path file;
  private final int chunkSize;
  private final Queue<LASreader> idle = new ConcurrentLinkedQueue<>();

  /** Takes the points in each chunk, or 0 unless a table tells where such chunks start. */
  PackedPoints(Path file, int chunkSize) {
    this.file = file;
    this.chunkSize = chunkSize;
  }

  @Override
  public int sliceSize() {
    return isSeekable() ? chunkSize : SLICE;
  }

  @Override
  public boolean isSeekable() {
    return chunkSize > 0;
  }

  @Override
  @SuppressWarnings("PMD.CloseResource") // the reader is kept for the next slice
  public LasPoints read(long first, int count) {
    LASreader reader = Optional.ofNullable(idle.poll()).orElseGet(this::open);
    LasPoints points = new LasPoints(count);
    int done;
    try {
      done =
          decoding(() -> reader.p_count == first || reader.seek(first) ? fill(reader, points) : 0);
    } finally {
      idle.add(reader);
    }
    if (done < count) {
      throw Refusals.damaged(
          file, "point %,d of its %,d cannot be read", first + done + 1, reader.npoints);
    }
    return points;
  }

  @Override
  public void close() {
    idle.forEach(LASreader::close);
  }

  private LASreader open() {
    return Optional.ofNullable(
            decoding(() -> new LASreadOpener().open(file.toAbsolutePath().toString())))
        .orElseThrow(() -> Refusals.damaged(file, "its header is not valid"));
  }

  /** Returns how many points could be read. */
  private static int fill(LASreader reader, LasPoints points) {
    // In the older formats the decoder leaves three flags, such as key-point, in the class.
    int classBits =
        (reader.header.point_data_format & 0x3f) < LasHeader.FIRST_EXTENDED_FORMAT ? 0x1f : 0xff;
    int i = 0;
    while (i < points.size() && reader.read_point()) {
      LASpoint point = reader.point;
      points.xyz()[3 * i] = point.get_x();
      points.xyz()[3 * i + 1] = point.get_y();
      points.xyz()[3 * i + 2] = point.get_z();
      points.intensities()[i] = point.getIntensity();
      points.classes()[i] = (byte) (point.getClassification() & classBits);
      points.returns()[i] = point.getReturn_number();
      points.withheld()[i] = point.getWithheld_flag() != 0;
      i++;
    }
    return i;
  }

  /** The decoder meets damage with whatever exception comes first. */
  private <T> T decoding(Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException | AssertionError e) {
      throw new BadInputException(
          e, "%s has damaged points. Copy or export it again.", file.getFileName());
    }
  }
}
