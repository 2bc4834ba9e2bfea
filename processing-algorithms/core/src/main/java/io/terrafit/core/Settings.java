package io.terrafit.core;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Immutable values for {@link Option}s, each checked when it is set. */
public final class Settings {
  /** No value given: defaults hold and the rest is tuned from the data. */
  public static final Settings NONE = new Settings(Map.of());

  private final Map<Option<?>, Object> values;

  private Settings(Map<Option<?>, Object> values) {
    this.values = Collections.unmodifiableMap(values);
  }

  /** Returns these settings with a value, of the option's type or as text, set or replaced. */
  public Settings with(Option<?> option, Object value) {
    Map<Option<?>, Object> changed = new LinkedHashMap<>(values);
    changed.put(option, option.convert(value));
    return new Settings(changed);
  }

  /** Returns these settings with all of the other's values set or replaced. */
  public Settings with(Settings other) {
    Map<Option<?>, Object> changed = new LinkedHashMap<>(values);
    changed.putAll(other.values);
    return new Settings(changed);
  }

  /** Returns the values of just these options, with the defaults of those not given written out. */
  public Settings only(Collection<? extends Option<?>> options) {
    Map<Option<?>, Object> kept = new LinkedHashMap<>();
    options.forEach(option -> find(option).ifPresent(value -> kept.put(option, value)));
    return new Settings(kept);
  }

  /** Tells whether a value was set; a default does not count. */
  public boolean has(Option<?> option) {
    return values.containsKey(option);
  }

  /** Returns the value set, else the option's default, else nothing. */
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable(option.type().cast(values.get(option))).or(option::defaultValue);
  }

  /** Returns the value set, else the option's default; one of them must exist. */
  public <T> T get(Option<T> option) {
    return find(option)
        .orElseThrow(
            () -> new BadInputException("%s needs a value: %s.", option, option.accepted()));
  }

  /** Returns the values set, in the order in which they were first set. */
  public Map<Option<?>, Object> asMap() {
    return values;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Settings settings && values.equals(settings.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
