package io.terrafit.processes.internal.limits;

import io.terrafit.core.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The value of each {@link Limit} for one call, and the refusals of what lies beyond them. */
public record Limits(Map<Limit, Long> values) {
  /** Nothing is bounded but the cache. */
  public static final Limits NONE = new Limits(Map.of());

  private static final Properties PACKAGED = packaged();

  /** Returns the limits that hold now. */
  public static Limits ofHost() {
    return of(System::getProperty, System::getenv);
  }

  /** Takes each limit from its property, else its variable, else the jar's defaults. */
  static Limits of(UnaryOperator<String> properties, UnaryOperator<String> environment) {
    Map<Limit, Long> values = new EnumMap<>(Limit.class);
    for (Limit limit : Limit.values()) {
      Stream.of(
              properties.apply(limit.property()),
              environment.apply(limit.variable()),
              PACKAGED.getProperty(limit.property()))
          .filter(Objects::nonNull)
          .map(String::strip)
          .filter(text -> !text.isEmpty())
          .findFirst()
          .ifPresent(text -> values.put(limit, parse(limit, text)));
    }
    return new Limits(values);
  }

  /** Returns a limit's value, which is {@code Long.MAX_VALUE} where there is no bound. */
  public long get(Limit limit) {
    return values.getOrDefault(limit, limit.fallback());
  }

  /** Refuses too many points; the subject completes "... more than 1,000 points". */
  public void requirePoints(double count, String subject, String remedy) {
    if (count > get(Limit.MAX_POINTS)) {
      throw new BadInputException(
          "%s more than %,d points, the limit here. %s %s",
          subject, get(Limit.MAX_POINTS), remedy, raising(Limit.MAX_POINTS));
    }
  }

  /** Refuses a raster with too many cells. */
  public void requireCells(long columns, long rows, String raster, String remedy) {
    if ((double) columns * rows > get(Limit.MAX_CELLS)) {
      throw new BadInputException(
          "%s has %,d x %,d cells, and the limit here is %,d. %s %s",
          raster, columns, rows, get(Limit.MAX_CELLS), remedy, raising(Limit.MAX_CELLS));
    }
  }

  /** Returns the sentence that tells a client who can lift a limit, and how. */
  public static String raising(Limit limit) {
    return "The administrator can raise " + limit.property() + ".";
  }

  /** Returns a refusal that advises a larger heap with the limit that really binds in its place. */
  public BadInputException blame(BadInputException refusal) {
    String message =
        refusal
            .getMessage()
            .replaceAll(
                "JAVA_OPTS=-Xmx\\.\\.\\.|-Xmx in JAVA_OPTS", Limit.MAX_MEGABYTES.property());
    boolean binds = get(Limit.MAX_MEGABYTES) < Runtime.getRuntime().maxMemory() >> 20;
    return binds && !message.equals(refusal.getMessage())
        ? new BadInputException(refusal, "%s That limit is the administrator's to raise.", message)
        : refusal;
  }

  /** A mistyped limit stops every call, since passing over it might leave a server open. */
  private static long parse(Limit limit, String text) {
    if (text.equalsIgnoreCase("none")) {
      return Long.MAX_VALUE;
    }
    if (!text.matches("\\d{1,18}") || Long.parseLong(text) < limit.least()) {
      throw new BadInputException(
          "The administrator must correct %s (%s): it takes none or a whole number of at least %d,"
              + " not '%s'.",
          limit.property(), limit.variable(), limit.least(), text);
    }
    return Long.parseLong(text);
  }

  private static Properties packaged() {
    Properties defaults = new Properties();
    try (InputStream in = Limits.class.getResourceAsStream("/terrafit-limits.properties")) {
      if (in != null) {
        defaults.load(in);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return defaults;
  }
}
