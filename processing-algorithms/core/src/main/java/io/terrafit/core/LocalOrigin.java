package io.terrafit.core;

import java.util.Arrays;

/**
 * Moves map coordinates to the corner of the data, where doubles are finest. Coordinates written
 * with a few decimals are subtracted as decimals: a shifted copy of a survey then gets the very
 * same local coordinates, and its ties (a lattice is full of them) break the same way.
 *
 * @param unitsPerOne the power of ten that makes every coordinate whole, or 0 if none does
 */
record LocalOrigin(double x, double y, double unitsPerOne) {
  /** The rounding, in ulps, that parsing and one shift leave in a coordinate. */
  private static final int SLACK = 2;

  /** Beyond this many units the slack would be a fair part of a unit. */
  private static final double MOST_UNITS = 1e13;

  /** Returns the origin for the first {@code count} places. */
  static LocalOrigin of(double[] x, double[] y, int count) {
    double minX = Double.POSITIVE_INFINITY;
    double minY = Double.POSITIVE_INFINITY;
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < count; i++) {
      minX = Math.min(minX, x[i]);
      minY = Math.min(minY, y[i]);
      largest = Math.max(largest, Math.max(Math.abs(x[i]), Math.abs(y[i])));
    }
    double limit = MOST_UNITS / Math.max(largest, 1);
    double units = 1;
    for (int i = 0; i < count; i++) {
      while (units <= limit && !(isWhole(x[i] * units) && isWhole(y[i] * units))) {
        units *= 10;
      }
    }
    return new LocalOrigin(minX, minY, units <= limit ? units : 0);
  }

  double localX(double mapX) {
    return subtract(mapX, x);
  }

  double localY(double mapY) {
    return subtract(mapY, y);
  }

  /** Returns a surface in local coordinates as one in map coordinates. */
  Surface place(Surface local) {
    return new Surface() {
      @Override
      public double heightAt(double mapX, double mapY) {
        return local.heightAt(localX(mapX), localY(mapY));
      }

      @Override
      public void heightsAt(double[] mapX, double[] mapY, double[] heights) {
        local.heightsAt(
            Arrays.stream(mapX).map(LocalOrigin.this::localX).toArray(),
            Arrays.stream(mapY).map(LocalOrigin.this::localY).toArray(),
            heights);
      }
    };
  }

  private double subtract(double coordinate, double origin) {
    double units = coordinate * unitsPerOne;
    return unitsPerOne > 0 && isWhole(units)
        ? (Math.rint(units) - Math.rint(origin * unitsPerOne)) / unitsPerOne
        : coordinate - origin;
  }

  private static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= SLACK * Math.ulp(value);
  }
}
