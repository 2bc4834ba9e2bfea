package io.terrafit.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Runs outside programs, such as GDAL's, that check our files independently. */
public final class Tools {
  private Tools() {}

  /**
   * Runs a program that must succeed and returns what it printed on both streams. Where the program
   * is absent the test is skipped, or fails when {@code CI=true}.
   */
  public static String run(Object... command) {
    List<String> words = Arrays.stream(command).map(String::valueOf).toList();
    Process process;
    try {
      process = new ProcessBuilder(words).redirectErrorStream(true).start();
    } catch (IOException e) {
      return missing(words.get(0));
    }
    try {
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertEquals(0, process.waitFor(), () -> words + " failed:\n" + output);
      return output;
    } catch (IOException | InterruptedException e) {
      process.destroyForcibly();
      return fail(words + " did not finish", e);
    }
  }

  /** Skips the test for want of a program or of data, or fails it when {@code CI=true}. */
  public static <T> T missing(String thing) {
    String message = thing + " is absent";
    return "true".equals(System.getenv("CI")) ? fail(message) : abort("Skipped: " + message);
  }
}
