package io.terrafit.formats.internal.common;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Extensions and sidecars, in whatever case they are written. */
public final class FileNames {
  private FileNames() {}

  /** Returns the extension in lower case without its dot, or "" if there is none. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** Returns the name without its extension. */
  public static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? name : name.substring(0, dot);
  }

  /** Returns the name that a new sidecar takes. */
  public static Path withExtension(Path file, String extension) {
    return file.resolveSibling(stem(file) + "." + extension);
  }

  /** Finds the file of the same stem with another extension. */
  public static Optional<Path> sidecar(Path file, String extension) {
    String upper = extension.toUpperCase(Locale.ROOT);
    return Stream.of(extension, upper, upper.charAt(0) + extension.substring(1))
        .map(spelling -> withExtension(file, spelling))
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
