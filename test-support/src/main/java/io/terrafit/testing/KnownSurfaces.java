package io.terrafit.testing;

/** Functions whose true value a test can compare a fit with. */
public final class KnownSurfaces {
  private KnownSurfaces() {}

  /** Franke's 1979 test function, on the unit square. */
  public static double franke(double x, double y) {
    return 0.75 * Math.exp(-(square(9 * x - 2) + square(9 * y - 2)) / 4)
        + 0.75 * Math.exp(-square(9 * x + 1) / 49 - (9 * y + 1) / 10)
        + 0.5 * Math.exp(-(square(9 * x - 7) + square(9 * y - 3)) / 4)
        - 0.2 * Math.exp(-square(9 * x - 4) - square(9 * y - 7));
  }

  /** A tilted plane, in local metres. */
  public static double plane(double x, double y) {
    return 100 + 0.5 * x - 0.25 * y;
  }

  private static double square(double value) {
    return value * value;
  }
}
