package io.terrafit.core.internal.spatial;

/** Longitudes and latitudes in degrees, and the unit vectors that they stand for. */
public final class Globe {
  /** Places are kept to a tenth of a millimetre, so that 350.1 and -9.9 are the same number. */
  private static final double STEPS_A_DEGREE = 1e9;

  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private Globe() {}

  /** Returns a latitude without its rounding noise, or NaN if it lies beyond a pole. */
  public static double tidyLatitude(double latitude) {
    double rounded = Math.rint(latitude * STEPS_A_DEGREE) / STEPS_A_DEGREE + 0.0;
    return Math.abs(rounded) <= 90 ? rounded : Double.NaN;
  }

  /** Returns the one spelling of a longitude: from -180 up to 180, and 0 at a pole. */
  public static double tidyLongitude(double longitude, double tidyLatitude) {
    double steps = Math.rint(Math.IEEEremainder(longitude, 360) * STEPS_A_DEGREE);
    double rounded = steps == 180 * STEPS_A_DEGREE ? -180 : steps / STEPS_A_DEGREE;
    return (Math.abs(tidyLatitude) == 90 ? 0 * rounded : rounded) + 0.0;
  }

  /** Returns the unit vector of a place. */
  public static double[] direction(double longitude, double latitude) {
    double out = Math.abs(latitude) == 90 ? 0 : Math.cos(Math.toRadians(latitude));
    double east = Math.toRadians(longitude - 360 * Math.floor(longitude / 360 + 0.5));
    return new double[] {
      out * Math.cos(east), out * Math.sin(east), Math.sin(Math.toRadians(latitude))
    };
  }

  /** Returns the unit vectors of places, one array an axis. */
  public static double[][] directions(double[] longitudes, double[] latitudes) {
    double[][] axes = new double[3][longitudes.length];
    for (int i = 0; i < longitudes.length; i++) {
      double[] direction = direction(longitudes[i], latitudes[i]);
      for (int axis = 0; axis < 3; axis++) {
        axes[axis][i] = direction[axis];
      }
    }
    return axes;
  }

  /** Returns one of the vectors that are given as one array an axis. */
  public static double[] vector(double[][] axes, int i) {
    return new double[] {axes[0][i], axes[1][i], axes[2][i]};
  }

  /** Returns the longitude of a vector of any length. */
  public static double longitude(double[] vector) {
    return Math.toDegrees(Math.atan2(vector[1], vector[0]));
  }

  /** Returns the latitude of a vector of any length. */
  public static double latitude(double[] vector) {
    double out = Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1]);
    return Math.toDegrees(Math.atan2(vector[2], out));
  }

  /** Returns point i of a Fibonacci lattice, which spreads so many evenly over the sphere. */
  public static double[] fibonacci(int i, int count) {
    double z = 1 - (2.0 * i + 1) / count;
    double out = Math.sqrt(1 - z * z);
    return new double[] {out * Math.cos(i * GOLDEN_ANGLE), out * Math.sin(i * GOLDEN_ANGLE), z};
  }

  /** Returns the unit tangent that points east; at a pole, as on the way up this meridian. */
  public static double[] east(double longitude) {
    return direction(longitude + 90, 0);
  }

  /** Returns the place reached by an arc, in radians, along a unit tangent. */
  public static double[] travel(double[] from, double[] tangent, double arc) {
    return sum(Math.cos(arc), from, Math.sin(arc), tangent);
  }

  /** Returns the place this share of the way along the great circle between unit vectors. */
  public static double[] between(double[] from, double[] to, double share) {
    double[] tangent = cross(cross(from, to), from);
    return dot(tangent, tangent) > 0 ? travel(from, unit(tangent), share * arc(from, to)) : from;
  }

  /** Returns the angle between two vectors, in radians. */
  public static double arc(double[] a, double[] b) {
    double[] normal = cross(a, b);
    return Math.atan2(Math.sqrt(dot(normal, normal)), dot(a, b));
  }

  public static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  public static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  /** Returns the sum of multiples of two vectors. */
  public static double[] sum(double ofA, double[] a, double ofB, double[] b) {
    return new double[] {ofA * a[0] + ofB * b[0], ofA * a[1] + ofB * b[1], ofA * a[2] + ofB * b[2]};
  }

  /** Returns a vector scaled to length 1. */
  public static double[] unit(double[] vector) {
    double length = Math.sqrt(dot(vector, vector));
    return new double[] {vector[0] / length, vector[1] / length, vector[2] / length};
  }
}
