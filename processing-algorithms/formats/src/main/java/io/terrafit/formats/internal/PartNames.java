package io.terrafit.formats.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.IOUtils;

/**
 * The temporary names of one run in one folder: .terrafit-RUN-1.part and so on. The run holds a
 * lock on .terrafit-RUN.lock, which the system frees however the run ends. So a later run that gets
 * that lock knows that the files were left by a kill, and removes them.
 */
final class PartNames implements AutoCloseable {
  private static final String PREFIX = ".terrafit-";
  private static final String LOCK = ".lock";
  private static final String PART = ".part";

  /** File systems that other machines may write to without our seeing their locks. */
  private static final String SHARED =
      "(?i).*(nfs|cifs|smb|fuse\\.|9p|afs|lustre|ceph|gpfs|vbox|virtiofs).*";

  /** Begins the runs of this JVM, whose locks it would free by merely closing their files. */
  private static final String OWN =
      PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".";

  private static final AtomicInteger RUNS = new AtomicInteger();

  private final Path folder;
  private final String run = OWN + RUNS.incrementAndGet();
  private final FileChannel lock;
  private int count;

  private PartNames(Path folder) throws IOException {
    this.folder = folder;
    lock =
        FileChannel.open(
            folder.resolve(run + LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      lock.lock();
    } catch (IOException e) {
      // Without a lock file, nobody takes this run for dead.
      close();
    }
  }

  /** Clears a folder of what killed runs left, and begins a new run there. */
  static PartNames in(Path folder) throws IOException {
    for (String name : temporaryFiles(folder)) {
      if (name.endsWith(LOCK) && !name.startsWith(OWN)) {
        removeIfDead(folder, name.substring(0, name.length() - LOCK.length()));
      }
    }
    return new PartNames(folder);
  }

  Path next() {
    count++;
    return folder.resolve(run + "-" + count + PART);
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(lock);
    Staging.remove(folder.resolve(run + LOCK));
  }

  private static void removeIfDead(Path folder, String run) {
    Path file = folder.resolve(run + LOCK);
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      if (!Files.getFileStore(folder).type().matches(SHARED) && channel.tryLock() != null) {
        temporaryFiles(folder).stream()
            .filter(name -> name.startsWith(run + "-") && name.endsWith(PART))
            .forEach(name -> Staging.remove(folder.resolve(name)));
        Staging.remove(file);
      }
    } catch (IOException | OverlappingFileLockException ignored) {
      // They are another user's, or another run is removing them.
    }
  }

  private static List<String> temporaryFiles(Path folder) {
    String[] names = folder.toFile().list((parent, name) -> name.startsWith(PREFIX));
    return names == null ? List.of() : List.of(names);
  }
}
