package io.terrafit.formats.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;

/**
 * New files under temporary names beside their targets. They are all renamed or all removed, also
 * when the JVM is told to end. Writers must open them without creating them, so that none comes
 * back after its removal.
 */
final class Staging implements AutoCloseable {
  private final Map<Path, Path> temporaries = new LinkedHashMap<>();
  private final Set<Path> stale = new LinkedHashSet<>();

  /** The folders made here, the deepest first. */
  private final Deque<Path> folders = new ArrayDeque<>();

  private final Thread onExit = new Thread(this::discard, "terrafit-cleanup");
  private boolean closed;

  Staging() {
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** Returns an empty file that will become the target, and makes its folder if need be. */
  synchronized Path create(Path target) throws IOException {
    requireOpen();
    makeFolder(target.getParent());
    drop(target);
    Path temporary = Files.createFile(temporaryName(target));
    temporaries.put(target, temporary);
    return temporary;
  }

  /** Returns the file that will become a target. */
  synchronized Optional<Path> find(Path target) {
    return Optional.ofNullable(temporaries.get(target));
  }

  /** Forgets a target, and removes what was written for it. */
  synchronized void drop(Path target) throws IOException {
    Path temporary = temporaries.remove(target);
    if (temporary != null) {
      Files.deleteIfExists(temporary);
    }
  }

  /** Has a file removed on commit, unless it is written anew. */
  synchronized void retire(Path file) {
    stale.add(file);
  }

  /** Puts the old files aside and the new ones in their place, and undoes that if a step fails. */
  synchronized void commit() throws IOException {
    requireOpen();
    Deque<Move> moves = new ArrayDeque<>();
    List<Path> aside = new ArrayList<>();
    stale.addAll(temporaries.keySet());
    try {
      for (Path old : stale) {
        if (Files.isRegularFile(old) || Files.isSymbolicLink(old)) {
          Move move = new Move(old, temporaryName(old));
          moves.push(move.make());
          aside.add(move.to());
        }
      }
      for (Map.Entry<Path, Path> file : temporaries.entrySet()) {
        moves.push(new Move(file.getValue(), file.getKey()).make());
      }
    } catch (IOException e) {
      for (Move move : moves) {
        new Move(move.to(), move.from()).make();
      }
      throw e;
    }
    aside.forEach(Staging::remove);
    discard();
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException ignored) {
      // The JVM is ending already, and the hook finds nothing left to do.
    }
  }

  /** Removes the temporary files, and the new folders that hold nothing else. */
  private synchronized void discard() {
    closed = true;
    temporaries.values().forEach(Staging::remove);
    temporaries.clear();
    folders.forEach(Staging::remove);
    folders.clear();
  }

  private void requireOpen() {
    if (closed) {
      throw new CancellationException("The outputs are closed.");
    }
  }

  private void makeFolder(Path folder) throws IOException {
    if (!Files.exists(folder)) {
      makeFolder(folder.getParent());
      // Unlike createDirectory, this bears with another run that makes the same folder.
      folders.push(Files.createDirectories(folder));
    }
  }

  private static Path temporaryName(Path target) {
    long random = ThreadLocalRandom.current().nextLong();
    return target.resolveSibling(".terrafit-" + Long.toHexString(random) + ".part");
  }

  private static void remove(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException ignored) {
      // A folder in use stays, and a failed clean-up must not hide the failure before it.
    }
  }

  private record Move(Path from, Path to) {
    Move make() throws IOException {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
      return this;
    }
  }
}
