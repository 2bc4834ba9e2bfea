package io.terrafit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;

/** The command, which the job must agree with. */
public final class OneMachine {
  private OneMachine() {}

  public static void run(String... words) {
    StringWriter said = new StringWriter();
    PrintWriter both = new PrintWriter(said);
    assertThat(Main.run(words, new Main.Terminal(both, both, () -> false)))
        .as(said::toString)
        .isZero();
  }
}
