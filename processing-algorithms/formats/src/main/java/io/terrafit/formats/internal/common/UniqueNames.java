package io.terrafit.formats.internal.common;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Hands out field names that differ in more than case, and that fit a format's length. */
public final class UniqueNames {
  private final Set<String> taken = new HashSet<>();
  private final int maxBytes;

  /** Allows names of any length. */
  public UniqueNames() {
    this(Integer.MAX_VALUE);
  }

  /** Allows names of at most so many bytes of UTF-8. */
  public UniqueNames(int maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** Returns the name, shortened if it must be and with _2, _3 and so on if it is taken. */
  public String claim(String wanted) {
    String name = shorten(wanted, maxBytes);
    int copy = 1;
    while (!taken.add(name.toLowerCase(Locale.ROOT))) {
      copy++;
      String suffix = "_" + copy;
      name = shorten(wanted, maxBytes - suffix.length()) + suffix;
    }
    return name;
  }

  private static String shorten(String name, int bytes) {
    String rest = name;
    while (rest.getBytes(StandardCharsets.UTF_8).length > bytes) {
      rest = rest.substring(0, rest.offsetByCodePoints(rest.length(), -1));
    }
    return rest;
  }
}
