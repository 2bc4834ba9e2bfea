package io.terrafit.formats.internal.table;

import io.terrafit.core.Job;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Reads a table's rows in chunks on the job's threads, for as long as they are plain. While one
 * batch of chunks is parsed, the one before it is passed on and the one after it is read.
 */
final class PlainRows {
  private static final int CHUNK_BYTES = 1 << 18;
  private static final int BATCH = 8;

  private final InputStream in;
  private final Supplier<PlainChunk> parsers;
  private final Deque<Chunk> idle = new ConcurrentLinkedDeque<>();

  /** The start of a line that the last chunk cut off. */
  private byte[] carried = new byte[0];

  private boolean ended;
  private long lineCount;
  private long byteCount;

  PlainRows(InputStream in, Supplier<PlainChunk> parsers) {
    this.in = in;
    this.parsers = parsers;
  }

  /** Returns how many lines were passed on. */
  long lineCount() {
    return lineCount;
  }

  /** Passes on the plain rows in order, and returns the bytes from the first other chunk on. */
  InputStream read(Consumer<PlainChunk> sink, long size, Job job) {
    List<Chunk> parsed = List.of();
    List<Chunk> filled = nextBatch();
    while (!filled.isEmpty()) {
      List<Chunk> following = advance(parsed, filled, sink, job);
      int plain = (int) filled.stream().takeWhile(chunk -> chunk.plain).count();
      if (plain < filled.size()) {
        emit(filled.subList(0, plain), sink);
        return rest(Stream.concat(filled.stream().skip(plain), following.stream()).toList());
      }
      parsed = filled;
      filled = following;
      job.progress((double) byteCount / size);
    }
    emit(parsed, sink);
    return InputStream.nullInputStream();
  }

  /** Does the three steps at once, and returns the batch that was read. */
  private List<Chunk> advance(
      List<Chunk> parsed, List<Chunk> filled, Consumer<PlainChunk> sink, Job job) {
    List<Chunk> following = new ArrayList<>();
    job.forEach(
        2 + filled.size(),
        task -> {
          switch (task) {
            case 0 -> emit(parsed, sink);
            case 1 -> following.addAll(nextBatch());
            default -> filled.get(task - 2).parse();
          }
        });
    return following;
  }

  private void emit(List<Chunk> chunks, Consumer<PlainChunk> sink) {
    for (Chunk chunk : chunks) {
      sink.accept(chunk.parser);
      lineCount += chunk.parser.lineCount();
      byteCount += chunk.length;
      idle.push(chunk);
    }
  }

  private List<Chunk> nextBatch() {
    List<Chunk> batch = new ArrayList<>();
    while (batch.size() < BATCH && !ended) {
      Chunk chunk = idle.isEmpty() ? new Chunk(parsers.get()) : idle.pop();
      try {
        fill(chunk);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      batch.add(chunk);
    }
    return batch;
  }

  private void fill(Chunk chunk) throws IOException {
    System.arraycopy(carried, 0, chunk.bytes, 0, carried.length);
    int filled =
        carried.length + in.readNBytes(chunk.bytes, carried.length, CHUNK_BYTES - carried.length);
    ended = filled < CHUNK_BYTES;
    if (ended) {
      chunk.bytes[filled] = '\n';
      filled++;
    }
    chunk.length = filled;
    while (chunk.length > 0 && chunk.bytes[chunk.length - 1] != '\n') {
      chunk.length--;
    }
    carried = Arrays.copyOfRange(chunk.bytes, chunk.length, filled);
  }

  private InputStream rest(List<Chunk> chunks) {
    List<InputStream> pieces = new ArrayList<>();
    chunks.forEach(chunk -> pieces.add(new ByteArrayInputStream(chunk.bytes, 0, chunk.length)));
    pieces.add(new ByteArrayInputStream(carried));
    pieces.add(in);
    return new SequenceInputStream(Collections.enumeration(pieces));
  }

  /** Whole lines and the parser that holds their values. */
  private static final class Chunk {
    private final byte[] bytes = new byte[CHUNK_BYTES];
    private final PlainChunk parser;
    private int length;
    private boolean plain;

    Chunk(PlainChunk parser) {
      this.parser = parser;
    }

    void parse() {
      plain = parser.parse(bytes, length);
    }
  }
}
