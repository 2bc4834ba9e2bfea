package io.terrafit.core.internal.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Keeps arrays in the heap up to a budget, and any more in scratch room. Safe between threads. */
public final class SpillStore implements AutoCloseable {
  /** A run has up to two spill stores at a time, and its tiles need the rest. */
  private static final int HEAP_SHARE = 8;

  /** Past this, collecting garbage around the arrays costs more than reading them back. */
  private static final long MOST_HELD = 32 << 20;

  private static final int BUFFER_LENGTH = 1 << 15;
  private static final ThreadLocal<ByteBuffer> BUFFERS =
      ThreadLocal.withInitial(
          () ->
              ByteBuffer.allocateDirect(Double.BYTES * BUFFER_LENGTH)
                  .order(ByteOrder.nativeOrder()));

  private final Optional<Supplier<Scratch>> room;
  private final AtomicLong budget;
  private Scratch scratch;

  /**
   * Starts a spill store for a run with so many bytes of heap. Without room it holds everything.
   */
  public SpillStore(Optional<Supplier<Scratch>> room, long heap) {
    this.room = room;
    budget = new AtomicLong(Math.min(MOST_HELD, heap / HEAP_SHARE));
  }

  /** Takes over an array. */
  public Item put(double... values) {
    if (room.isEmpty() || budget.addAndGet(-(long) Double.BYTES * values.length) >= 0) {
      return new Held(values);
    }
    long[] positions = new long[(values.length + BUFFER_LENGTH - 1) / BUFFER_LENGTH];
    ByteBuffer buffer = BUFFERS.get();
    for (int piece = 0; piece < positions.length; piece++) {
      int count = Math.min(BUFFER_LENGTH, values.length - piece * BUFFER_LENGTH);
      buffer.clear().asDoubleBuffer().put(values, piece * BUFFER_LENGTH, count);
      positions[piece] = scratch().put(buffer.limit(Double.BYTES * count));
    }
    return new Spilled(scratch(), positions, values.length);
  }

  @Override
  public synchronized void close() {
    if (scratch != null) {
      scratch.close();
    }
  }

  private synchronized Scratch scratch() {
    if (scratch == null) {
      scratch = room.orElseThrow().get();
    }
    return scratch;
  }

  /** An array in a spill store. */
  public interface Item {
    /** Returns the array itself if it is in the heap, and else a copy. */
    double[] whole();

    /** Copies so many numbers, from an index on, to an index of another array. */
    void copy(int from, double[] target, int at, int count);
  }

  private record Held(double[] whole) implements Item {
    @Override
    public void copy(int from, double[] target, int at, int count) {
      System.arraycopy(whole, from, target, at, count);
    }
  }

  private record Spilled(Scratch scratch, long[] positions, int length) implements Item {
    @Override
    public double[] whole() {
      double[] values = new double[length];
      copy(0, values, 0, length);
      return values;
    }

    @Override
    public void copy(int from, double[] target, int at, int count) {
      ByteBuffer buffer = BUFFERS.get();
      int done = 0;
      while (done < count) {
        int offset = (from + done) % BUFFER_LENGTH;
        int part = Math.min(count - done, BUFFER_LENGTH - offset);
        long position = positions[(from + done) / BUFFER_LENGTH] + (long) Double.BYTES * offset;
        scratch.get(position, buffer.clear().limit(Double.BYTES * part));
        buffer.flip().asDoubleBuffer().get(target, at + done, part);
        done += part;
      }
    }
  }
}
