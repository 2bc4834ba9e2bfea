package io.terrafit.core;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * One parameter, declared once. Commands, processes and the reference page derive their name, type,
 * range and help from it.
 *
 * @param <T> {@code Double}, {@code Integer}, {@code Boolean}, {@code String} or an enum
 */
public final class Option<T> {
  private final String name;
  private final Class<T> type;
  private final String help;
  private final T fallback;
  private final Range range;
  private final Function<String, T> parser;

  private Option(
      String name,
      Class<T> type,
      String help,
      T fallback,
      Range range,
      Function<String, T> parser) {
    this.name = name;
    this.type = type;
    this.help = help;
    this.fallback = fallback;
    this.range = range;
    this.parser = parser;
  }

  /** Declares a finite number from min to max, which may be infinite. */
  public static Option<Double> number(String name, double min, double max, String help) {
    return new Option<>(name, Double.class, help, null, new Range(min, max), Option::parseNumber);
  }

  /** Declares a finite number above zero. */
  public static Option<Double> positive(String name, String help) {
    return number(name, Double.MIN_VALUE, Double.POSITIVE_INFINITY, help);
  }

  /** Declares a whole number from min to max. */
  public static Option<Integer> integer(String name, int min, int max, String help) {
    return new Option<>(name, Integer.class, help, null, new Range(min, max), Integer::valueOf);
  }

  /** Declares a switch that is off unless given. */
  public static Option<Boolean> flag(String name, String help) {
    return new Option<>(name, Boolean.class, help, false, null, Option::parseFlag);
  }

  /** Declares free text. */
  public static Option<String> text(String name, String help) {
    return new Option<>(name, String.class, help, null, null, text -> text);
  }

  /** Declares a choice; users write the constant {@code LEAST_SQUARES} as {@code least-squares}. */
  public static <E extends Enum<E>> Option<E> choice(String name, Class<E> type, String help) {
    Function<String, E> parser =
        text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT).replace('-', '_'));
    return new Option<>(name, type, help, null, null, parser);
  }

  /** Returns this option with the value that holds when none is given. */
  public Option<T> orElse(T value) {
    return new Option<>(name, type, help, value, range, parser);
  }

  /** Returns the name in lower case with hyphens, the same in every front end. */
  public String name() {
    return name;
  }

  public Class<T> type() {
    return type;
  }

  public String help() {
    return help;
  }

  /** Returns the default. An option without one is tuned from the data or not applied. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  /** Returns the bounds of a numeric option. */
  public Optional<Range> range() {
    return Optional.ofNullable(range);
  }

  /** Returns the words that a choice accepts, and nothing for other options. */
  public List<String> choices() {
    return type.isEnum()
        ? Arrays.stream(type.getEnumConstants()).map(Option::format).toList()
        : List.of();
  }

  /** Says in words what the option accepts, such as "a number from 0 to 1". */
  public String accepted() {
    if (type.isEnum()) {
      return "one of " + String.join(", ", choices());
    }
    if (range != null) {
      return (type == Integer.class ? "a whole number" : "a number") + range.describe();
    }
    return type == Boolean.class ? "true or false" : "text";
  }

  /** Returns a value of the option's type, or its spelling as text, checked against the range. */
  public T convert(Object given) {
    T value;
    try {
      value = type.isInstance(given) ? type.cast(given) : parser.apply(format(given).strip());
    } catch (IllegalArgumentException e) {
      throw new BadInputException(e, "%s must be %s, not '%s'.", name, accepted(), given);
    }
    if (value instanceof Number number && !range.contains(number.doubleValue())) {
      throw new BadInputException("%s must be %s, not '%s'.", name, accepted(), format(given));
    }
    return value;
  }

  /** Spells a value as users write it; {@link #convert} reads it back exactly. */
  public static String format(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    if (value instanceof Double number && Double.isFinite(number)) {
      BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
      return Math.abs(decimal.scale()) < 20 ? decimal.toPlainString() : decimal.toString();
    }
    return String.valueOf(value);
  }

  @Override
  public String toString() {
    return name;
  }

  private static Double parseNumber(String text) {
    // "1,500" could be either of two numbers; "0,5" and "1,25" can only be decimals.
    boolean decimalComma =
        text.matches("[-+]?\\d*,\\d+") && !text.matches("[-+]?[1-9]\\d{0,2},\\d{3}");
    return new BigDecimal(decimalComma ? text.replace(',', '.') : text).doubleValue();
  }

  private static Boolean parseFlag(String text) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(text);
    }
    return Boolean.valueOf(text);
  }

  /** The least and greatest value allowed; {@code Double.MIN_VALUE} stands for "above 0". */
  public record Range(double min, double max) {
    boolean contains(double value) {
      return Double.isFinite(value) && value >= min && value <= max;
    }

    String describe() {
      boolean bounded = max < Integer.MAX_VALUE;
      if (min == Double.MIN_VALUE) {
        return " above 0" + (bounded ? ", up to " + format(max) : "");
      }
      if (Double.isInfinite(min)) {
        return bounded ? " up to " + format(max) : "";
      }
      return bounded
          ? " from " + format(min) + " to " + format(max)
          : " of at least " + format(min);
    }
  }
}
