package io.terrafit.core.internal.store;

import java.nio.ByteBuffer;

/**
 * Room outside the heap for the length of a run, safe to share between threads. A failure, such as
 * a full disk, is a {@code BadInputException} that names the place.
 */
public interface Scratch extends AutoCloseable {
  /** Stores the remaining bytes and returns their position. */
  long put(ByteBuffer bytes);

  /** Fills the rest of the buffer with the bytes from a position on. */
  void get(long position, ByteBuffer bytes);

  /** Gives the room back; closing twice does no harm. */
  @Override
  void close();
}
