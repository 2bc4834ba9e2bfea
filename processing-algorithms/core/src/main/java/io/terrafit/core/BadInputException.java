package io.terrafit.core;

import java.util.Locale;

/** The user's data or options cannot be used. The message names the cause and the remedy. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Formats the message with a decimal point whatever the locale. Users' text goes in values. */
  public BadInputException(String format, Object... values) {
    super(String.format(Locale.ROOT, format, values));
  }

  /** As the other constructor, keeping the failure that revealed the bad input. */
  public BadInputException(Throwable cause, String format, Object... values) {
    super(String.format(Locale.ROOT, format, values), cause);
  }
}
