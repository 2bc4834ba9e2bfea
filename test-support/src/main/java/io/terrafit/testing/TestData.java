package io.terrafit.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Finds the files that tests read. */
public final class TestData {
  private TestData() {}

  /** Returns the top folder of the checkout. */
  public static Path root() {
    return Path.of(System.getProperty("terrafit.root", ".")).toAbsolutePath().normalize();
  }

  /** Returns a file of the project's {@code test-data} folder. */
  public static Path sample(String name) {
    return root().resolve("test-data").resolve(name);
  }

  /**
   * Returns a file of the reference data beside the checkout. Without it the test is skipped, or
   * fails when {@code CI=true}.
   */
  public static Path reference(String name) {
    Path file = root().resolveSibling("shared").resolve("data").resolve(name);
    return Files.exists(file) ? file : Tools.missing("the reference data " + file);
  }

  /** Reads a plain numeric CSV file with a header, as one array a column. */
  public static double[][] columns(Path csv) {
    try {
      List<String> lines = Files.readAllLines(csv);
      double[][] columns = new double[lines.get(0).split(",").length][lines.size() - 1];
      for (int row = 1; row < lines.size(); row++) {
        String[] cells = lines.get(row).split(",");
        for (int column = 0; column < columns.length; column++) {
          columns[column][row - 1] = Double.parseDouble(cells[column]);
        }
      }
      return columns;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
