package io.terrafit.core;

import io.terrafit.testing.TestData;
import java.nio.file.Path;
import java.util.Random;

/** Seeded samples of known surfaces, and scores against them. */
public final class Scatter {
  private Scatter() {}

  /** Samples a surface at random places of the square from 0 to {@code side}. */
  public static Samples of(Surface truth, int count, double side, long seed) {
    return noisy(truth, count, side, 0, seed);
  }

  /** As {@link #of}, at the same places, with Gaussian noise of this standard deviation. */
  public static Samples noisy(Surface truth, int count, double side, double noise, long seed) {
    Random places = new Random(seed);
    Random errors = new Random(~seed);
    double[][] columns = new double[3][count];
    for (int i = 0; i < count; i++) {
      columns[0][i] = side * places.nextDouble();
      columns[1][i] = side * places.nextDouble();
      columns[2][i] = truth.heightAt(columns[0][i], columns[1][i]) + noise * errors.nextGaussian();
    }
    return Samples.of(columns[0], columns[1], columns[2]);
  }

  /** Reads a plain x,y,z file. */
  public static Samples read(Path csv) {
    double[][] columns = TestData.columns(csv);
    return Samples.of(columns[0], columns[1], columns[2]);
  }

  /** Returns the root mean square difference between a surface and samples. */
  public static double rmse(Surface surface, Samples samples) {
    double[] heights = new double[samples.size()];
    surface.heightsAt(samples.xs(), samples.ys(), heights);
    double squares = 0;
    for (int i = 0; i < heights.length; i++) {
      squares += Math.pow(heights[i] - samples.z(i), 2);
    }
    return Math.sqrt(squares / heights.length);
  }
}
