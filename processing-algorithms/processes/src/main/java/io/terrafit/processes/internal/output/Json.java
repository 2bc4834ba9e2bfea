package io.terrafit.processes.internal.output;

import io.terrafit.core.Option;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes JSON in ASCII. It is ours because GeoServer's releases hold incompatible versions of
 * Jackson, and ASCII because WPS sends text in the server's own character set.
 */
public final class Json {
  private static final String INDENT = "  ";

  private Json() {}

  /** Returns an object with these names and values in turn, which keeps their order. */
  public static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return object;
  }

  /** Writes maps, lists, arrays, numbers and booleans as such, NaN as null, the rest as text. */
  public static String write(Object value) {
    return write(value, "\n") + "\n";
  }

  /** Returns text in quotes, with all but printable ASCII escaped. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : text.toCharArray()) {
      if (c == '"' || c == '\\') {
        quoted.append('\\').append(c);
      } else if (c < ' ' || c > '~') {
        quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }

  private static String write(Object value, String margin) {
    if (value == null || value instanceof Boolean) {
      return String.valueOf(value);
    }
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? Option.format(number) : "null";
    }
    String inner = margin + INDENT;
    if (value instanceof Map<?, ?> map) {
      List<String> members =
          map.entrySet().stream()
              .map(e -> quote(Option.format(e.getKey())) + ": " + write(e.getValue(), inner))
              .toList();
      return block("{", members, "}", margin);
    }
    if (value instanceof Collection<?> items) {
      List<String> written = items.stream().map(item -> write(item, inner)).toList();
      return items.stream().allMatch(Number.class::isInstance)
          ? "[" + String.join(", ", written) + "]"
          : block("[", written, "]", margin);
    }
    if (value.getClass().isArray()) {
      return write(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList(),
          margin);
    }
    return quote(Option.format(value));
  }

  private static String block(String open, List<String> items, String close, String margin) {
    String inner = margin + INDENT;
    return items.isEmpty()
        ? open + close
        : items.stream().collect(Collectors.joining("," + inner, open + inner, margin + close));
  }
}
