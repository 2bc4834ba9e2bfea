package io.terrafit.processes.internal.crs;

import io.terrafit.core.BadInputException;
import io.terrafit.core.internal.raster.PlaceMap;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.datum.Datum;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.NoninvertibleTransformException;
import org.locationtech.jts.geom.Envelope;

/**
 * Ties a coordinate system to longitude and latitude in radians on its own ellipsoid, which needs
 * no database.
 *
 * @param radius the equatorial radius in the system's unit of distance
 */
record Geodesy(PlaceMap toAngles, PlaceMap fromAngles, double radius, double flattening) {
  /** About 6 m: far above the rounding of any projection, and far below its curvature. */
  static final double SMALL_ANGLE = 1e-6;

  static Geodesy of(Crs crs) {
    if (crs.wgs84Code().orElse(0) == Wgs84.LON_LAT) {
      double degree = Math.PI / 180;
      return new Geodesy(
          scaled(degree), scaled(1 / degree), Wgs84.RADIUS, 1 - Wgs84.POLAR_RADIUS / Wgs84.RADIUS);
    }
    CoordinateReferenceSystem system = crs.system().orElseThrow();
    GeographicCRS base =
        system instanceof ProjectedCRS projected ? projected.getBaseCRS() : (GeographicCRS) system;
    PlaceMap order = Crs.isNorthFirst(base) ? Geodesy::swap : PlaceMap.IDENTITY;
    PlaceMap toAngles = order.then(scaled(CrsAxes.unit(base)));
    PlaceMap fromAngles = scaled(1 / CrsAxes.unit(base)).then(order);
    if (system instanceof ProjectedCRS projected) {
      MathTransform projection = projected.getConversionFromBase().getMathTransform();
      toAngles = Transforms.of(inverse(projection, crs)).then(toAngles);
      fromAngles = fromAngles.then(Transforms.of(projection));
    }
    Ellipsoid ellipsoid = base.getDatum().getEllipsoid();
    double metres = ellipsoid.getSemiMajorAxis() * CrsAxes.inSystemUnit(ellipsoid.getAxisUnit());
    return new Geodesy(
        toAngles,
        fromAngles,
        metres / crs.metresPerUnit(),
        1 - ellipsoid.getSemiMinorAxis() / ellipsoid.getSemiMajorAxis());
  }

  static Datum datum(Crs crs) {
    return ((SingleCRS) crs.system().orElseThrow()).getDatum();
  }

  /** Returns the largest share by which the projection misstates a length anywhere in a box. */
  double distortion(Envelope box) {
    double worst = 0;
    for (int probe = 0; probe < 9; probe++) {
      int row = probe / 3;
      double x = box.getMinX() + box.getWidth() * (probe % 3) / 2;
      double found = distortion(x, box.getMinY() + box.getHeight() * row / 2);
      worst = found > worst ? found : worst; // passes over NaN, outside the projection's domain
    }
    return worst;
  }

  /** Returns the distance from the centre of curvature across the meridian. */
  double normalRadius(double latitude) {
    double sine = Math.sin(latitude);
    return radius / Math.sqrt(1 - flattening * (2 - flattening) * sine * sine);
  }

  /** Finds the axes of Tissot's ellipse from the first fundamental form. */
  private double distortion(double x, double y) {
    double step = radius * SMALL_ANGLE;
    double[] here = inSpace(x, y);
    double[] alongX = inSpace(x + step, y);
    double[] alongY = inSpace(x, y + step);
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int axis = 0; axis < 3; axis++) {
      double dx = (alongX[axis] - here[axis]) / step;
      double dy = (alongY[axis] - here[axis]) / step;
      xx += dx * dx;
      xy += dx * dy;
      yy += dy * dy;
    }
    double spread = Math.hypot((xx - yy) / 2, xy);
    return Math.max(Math.sqrt((xx + yy) / 2 + spread) - 1, 1 - Math.sqrt((xx + yy) / 2 - spread));
  }

  /** Returns a place's x, y and z about the centre of the Earth. */
  double[] inSpace(double x, double y) {
    double[] angles = toAngles.image(x, y);
    double normal = normalRadius(angles[1]);
    return new double[] {
      normal * Math.cos(angles[1]) * Math.cos(angles[0]),
      normal * Math.cos(angles[1]) * Math.sin(angles[0]),
      normal * (1 - flattening) * (1 - flattening) * Math.sin(angles[1])
    };
  }

  private static MathTransform inverse(MathTransform projection, Crs crs) {
    try {
      return projection.inverse();
    } catch (NoninvertibleTransformException e) {
      throw new BadInputException(e, "The projection %s has no inverse. Reproject the input.", crs);
    }
  }

  static PlaceMap scaled(double factor) {
    return (x, y) -> {
      for (int i = 0; i < x.length; i++) {
        x[i] *= factor;
        y[i] *= factor;
      }
    };
  }

  private static void swap(double[] x, double[] y) {
    double[] first = x.clone();
    System.arraycopy(y, 0, x, 0, x.length);
    System.arraycopy(first, 0, y, 0, x.length);
  }
}
