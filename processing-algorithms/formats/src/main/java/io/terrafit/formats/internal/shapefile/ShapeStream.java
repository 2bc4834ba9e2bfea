package io.terrafit.formats.internal.shapefile;

import io.terrafit.core.BadInputException;
import io.terrafit.formats.internal.common.FileNames;
import io.terrafit.formats.internal.common.Refusals;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.locationtech.jts.geom.Geometry;

/**
 * The geometries of a .shp file in the order of their rows. The .shx is followed where there is
 * one, since an edited file may have gaps. It reads streams, so that it works inside a zip file.
 */
final class ShapeStream implements Closeable {
  static final int HEADER_BYTES = 100;
  static final int MAGIC = 9994;

  private final Path shp;
  private final long size;
  private final int type;
  private final Optional<Path> shx;
  private final DataInputStream index;
  private DataInputStream in;
  private long position;
  private long count;

  ShapeStream(Path shp) throws IOException {
    this.shp = shp;
    ByteBuffer header;
    try (InputStream start = Files.newInputStream(shp)) {
      header = ByteBuffer.wrap(start.readNBytes(HEADER_BYTES));
    }
    if (header.limit() < HEADER_BYTES || header.getInt(0) != MAGIC) {
      throw Refusals.damaged(shp, "it does not start as a shapefile does");
    }
    size = 2 * Integer.toUnsignedLong(header.getInt(24));
    if (size > Files.size(shp)) {
      throw Refusals.damaged(shp, "it has %,d of its %,d bytes", Files.size(shp), size);
    }
    type = header.order(ByteOrder.LITTLE_ENDIAN).getInt(32);
    if (!ShapeDecoder.isKnown(type)) {
      throw new BadInputException(
          "%s has shape type %d, which is not read. Export it as points, lines or polygons.",
          shp.getFileName(), type);
    }
    shx = FileNames.sidecar(shp, "shx");
    index = shx.isPresent() ? open(shx.get()) : null;
  }

  int type() {
    return type;
  }

  /** Refuses an index that does not list as many shapes as the table has rows. */
  void requireCount(long rows, Path dbf) throws IOException {
    long listed = shx.isPresent() ? (Files.size(shx.get()) - HEADER_BYTES) / 8 : rows;
    if (listed != rows) {
      throw Refusals.damaged(
          shp,
          "%s lists %,d shapes but %s has %,d rows",
          shx.get().getFileName(),
          Math.max(0, listed),
          dbf.getFileName(),
          rows);
    }
  }

  /** Returns the next geometry, which may be null. */
  Geometry next() throws IOException {
    if (index != null && count == 0) {
      index.skipNBytes(HEADER_BYTES);
    }
    count++;
    long offset = index == null ? Math.max(position, HEADER_BYTES) : 2 * (index.readLong() >>> 32);
    if (offset < HEADER_BYTES || offset + 8 > size) {
      throw Refusals.damaged(shp, "shape %d lies outside it", count);
    }
    seek(offset);
    long length = 2 * (in.readLong() & 0xffff_ffffL);
    position += 8 + length;
    if (position > size || length > Integer.MAX_VALUE) {
      throw Refusals.damaged(shp, "shape %d reaches past its end", count);
    }
    try {
      return ShapeDecoder.decode(
          ByteBuffer.wrap(in.readNBytes((int) length)).order(ByteOrder.LITTLE_ENDIAN), type);
    } catch (IllegalArgumentException | BufferUnderflowException e) {
      throw new BadInputException(
          e, "%s is damaged at shape %d. Copy or export it again.", shp.getFileName(), count);
    }
  }

  /**
   * Refuses shapes that the table has no rows for; with an index they are an editor's leftovers.
   */
  void requireEnd() {
    if (index == null && Math.max(position, HEADER_BYTES) < size) {
      throw Refusals.damaged(shp, "it has more shapes than its .dbf has rows");
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(in, index);
  }

  private void seek(long offset) throws IOException {
    if (in == null || offset < position) {
      IOUtils.close(in);
      in = open(shp);
      position = 0;
    }
    in.skipNBytes(offset - position);
    position = offset;
  }

  private static DataInputStream open(Path file) throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
  }
}
