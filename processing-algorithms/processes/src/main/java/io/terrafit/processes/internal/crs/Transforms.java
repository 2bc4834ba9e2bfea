package io.terrafit.processes.internal.crs;

import io.terrafit.core.internal.raster.PlaceMap;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;

/** Makes GeoTools' transforms answer NaN, not fail, for places outside their domain. */
final class Transforms {
  private Transforms() {}

  static PlaceMap of(MathTransform transform) {
    if (transform.isIdentity()) {
      return PlaceMap.IDENTITY;
    }
    return (x, y) -> {
      double[] place = new double[2];
      for (int i = 0; i < x.length; i++) {
        place[0] = x[i];
        place[1] = y[i];
        boolean moved = Double.isFinite(x[i] + y[i]) && tryOn(transform, place);
        x[i] = moved ? place[0] : Double.NaN;
        y[i] = moved ? place[1] : Double.NaN;
      }
    };
  }

  private static boolean tryOn(MathTransform transform, double[] place) {
    try {
      transform.transform(place, 0, place, 0, 1);
      return Double.isFinite(place[0] + place[1]);
    } catch (TransformException | IllegalArgumentException | AssertionError e) {
      // Projections assert their round trip, and fail to spell an absurd angle in their warning.
      return false;
    }
  }
}
