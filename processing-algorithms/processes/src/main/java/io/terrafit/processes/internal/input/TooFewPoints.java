package io.terrafit.processes.internal.input;

/** The cause of a refusal whose input is sound but too small; a map then draws nothing. */
public final class TooFewPoints extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TooFewPoints() {
    super("Too few points for a surface.");
  }
}
