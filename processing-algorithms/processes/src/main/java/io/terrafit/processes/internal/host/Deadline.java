package io.terrafit.processes.internal.host;

import io.terrafit.core.Monitor;
import java.util.concurrent.TimeUnit;

/** Cancels a call that takes too long. A style's listener never does, even if the client left. */
record Deadline(Monitor host, long seconds, long start) implements Monitor {
  /** Starts the clock. */
  Deadline(Monitor host, long seconds) {
    this(host, seconds, System.nanoTime());
  }

  boolean hasPassed() {
    return seconds < Long.MAX_VALUE
        && System.nanoTime() - start >= TimeUnit.SECONDS.toNanos(seconds);
  }

  @Override
  public void progress(String stage, double fraction) {
    host.progress(stage, fraction);
  }

  @Override
  public boolean isCancelled() {
    return hasPassed() || host.isCancelled();
  }
}
