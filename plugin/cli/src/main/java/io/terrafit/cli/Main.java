package io.terrafit.cli;

import io.terrafit.core.BadInputException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** Runs one command, and turns its outcome into an exit code and at most one message. */
public final class Main {
  static final int OUR_FAULT = 1;
  static final int BAD_INPUT = 2;

  /** What a shell reports after SIGTERM. */
  static final int CANCELLED = 143;

  private static final String DEBUG = "TERRAFIT_DEBUG";

  private Main() {}

  @SuppressWarnings("PMD.CloseResource") // the standard streams stay open to the end
  public static void main(String[] args) {
    configureLibraries();
    // On a signal the JVM ends as soon as the outputs' own hook has removed the unfinished files.
    AtomicBoolean ending = new AtomicBoolean();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> ending.set(true)));
    PrintWriter out = new PrintWriter(System.out, true, Charset.defaultCharset());
    PrintWriter err = new PrintWriter(System.err, true, Charset.defaultCharset());
    System.exit(run(args, new Terminal(out, err, ending::get)));
  }

  static void configureLibraries() {
    System.setProperty("org.geotools.referencing.forceXY", "true");
    System.setProperty("java.awt.headless", "true");
    System.setProperty("com.sun.media.jai.disableMediaLib", "true");
    if (System.getenv(DEBUG) == null) {
      // The libraries' logs are not meant for users, and this "configuration" adds no handler.
      System.setProperty("java.util.logging.config.class", "java.lang.Object");
    }
  }

  /** Returns the exit code. */
  @SuppressWarnings("PMD.AvoidCatchingThrowable") // even an Error must end in one message
  static int run(String[] args, Terminal terminal) {
    try {
      return dispatch(args, terminal);
    } catch (Throwable failure) {
      return explain(failure, terminal);
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  private static int dispatch(String[] args, Terminal terminal) {
    Optional<Arguments> plain = Arguments.ifPlain(args);
    if (plain.isEmpty()) {
      return Commands.run(args, terminal);
    }
    new Invocation(plain.get()).run(terminal);
    return 0;
  }

  private static int explain(Throwable failure, Terminal terminal) {
    if (System.getenv(DEBUG) != null) {
      failure.printStackTrace(terminal.err());
    }
    if (failure instanceof CancellationException || terminal.cancelled().getAsBoolean()) {
      return fail(terminal, CANCELLED, "Cancelled; no file was changed.");
    }
    if (failure instanceof BadInputException) {
      return fail(terminal, BAD_INPUT, failure.getMessage());
    }
    if (failure instanceof InvalidPathException path) {
      return fail(terminal, BAD_INPUT, "'" + path.getInput() + "' cannot be the name of a file.");
    }
    if (failure instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return fail(
          terminal,
          BAD_INPUT,
          "The run needs more than the "
              + megabytes
              + " MB of memory that Java may use. Allow more, as in JAVA_OPTS=-Xmx"
              + (megabytes / 256 + 1)
              + "g, or use fewer points or a larger --cell.");
    }
    return fail(
        terminal,
        OUR_FAULT,
        "This is a fault of Terrafit's own: "
            + failure
            + ". Run again with "
            + DEBUG
            + "=1 for the details to report.");
  }

  private static int fail(Terminal terminal, int code, String message) {
    terminal.err().println("terrafit: " + message);
    return code;
  }

  /** The user's side of a run: the two streams, and whether they have asked it to stop. */
  record Terminal(PrintWriter out, PrintWriter err, BooleanSupplier cancelled) {}
}
