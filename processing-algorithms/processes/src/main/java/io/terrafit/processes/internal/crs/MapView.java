package io.terrafit.processes.internal.crs;

import io.terrafit.core.internal.raster.PlaceMap;

/**
 * Takes a map's pixels to the fitting plane. A map may show the whole world, and far from their
 * centre projections fold, which would draw the surface a second time in the wrong place. So a
 * pixel counts only if the way back ends where it began, or whole turns of the Earth from there.
 */
public final class MapView implements PlaceMap {
  /** Far more than a way there and back loses, and far less than a fold's distance. */
  private static final double TOLERATED_METRES = 10_000;

  private static final double METRES_ROUND_THE_EARTH = 4e7;

  private final PlaceMap inward;
  private final PlaceMap outward;
  private final double tolerance;
  private final double worldWidth;

  private MapView(FittingPlane plane, Crs map) {
    inward = plane.from(map);
    outward = plane.to(map);
    if (map.isGeographic()) {
      worldWidth = map.fullTurn();
      tolerance = worldWidth * TOLERATED_METRES / METRES_ROUND_THE_EARTH;
    } else {
      // Half of it lies between these places on a cylinder; other maps do not repeat the world.
      PlaceMap projection = Crs.LON_LAT.mapTo(map);
      worldWidth = 2 * Math.abs(projection.image(90, 0)[0] - projection.image(-90, 0)[0]);
      tolerance = TOLERATED_METRES / map.metresPerUnit();
    }
  }

  public static PlaceMap of(FittingPlane plane, Crs map) {
    return plane.coincidesWith(map) ? IDENTITY : new MapView(plane, map);
  }

  @Override
  public void apply(double[] x, double[] y) {
    double[] startX = x.clone();
    double[] startY = y.clone();
    inward.apply(x, y);
    double[] endX = x.clone();
    double[] endY = y.clone();
    outward.apply(endX, endY);
    for (int i = 0; i < x.length; i++) {
      double across = endX[i] - startX[i];
      boolean returned =
          Math.abs(endY[i] - startY[i]) <= tolerance
              && (Math.abs(across) <= tolerance
                  || Math.abs(Math.IEEEremainder(across, worldWidth)) <= tolerance);
      if (!returned) {
        x[i] = Double.NaN;
        y[i] = Double.NaN;
      }
    }
  }
}
