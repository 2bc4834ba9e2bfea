package io.terrafit.formats.internal.common;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads pieces of a file, none of which may reach past its end. */
public record BinaryFile(Path path, long size, FileChannel channel) implements Closeable {
  public BinaryFile(Path path) throws IOException {
    this(path, Files.size(path), FileChannel.open(path));
  }

  /** Refuses the file unless it holds these bytes, which the message calls by their role. */
  public void require(long offset, long length, String role) {
    if (offset < 0 || length < 0 || length > size - offset) {
      throw Refusals.damaged(path, "it ends before the end of %s", role);
    }
  }

  /** Returns some bytes in little-endian order. Several threads may call this at once. */
  public ByteBuffer read(long offset, long length, String role) {
    require(offset, length, role);
    if (length > Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 4)) {
      throw Refusals.damaged(path, "%s claims %,d bytes", role, length);
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) length).order(ByteOrder.LITTLE_ENDIAN);
    try {
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, offset + bytes.position()) < 0) {
          throw Refusals.damaged(path, "it shrank while being read");
        }
      }
    } catch (IOException e) {
      throw Refusals.unreadable(path, e);
    }
    return bytes.flip();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
