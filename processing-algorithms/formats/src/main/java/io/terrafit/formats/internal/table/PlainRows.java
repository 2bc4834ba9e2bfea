package io.terrafit.formats.internal.table;

import io.terrafit.core.Job;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads a table's rows in chunks on the job's threads, for as long as they are plain. */
final class PlainRows {
  private static final int CHUNK_BYTES = 1 << 18;
  private static final int BATCH = 16;

  private final InputStream in;
  private final Supplier<PlainChunk> parsers;
  private final List<Chunk> batch = new ArrayList<>();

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
  InputStream read(Consumer<PlainChunk> sink, long size, Job job) throws IOException {
    while (!ended) {
      int count = 0;
      while (count < BATCH && !ended) {
        if (count == batch.size()) {
          batch.add(new Chunk(parsers.get()));
        }
        fill(batch.get(count));
        count++;
      }
      List<Boolean> plain = job.map(count, i -> batch.get(i).parse());
      for (int i = 0; i < count; i++) {
        if (!plain.get(i)) {
          return rest(batch.subList(i, count));
        }
        sink.accept(batch.get(i).parser);
        lineCount += batch.get(i).parser.lineCount();
        byteCount += batch.get(i).length;
      }
      job.progress((double) byteCount / size);
    }
    return InputStream.nullInputStream();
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

    Chunk(PlainChunk parser) {
      this.parser = parser;
    }

    boolean parse() {
      return parser.parse(bytes, length);
    }
  }
}
