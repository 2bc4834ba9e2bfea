package io.terrafit.core.internal.raster;

import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;

/** Makes the DEMs of the tests. */
public final class Dems {
  private Dems() {}

  /** Returns a function of the column and the row. */
  public static Dem of(int columns, int rows, DoubleBinaryOperator height) {
    double[] heights = new double[columns * rows];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        heights[row * columns + column] = height.applyAsDouble(column, row);
      }
    }
    return new Dem(columns, rows, heights);
  }

  /** Returns a copy without some cells. */
  public static Dem without(Dem dem, BiPredicate<Double, Double> empty) {
    return of(
        dem.columns(),
        dem.rows(),
        (x, y) -> empty.test(x, y) ? Double.NaN : dem.at((int) x, (int) y));
  }

  /** Returns waves from 4 to 130 cells long, each as high as a twentieth of its length. */
  public static Dem hills(int columns, int rows, long seed) {
    Random random = new Random(seed);
    double[][] waves = new double[24][];
    for (int k = 0; k < waves.length; k++) {
      double length = 4 * Math.pow(2, 5 * random.nextDouble());
      double angle = 2 * Math.PI * random.nextDouble();
      double number = 2 * Math.PI / length;
      waves[k] = new double[] {number * Math.cos(angle), number * Math.sin(angle), length / 20};
    }
    return of(
        columns,
        rows,
        (x, y) -> {
          double sum = 500;
          for (int k = 0; k < waves.length; k++) {
            sum += waves[k][2] * Math.sin(waves[k][0] * x + waves[k][1] * y + k);
          }
          return sum;
        });
  }
}
