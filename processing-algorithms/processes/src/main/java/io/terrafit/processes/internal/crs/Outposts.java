package io.terrafit.processes.internal.crs;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The few of many places that decide their {@link FittingPlane}: the outermost along each axis of
 * the map and of space. The outposts of several batches' outposts are those of all their places.
 */
public record Outposts(double[] x, double[] y) implements Places, Serializable {
  private static final int AXES = 5;

  /** Takes places in a system that is known. */
  public static Outposts of(List<? extends Places> batches, Crs crs) {
    double[] farthest = new double[2 * AXES];
    Arrays.fill(farthest, Double.NEGATIVE_INFINITY);
    Outposts found = new Outposts(new double[2 * AXES], new double[2 * AXES]);
    Arrays.fill(found.x, Double.NaN);
    double[] axes = new double[AXES];
    for (Places batch : batches) {
      double[] x = batch.x();
      double[] y = batch.y();
      double[][] angles = {x.clone(), y.clone()};
      Geodesy.of(crs).toAngles().apply(angles[0], angles[1]);
      for (int i = 0; i < x.length; i++) {
        Cap.direction(angles[0][i], angles[1][i], axes);
        axes[3] = x[i];
        axes[4] = y[i];
        for (int way = 0; way < farthest.length && Double.isFinite(x[i] + y[i]); way++) {
          double out = way < AXES ? axes[way] : -axes[way - AXES];
          if (out > farthest[way]) {
            farthest[way] = out;
            found.x[way] = x[i];
            found.y[way] = y[i];
          }
        }
      }
    }
    return found;
  }
}
