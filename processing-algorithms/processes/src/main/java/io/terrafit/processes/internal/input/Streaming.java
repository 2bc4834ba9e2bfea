package io.terrafit.processes.internal.input;

import io.terrafit.core.internal.store.Scratch;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Whether a survey that will be tiled may stay out of memory.
 *
 * @param room where its points go; without any they stay in the heap, though more compactly
 */
public record Streaming(boolean allowed, Optional<Supplier<Scratch>> room) {
  /** For runs that need every sample at hand. */
  public static final Streaming NEVER = new Streaming(false, Optional.empty());

  public static Streaming into(Optional<Supplier<Scratch>> room) {
    return new Streaming(true, room);
  }
}
