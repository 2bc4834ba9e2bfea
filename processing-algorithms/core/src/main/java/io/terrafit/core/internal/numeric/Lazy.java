package io.terrafit.core.internal.numeric;

import java.util.function.Supplier;

/** A value that is worked out once, by the first thread that asks; a failure is not kept. */
public final class Lazy<T> {
  private final Supplier<T> source;
  private T value;

  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  public synchronized T get() {
    if (value == null) {
      value = source.get();
    }
    return value;
  }
}
