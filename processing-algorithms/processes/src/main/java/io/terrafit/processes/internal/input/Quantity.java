package io.terrafit.processes.internal.input;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.processes.internal.input.Layer.Field;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Date;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * A field that places rows along an axis: numbers, or dates and times as days since 1970.
 *
 * @param index its place among the layer's attributes
 */
public record Quantity(String layer, String name, int index) {
  private static final double DAY_MILLIS = 86_400_000;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
  private static final Pattern MISSING = Pattern.compile("(?i)|na|n/a|nan|null|none|-");

  /** ISO 8601 from a month down, and GDAL's spelling of it; a time without a zone is UTC. */
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .appendPattern("uuuu-MM[-dd]['T'HH:mm[:ss]")
          .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
          .appendPattern("][XXX][X]")
          .parseDefaulting(ChronoField.DAY_OF_MONTH, 1)
          .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
          .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  /** Finds the field that an option names, or refuses with the fields that there are. */
  public static Quantity of(Layer layer, Option<String> option, Settings settings) {
    String name = settings.get(option);
    Field field =
        FieldChoice.named(layer, name).orElseThrow(() -> FieldChoice.unknown(option, name, layer));
    return new Quantity(layer.name(), field.name(), layer.fields().indexOf(field));
  }

  /** Tells whether a row holds a date rather than a number. */
  public boolean isDate(Object... attributes) {
    String text = text(attributes);
    return !MISSING.matcher(text).matches() && !NUMBER.matcher(text).matches();
  }

  /** Returns the quantity in a row, counted from 0, or NaN if it has none. */
  public double in(int row, Object... attributes) {
    if (attributes[index] instanceof Number number) {
      return number.doubleValue();
    }
    String text = text(attributes);
    if (!isDate(attributes)) {
      return NUMBER.matcher(text).matches()
          ? Double.parseDouble(text.replace(',', '.'))
          : Double.NaN;
    }
    try {
      String iso = text.replace('/', '-').replaceFirst(" ", "T");
      return OffsetDateTime.parse(iso, TIME).toInstant().toEpochMilli() / DAY_MILLIS;
    } catch (DateTimeException | ArithmeticException e) {
      throw new BadInputException(
          e,
          "%s has '%s' as %s in row %d, which is neither a number nor a date such as 2024-05-31 or"
              + " 2024-05-31T14:30:00Z. Correct it, or leave it empty.",
          layer,
          text,
          name,
          row + 1);
    }
  }

  private String text(Object... attributes) {
    Object value = attributes[index];
    // The JDBC kinds of date spell their own fields; the plain one is an instant.
    boolean instant = value != null && value.getClass() == Date.class;
    return instant ? ((Date) value).toInstant().toString() : Objects.toString(value, "").strip();
  }
}
