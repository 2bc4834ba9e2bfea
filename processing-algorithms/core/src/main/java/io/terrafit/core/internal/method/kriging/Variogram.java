package io.terrafit.core.internal.method.kriging;

import io.terrafit.core.internal.spi.Anisotropy;

/**
 * Half the expected squared difference between two places, as a share of the sill. The squared
 * distance in ranges is xx dx² + 2 xy dx dy + yy dy².
 */
record Variogram(Matern shape, double xx, double xy, double yy) {
  static Variogram of(Matern shape, double range, Anisotropy anisotropy) {
    double xx = anisotropy.x(1, 0) / range;
    double xy = anisotropy.x(0, 1) / range;
    double yy = anisotropy.y(0, 1) / range;
    return new Variogram(shape, xx * xx + xy * xy, xy * (xx + yy), xy * xy + yy * yy);
  }

  double at(double dx, double dy) {
    return shape.at(dx * (xx * dx + 2 * xy * dy) + yy * dy * dy);
  }
}
