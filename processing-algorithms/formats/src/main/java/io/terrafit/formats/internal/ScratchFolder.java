package io.terrafit.formats.internal;

import io.terrafit.core.BadInputException;
import io.terrafit.core.internal.store.Scratch;
import io.terrafit.formats.internal.common.Refusals;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Where a run spills. The system itself removes the files, even if the process is killed: Unix
 * drops their names at once, and Windows when their last handle goes.
 */
public final class ScratchFolder implements AutoCloseable {
  private final Path folder;
  private final Queue<Scratch> opened = new ConcurrentLinkedQueue<>();

  /** Takes a folder that exists by the time the first file is opened. */
  public ScratchFolder(Path folder) {
    this.folder = folder;
  }

  /** Refuses, before any work is done, a folder in which no file can be made. */
  public static ScratchFolder checked(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException("--scratch must be a folder that exists, not %s.", folder);
    }
    ScratchFolder checked = new ScratchFolder(folder);
    checked.open().close();
    return checked;
  }

  public Path path() {
    return folder;
  }

  /** Returns a new, empty file. */
  public Scratch open() {
    long random = ThreadLocalRandom.current().nextLong();
    try {
      Scratch file =
          new ScratchFile(
              FileChannel.open(
                  folder.resolve(".terrafit-" + Long.toHexString(random) + ".spill"),
                  StandardOpenOption.CREATE_NEW,
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE,
                  StandardOpenOption.DELETE_ON_CLOSE),
              folder,
              new AtomicLong());
      opened.add(file);
      return file;
    } catch (IOException e) {
      throw unusable(folder, e);
    }
  }

  /** Closes the files that are still open. */
  @Override
  public void close() {
    opened.forEach(Scratch::close);
  }

  static BadInputException unusable(Path folder, IOException cause) {
    return new BadInputException(
        cause,
        "What does not fit in memory cannot be kept in %s: %s. Free some space, or name another"
            + " folder as --scratch.",
        folder,
        Refusals.reason(cause));
  }
}
