package io.terrafit.cli;

import io.terrafit.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The summary and the table of one run of {@code terrafit predict}. */
record Predictions(String summary, List<String> rows) {
  /** Names another build's launcher, such as a release's, to run in place of this JVM's classes. */
  static final String LAUNCHER = System.getProperty("released.launcher");

  /** Runs the command; an argument that is a list stands for its items. */
  static Predictions of(Path folder, Object... arguments) throws IOException {
    Path table = Files.createTempDirectory(folder, "run").resolve("predictions.csv");
    List<String> words = new ArrayList<>(Outcome.words("predict", "-o", table, "--progress=none"));
    words.addAll(Outcome.words(arguments));
    String summary =
        LAUNCHER == null
            ? Outcome.ok(words).out()
            : Tools.run(Outcome.words(LAUNCHER, words).toArray());
    return new Predictions(summary, Files.readAllLines(table));
  }

  double[] column(String name) {
    int index = List.of(rows.get(0).split(",")).indexOf(name);
    return rows.stream()
        .skip(1)
        .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[index]))
        .toArray();
  }

  Optional<String> repeatLine() {
    return summary
        .lines()
        .filter(line -> line.startsWith("Repeat "))
        .map(line -> line.substring("Repeat ".length()).strip())
        .findFirst();
  }
}
