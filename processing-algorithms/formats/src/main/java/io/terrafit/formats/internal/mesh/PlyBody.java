package io.terrafit.formats.internal.mesh;

import io.terrafit.formats.internal.mesh.PlyHeader.Type;
import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.util.Collections;
import java.util.Iterator;

/** The numbers after a PLY header, one by one. */
@FunctionalInterface
interface PlyBody {
  /** Returns the next number, or throws {@link EOFException}. */
  double next(Type type) throws IOException;

  /** Says that a row of an element is complete. */
  default void endRow() {
    // Only text marks its rows.
  }

  /** Says that the last row is complete. */
  default void end() throws IOException {
    // Binary files may be padded.
  }

  /** Reads words. A row may go on in the next line, but not end within one. */
  final class Text implements PlyBody {
    private final WordLines words;
    private Iterator<String> line = Collections.emptyIterator();

    Text(WordLines words) {
      this.words = words;
    }

    @Override
    public double next(Type type) throws IOException {
      if (!line.hasNext()) {
        line = words.next().iterator();
      }
      if (!line.hasNext()) {
        throw new EOFException();
      }
      return words.number(line.next());
    }

    @Override
    public void endRow() {
      if (line.hasNext()) {
        throw words.fault("or just before it, the count of numbers is not what the header says");
      }
    }

    @Override
    public void end() throws IOException {
      if (!words.next().isEmpty()) {
        throw words.fault("there are more rows than the header says");
      }
    }
  }

  /** Reads bytes. */
  final class Binary implements PlyBody {
    private final ReadableByteChannel channel;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).limit(0);

    /** Takes a channel at the start of the file, and passes over the header. */
    Binary(ReadableByteChannel channel, ByteOrder order) throws IOException {
      this.channel = channel;
      bytes.order(order);
      StringBuilder line = new StringBuilder();
      while (!line.toString().strip().equalsIgnoreCase(PlyHeader.END)) {
        line.setLength(0);
        for (char c = (char) next(Type.UCHAR); c != '\n'; c = (char) next(Type.UCHAR)) {
          line.append(c);
        }
      }
    }

    @Override
    public double next(Type type) throws IOException {
      if (bytes.remaining() < Double.BYTES) {
        channel.read(bytes.compact());
        bytes.flip();
      }
      try {
        return type.decode(bytes);
      } catch (BufferUnderflowException e) {
        throw (EOFException) new EOFException().initCause(e);
      }
    }
  }
}
