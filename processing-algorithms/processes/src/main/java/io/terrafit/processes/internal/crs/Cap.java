package io.terrafit.processes.internal.crs;

import io.terrafit.core.Job;
import io.terrafit.core.internal.raster.PlaceMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** A circle on the globe that holds all the data; centre and radius are in radians. */
record Cap(double longitude, double latitude, double radius) {
  /**
   * Centres it on the box around the places' directions in space, which knows of neither the date
   * line nor the poles, and does not depend on the order of the places.
   */
  static Cap around(List<? extends Places> batches, PlaceMap toAngles, Job job) {
    double[] least = {1, 1, 1};
    double[] most = {-1, -1, -1};
    forEachDirection(
        batches,
        toAngles,
        job,
        direction -> {
          for (int axis = 0; axis < 3; axis++) {
            least[axis] = Math.min(least[axis], direction[axis]);
            most[axis] = Math.max(most[axis], direction[axis]);
          }
        });
    double[] sum = new double[3];
    Arrays.setAll(sum, axis -> least[axis] + most[axis]);
    double longitude = Math.atan2(sum[1], sum[0]);
    double latitude = Math.atan2(sum[2], Math.hypot(sum[0], sum[1]));
    double[] centre = direction(longitude, latitude, new double[3]);
    double[] cosine = {1};
    forEachDirection(
        batches,
        toAngles,
        job,
        to ->
            cosine[0] =
                Math.min(cosine[0], to[0] * centre[0] + to[1] * centre[1] + to[2] * centre[2]));
    return new Cap(longitude, latitude, Math.acos(Math.max(-1, cosine[0])));
  }

  private static void forEachDirection(
      List<? extends Places> batches, PlaceMap toAngles, Job job, Consumer<double[]> visitor) {
    double[] direction = new double[3];
    for (Places batch : batches) {
      job.checkCancelled();
      double[] longitudes = batch.x().clone();
      double[] latitudes = batch.y().clone();
      toAngles.apply(longitudes, latitudes);
      for (int i = 0; i < longitudes.length; i++) {
        if (Double.isFinite(longitudes[i] + latitudes[i])) {
          visitor.accept(direction(longitudes[i], latitudes[i], direction));
        }
      }
    }
  }

  static double[] direction(double longitude, double latitude, double[] result) {
    double out = Math.cos(latitude);
    result[0] = out * Math.cos(longitude);
    result[1] = out * Math.sin(longitude);
    result[2] = Math.sin(latitude);
    return result;
  }
}
