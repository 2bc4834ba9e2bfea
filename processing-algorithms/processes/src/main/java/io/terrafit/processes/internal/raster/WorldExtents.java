package io.terrafit.processes.internal.raster;

import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.raster.Grid;
import io.terrafit.core.internal.raster.PlaceMap;
import io.terrafit.core.internal.spatial.Globe;
import io.terrafit.core.internal.spatial.SphericalHull;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.crs.FittingPlane;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** Default extents for samples on the globe. They follow the hull, whose edges bow polewards. */
final class WorldExtents {
  private static final double OUTLINE_STEP = Math.toRadians(0.1);

  /** A map ends where it stretches the ground more than Mercator's does at 85 degrees. */
  private static final double MOST_STRETCH = 12;

  /** The step, in degrees, over which that is measured. */
  private static final double PROBE = 1e-3;

  /** The hull's corners lie within this many degrees of their samples. */
  private static final double ROUNDING = 1e-4;

  private WorldExtents() {}

  /** Returns the box around the samples' hull in a system; it is null if no part has an image. */
  static Envelope of(SampleSet samples, FittingPlane globe, Crs crs) {
    SphericalHull hull = SphericalHull.of(samples.xs(), samples.ys());
    if (!crs.isGeographic()) {
      return projected(hull, globe.to(crs), Math.toRadians(samples.radius() * PROBE), globe, crs);
    }
    Envelope box = degrees(hull);
    double unit = crs.fullTurn() / 360;
    return new Envelope(
        unit * box.getMinX(), unit * box.getMaxX(), unit * box.getMinY(), unit * box.getMaxY());
  }

  /** Moves a geographic grid in from beyond a pole, or from more than once around. */
  static Grid withinTheWorld(Grid grid, double turn) {
    double cell = grid.cellHeight();
    long rows = Math.min(grid.rows(), Math.max(1, (long) (turn / 2 / cell + 1e-6)));
    long round = (long) Math.ceil(turn / cell - 1e-6);
    double north = grid.north();
    if (north > turn / 4 || grid.extent().getMinY() < -turn / 4) {
      double middle = rows < grid.rows() ? 0 : grid.extent().centre().y;
      double room = Math.max(0, turn / 4 - rows * cell / 2);
      north = Math.max(-room, Math.min(room, middle)) + rows * cell / 2;
    }
    boolean whole = grid.columns() >= round;
    return new Grid(
        whole ? -turn / 2 : grid.west(), north, cell, cell, whole ? round : grid.columns(), rows);
  }

  private static Envelope degrees(SphericalHull hull) {
    List<double[]> outline = hull.outline(OUTLINE_STEP);
    Envelope box = new Envelope();
    double longitude = 0;
    for (double[] place : outline) {
      // Followed along the outline, longitudes run on across the date line.
      longitude += Math.IEEEremainder(Globe.longitude(place) - longitude, 360);
      box.expandToInclude(rounded(longitude), rounded(Globe.latitude(place)));
    }
    for (int pole = -90; pole <= 90; pole += 180) {
      if (hull.contains(Globe.direction(0, pole))) {
        box.expandToInclude(0, pole);
        box = new Envelope(-180, 180, box.getMinY(), box.getMaxY());
      }
    }
    box.translate(-360 * Math.floor(box.getMinX() / 360 + 0.5), 0);
    return box;
  }

  private static double rounded(double degrees) {
    return Math.rint(degrees / ROUNDING) / Math.rint(1 / ROUNDING);
  }

  private static Envelope projected(
      SphericalHull hull, PlaceMap map, double probe, FittingPlane globe, Crs crs) {
    double longest = MOST_STRETCH * probe * globe.crs().metresPerUnit() / crs.metresPerUnit();
    Envelope box = new Envelope();
    for (double[] place : hull.outline(OUTLINE_STEP)) {
      include(Globe.longitude(place), Globe.latitude(place), map, longest, box);
    }
    for (int latitude = -90; latitude <= 90; latitude++) {
      for (int longitude = -180; longitude <= 180; longitude++) {
        if (hull.contains(Globe.direction(longitude, latitude))) {
          include(longitude, latitude, map, longest, box);
        }
      }
    }
    return box;
  }

  private static void include(
      double longitude, double latitude, PlaceMap map, double longest, Envelope box) {
    double[] x = {longitude, longitude};
    double[] y = {latitude, latitude - Math.copySign(PROBE, latitude)};
    map.apply(x, y);
    if (Math.hypot(x[1] - x[0], y[1] - y[0]) <= longest) {
      box.expandToInclude(x[0], y[0]);
    }
  }
}
