package io.terrafit.processes.internal.crs;

/**
 * The conformal plane that touches the ellipsoid at one place: the stereographic projection of the
 * sphere of conformal latitudes. One formula serves any centre, the poles included, where GeoTools
 * has several with limits on their longitudes. Angles are in radians.
 */
final class Stereographic {
  /** Rounding may carry a pole this far past itself. */
  private static final double POLE = Math.PI / 2 + 1e-12;

  private final double longitude;
  private final double sine;
  private final double cosine;
  private final double diameter;

  /** The factors of sin 2φ to sin 8φ between geodetic and conformal latitude, good to 1e-12. */
  private final double[] toConformal;

  private final double[] toGeodetic;

  Stereographic(Geodesy earth, double longitude, double latitude) {
    double n = earth.flattening() / (2 - earth.flattening());
    toConformal =
        new double[] {
          n * (-2 + n * (2 / 3.0 + n * (4 / 3.0 - n * 82 / 45))),
          n * n * (5 / 3.0 - n * (16 / 15.0 + n * 13 / 9)),
          n * n * n * (-26 / 15.0 + n * 34 / 21),
          n * n * n * n * 1237 / 630
        };
    toGeodetic =
        new double[] {
          n * (2 - n * (2 / 3.0 + n * (2 - n * 116 / 45))),
          n * n * (7 / 3.0 - n * (8 / 5.0 + n * 227 / 45)),
          n * n * n * (56 / 15.0 - n * 136 / 35),
          n * n * n * n * 4279 / 630
        };
    this.longitude = longitude;
    sine = Math.sin(shifted(latitude, toConformal));
    cosine = Math.cos(shifted(latitude, toConformal));
    // The sphere is sized so that the scale is 1 at the centre; at a pole that is a limit.
    double near = Math.min(Math.abs(latitude), Math.PI / 2 - Geodesy.SMALL_ANGLE);
    diameter = 2 * earth.normalRadius(near) * Math.cos(near) / Math.cos(shifted(near, toConformal));
  }

  /** Turns longitudes and latitudes into x and y. */
  void project(double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      double latitude = Math.abs(y[i]) <= POLE ? shifted(y[i], toConformal) : Double.NaN;
      double up = Math.sin(latitude);
      double out = Math.cos(latitude);
      double ahead = out * Math.cos(x[i] - longitude);
      double factor = diameter / (1 + sine * up + cosine * ahead);
      x[i] = factor * out * Math.sin(x[i] - longitude);
      y[i] = factor * (cosine * up - sine * ahead);
    }
  }

  /** Turns x and y into longitudes within half a turn of the centre's, and latitudes. */
  void unproject(double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      double east = 2 * x[i] / diameter;
      double north = 2 * y[i] / diameter;
      double towards = 1 - (east * east + north * north) / 4;
      double ahead = cosine * towards - sine * north;
      double up = sine * towards + cosine * north;
      x[i] = longitude + Math.atan2(east, ahead);
      y[i] = shifted(Math.atan2(up, Math.sqrt(east * east + ahead * ahead)), toGeodetic);
    }
  }

  /** Returns how much the plane enlarges lengths at a place, to about a thousandth. */
  double scale(double x, double y) {
    return 1 + (x * x + y * y) / (diameter * diameter);
  }

  /** Sums the series by Clenshaw's recurrence. */
  private static double shifted(double latitude, double[] factors) {
    double twiceCosine = 2 * Math.cos(2 * latitude);
    double sum = 0;
    double before = 0;
    for (int k = factors.length - 1; k >= 0; k--) {
      double next = factors[k] + twiceCosine * sum - before;
      before = sum;
      sum = next;
    }
    return latitude + sum * Math.sin(2 * latitude);
  }
}
