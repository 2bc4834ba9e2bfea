package io.terrafit.benchmarks.internal;

import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.raster.Grid;
import io.terrafit.core.internal.raster.Gridder;
import io.terrafit.core.internal.raster.Mask;
import io.terrafit.core.internal.raster.PlaceMap;
import java.util.Arrays;
import java.util.Random;
import org.locationtech.jts.geom.Envelope;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Noisy points scattered over waves, and a grid of 1 m over them: four cells to a point. */
@State(Scope.Benchmark)
public class Scene {
  private static final int WAVES = 8;
  private static final double NOISE = 0.05;

  @Param("50000")
  public int points;

  // The points in the order drawn, which is no order in space.
  double[] x;
  double[] y;
  double[] z;
  Samples samples;
  Grid grid;

  @Setup
  public void draw() {
    double side = Math.ceil(2 * Math.sqrt(points));
    Random random = new Random(1);
    x = random.doubles(points, 0, side).toArray();
    y = random.doubles(points, 0, side).toArray();
    z = new double[points];
    Arrays.setAll(z, i -> height(x[i], y[i]) + NOISE * random.nextGaussian());
    samples = Samples.of(x, y, z);
    grid = Grid.covering(new Envelope(0, side, 0, side), 1);
  }

  /** Returns the height without noise. Each wave is half as long as the last, and turned. */
  static double height(double x, double y) {
    double sum = 500;
    for (int wave = 0; wave < WAVES; wave++) {
      double length = 2048 >> wave;
      double along = x * Math.sin(2 * wave) + y * Math.cos(2 * wave);
      sum += length / 30 * Math.sin(2 * Math.PI * along / length + wave);
    }
    return sum;
  }

  /** Evaluates a surface on the grid, tile by tile as the commands do. */
  float[] cellsOf(Surface surface, Job job) {
    Gridder.Bands band =
        new Gridder.Bands() {
          @Override
          public int count() {
            return 1;
          }

          @Override
          public double[][] at(double[] east, double[] north) {
            double[] heights = new double[east.length];
            surface.heightsAt(east, north, heights);
            return new double[][] {heights};
          }
        };
    return new Gridder(grid, PlaceMap.IDENTITY, Mask.NONE).evaluate(band, job)[0];
  }
}
