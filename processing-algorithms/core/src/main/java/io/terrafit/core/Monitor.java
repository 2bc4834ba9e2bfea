package io.terrafit.core;

/** Watches a {@link Job} and may stop it. Any of the job's threads may call it. */
public interface Monitor {
  /** Is told the current stage and the share of the whole job done, which never falls. */
  default void progress(String stage, double fraction) {
    // A monitor that only cancels need not listen.
  }

  /** Is asked often; once true, the job ends with a {@code CancellationException}. */
  default boolean isCancelled() {
    return false;
  }
}
