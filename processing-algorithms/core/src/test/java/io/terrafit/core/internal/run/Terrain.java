package io.terrafit.core.internal.run;

import io.terrafit.core.Samples;
import io.terrafit.core.Surface;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiPredicate;

/** Hills of many sizes on a square with about one point to each unit of area, and surveys of it. */
final class Terrain {
  static final double SIDE = 160;
  static final double NOISE = 0.05;

  static final Surface HILLS =
      (x, y) -> {
        double height = 100;
        for (int wave = 0; wave < 9; wave++) {
          double length = 300 / Math.pow(1.5, wave);
          double along = x * Math.cos(2.4 * wave) + y * Math.sin(2.4 * wave);
          height += 0.03 * length * Math.sin(2 * Math.PI * along / length + wave);
        }
        return height;
      };

  private Terrain() {}

  /** Returns x, y and z of points to the millimetre, at the places that are kept. */
  static double[][] rows(
      int count, Surface ground, double noise, BiPredicate<Double, Double> kept) {
    Random random = new Random(1);
    double[][] rows = new double[3][count];
    int found = 0;
    while (found < count) {
      double x = Math.rint(1000 * SIDE * random.nextDouble()) / 1000;
      double y = Math.rint(1000 * SIDE * random.nextDouble()) / 1000;
      rows[0][found] = x;
      rows[1][found] = y;
      rows[2][found] = ground.heightAt(x, y) + noise * random.nextGaussian();
      found += kept.test(x, y) ? 1 : 0;
    }
    return rows;
  }

  static Samples even(int count, Surface ground, double noise) {
    double[][] rows = rows(count, ground, noise, (x, y) -> true);
    return Samples.of(rows[0], rows[1], rows[2]);
  }

  /** The lake lies across the middle, where the tiles of every level meet. */
  static boolean isDry(double x, double y) {
    return Math.hypot(x - 75, y - 85) > 48;
  }

  static double[] at(Surface surface, double[]... places) {
    double[] values = new double[places[0].length];
    surface.heightsAt(places[0], places[1], values);
    return values;
  }

  static double[][] anywhere(int count) {
    Random random = new Random(2);
    double[][] places = new double[2][];
    Arrays.setAll(places, axis -> random.doubles(count, 0, SIDE).toArray());
    return places;
  }
}
