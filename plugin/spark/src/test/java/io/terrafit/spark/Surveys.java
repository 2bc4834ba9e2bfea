package io.terrafit.spark;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Seeded surveys of rolling ground, in a square of 1 km. */
final class Surveys {
  static final int FILES = 3;

  private Surveys() {}

  /**
   * Returns x, y and z around a lake in the middle and without the north-east corner. Every fifth
   * point is in one knot, and every hundredth place is measured twice.
   */
  static List<double[]> aroundALake(int count) {
    Random random = new Random(8);
    List<double[]> rows = new ArrayList<>();
    while (rows.size() < count) {
      boolean knot = rows.size() % 5 == 0;
      double x = knot ? 160 + 25 * random.nextGaussian() : 1000 * random.nextDouble();
      double y = knot ? 820 + 25 * random.nextGaussian() : 1000 * random.nextDouble();
      if (Math.hypot(x - 520, y - 480) > 220 && x + y < 1480) {
        double z = 300 + 20 * Math.sin(x / 90) * Math.cos(y / 70) + 2 * Math.sin((x + y) / 17);
        rows.add(new double[] {x, y, z + 0.1 * random.nextGaussian()});
        if (rows.size() % 100 == 0) {
          rows.add(new double[] {x, y, z});
        }
      }
    }
    return rows;
  }

  /** Deals rows to a few files in UTM coordinates. */
  static List<Path> inMetres(List<double[]> rows, Path folder) throws IOException {
    return write(rows, folder, x -> 500_000 + x, y -> 5_000_000 + y, 3);
  }

  static List<Path> inDegrees(List<double[]> rows, Path folder) throws IOException {
    return write(rows, folder, x -> 15 + x / 78_000, y -> 45 + y / 111_000, 8);
  }

  private static List<Path> write(
      List<double[]> rows, Path folder, DoubleUnaryOperator x, DoubleUnaryOperator y, int digits)
      throws IOException {
    Files.createDirectories(folder);
    List<Path> files = new ArrayList<>();
    for (int file = 0; file < FILES; file++) {
      List<String> lines = new ArrayList<>(List.of("x,y,z,trust"));
      for (int i = file; i < rows.size(); i += FILES) {
        double[] row = rows.get(i);
        lines.add(
            String.join(
                ",",
                text(x.applyAsDouble(row[0]), digits),
                text(y.applyAsDouble(row[1]), digits),
                text(row[2], 3),
                String.valueOf(1 + i % 4)));
      }
      files.add(Files.write(folder.resolve("part " + file + ".csv"), lines));
    }
    return files;
  }

  private static String text(double value, int digits) {
    return BigDecimal.valueOf(Math.round(value * Math.pow(10, digits)), digits).toPlainString();
  }
}
