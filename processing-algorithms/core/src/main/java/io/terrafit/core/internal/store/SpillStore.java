package io.terrafit.core.internal.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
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
  Item put(double... values) {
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
    return new Spilled(scratch(), positions);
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
  @FunctionalInterface
  interface Item {
    /** Fills equally long arrays, one after the other, with the numbers from an index on. */
    void copy(int from, double[]... targets);
  }

  private record Held(double[] values) implements Item {
    @Override
    public void copy(int from, double[]... targets) {
      int at = from;
      for (double[] target : targets) {
        System.arraycopy(values, at, target, 0, target.length);
        at += target.length;
      }
    }
  }

  private record Spilled(Scratch scratch, long[] positions) implements Item {
    @Override
    public void copy(int from, double[]... targets) {
      int next = from;
      int end = from + targets.length * targets[0].length;
      DoubleBuffer read = DoubleBuffer.allocate(0);
      for (double[] target : targets) {
        int done = 0;
        while (done < target.length) {
          if (!read.hasRemaining()) {
            read = read(next, end);
            next += read.remaining();
          }
          int part = Math.min(target.length - done, read.remaining());
          read.get(target, done, part);
          done += part;
        }
      }
    }

    /**
     * Reads from an index up to another, or else to the end of the piece that was written with it.
     */
    private DoubleBuffer read(int from, int to) {
      int offset = from % BUFFER_LENGTH;
      ByteBuffer buffer =
          BUFFERS.get().clear().limit(Double.BYTES * Math.min(to - from, BUFFER_LENGTH - offset));
      scratch.get(positions[from / BUFFER_LENGTH] + (long) Double.BYTES * offset, buffer);
      return buffer.flip().asDoubleBuffer();
    }
  }
}
