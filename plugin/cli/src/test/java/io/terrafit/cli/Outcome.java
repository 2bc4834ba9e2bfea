package io.terrafit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** How a command ended that was run in this JVM. */
record Outcome(int code, String out, String err) {
  /** A fit with nothing to tune, which passes through the data and reproduces planes. */
  static final List<String> QUICK =
      List.of("--method", "hermite", "--hermite-derivatives", "natural");

  /** Runs a command; an argument that is a list stands for its items. */
  static Outcome of(Object... arguments) {
    return cancelledWhen(shown -> false, arguments);
  }

  /** Runs a command, and cancels it once its standard error passes a test. */
  static Outcome cancelledWhen(Predicate<String> shown, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Main.Terminal terminal =
        new Main.Terminal(
            new PrintWriter(out), new PrintWriter(err), () -> shown.test(err.toString()));
    int code = Main.run(words(arguments).toArray(String[]::new), terminal);
    return new Outcome(code, out.toString(), err.toString());
  }

  /** Runs a command that must succeed. */
  static Outcome ok(Object... arguments) {
    Outcome outcome = of(arguments);
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return outcome;
  }

  static List<String> words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(item -> item instanceof List<?> list ? list.stream() : Stream.of(item))
        .map(String::valueOf)
        .toList();
  }
}
