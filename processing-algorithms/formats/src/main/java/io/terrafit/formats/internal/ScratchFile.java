package io.terrafit.formats.internal;

import io.terrafit.core.internal.store.Scratch;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.IOUtils;

/** A file that threads append to and read from at once, without a lock. */
record ScratchFile(FileChannel channel, Path folder, AtomicLong end) implements Scratch {
  /** Java copies through a buffer outside the heap, and each thread keeps its largest for good. */
  private static final int PIECE = 1 << 18;

  @Override
  public long put(ByteBuffer bytes) {
    long position = end.getAndAdd(bytes.remaining());
    transfer(channel::write, bytes, position);
    return position;
  }

  @Override
  public void get(long position, ByteBuffer bytes) {
    transfer(channel::read, bytes, position);
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(channel); // nothing in the file is needed any more
  }

  private void transfer(Transfer transfer, ByteBuffer bytes, long position) {
    long origin = position - bytes.position();
    try {
      while (bytes.hasRemaining()) {
        int from = bytes.position();
        int moved =
            transfer.at(bytes.slice(from, Math.min(PIECE, bytes.remaining())), origin + from);
        if (moved < 0) {
          throw new EOFException();
        }
        bytes.position(from + moved);
      }
    } catch (ClosedChannelException e) {
      // An interrupt of any thread closes the channel for all.
      throw (CancellationException) new CancellationException("Cancelled.").initCause(e);
    } catch (IOException e) {
      throw ScratchFolder.unusable(folder, e);
    }
  }

  @FunctionalInterface
  private interface Transfer {
    int at(ByteBuffer bytes, long position) throws IOException;
  }
}
