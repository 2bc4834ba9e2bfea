package io.terrafit.formats.internal.common;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Settings;
import java.io.EOFException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The messages that all formats share. */
public final class Refusals {
  private static final int EXCERPT_LENGTH = 60;

  private Refusals() {}

  /** Refuses a file that breaks its format; the format string says how. */
  public static BadInputException damaged(Path file, String format, Object... values) {
    return new BadInputException(
        "%s is damaged or cut short: %s. Copy or export it again.",
        file.getFileName(), String.format(Locale.ROOT, format, values));
  }

  /** Refuses a file on which the system or a decoder failed. */
  public static BadInputException unreadable(Path file, Exception cause) {
    return new BadInputException(
        cause,
        "%s cannot be read: %s. Check the file, or copy or export it again.",
        file.getFileName(),
        reason(cause));
  }

  /** Says in a few words what went wrong. */
  public static String reason(Exception cause) {
    if (cause instanceof UncheckedIOException wrapper) {
      return reason(wrapper.getCause());
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    }
    if (cause instanceof EOFException) {
      return "it ends too early";
    }
    return cause instanceof RuntimeException || cause.getMessage() == null
        ? "its content is damaged"
        : cause.getMessage().lines().findFirst().orElse("").replaceFirst("\\.$", "");
  }

  /** Shortens a user's text to a piece of one line. */
  public static String excerpt(String text) {
    String line = text.replaceAll("\\p{Cntrl}", " ").strip();
    return line.length() > EXCERPT_LENGTH ? line.substring(0, EXCERPT_LENGTH) + "..." : line;
  }

  /** Returns the layer that the settings name, or the only one, and refuses anything else. */
  public static String chooseLayer(Path file, List<String> layers, Settings settings) {
    Optional<String> wanted = settings.find(ReadOptions.LAYER);
    if (wanted.isEmpty() && layers.size() == 1) {
      return layers.get(0);
    }
    return wanted
        .flatMap(
            name ->
                layers.contains(name)
                    ? Optional.of(name)
                    : layers.stream().filter(name::equalsIgnoreCase).findFirst())
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s has %s. Give --layer with one of: %s.",
                    file.getFileName(),
                    wanted.map(name -> "no layer '" + name + "'").orElse("several layers"),
                    String.join(", ", layers)));
  }
}
