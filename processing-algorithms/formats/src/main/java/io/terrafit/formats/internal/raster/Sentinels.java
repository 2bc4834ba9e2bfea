package io.terrafit.formats.internal.raster;

/** Nodata values that went through text. */
final class Sentinels {
  private Sentinels() {}

  /** Tells whether both are the largest float of one sign, which programs round in many ways. */
  static boolean sameExtreme(double a, double b) {
    return isExtreme(a) && isExtreme(b) && a * b > 0;
  }

  static boolean isExtreme(double value) {
    return Math.abs(Math.abs(value) / Float.MAX_VALUE - 1) < 1e-5;
  }
}
