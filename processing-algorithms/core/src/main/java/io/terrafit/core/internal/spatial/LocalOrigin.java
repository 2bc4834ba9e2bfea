package io.terrafit.core.internal.spatial;

import io.terrafit.core.Surface;
import java.io.Serializable;

/**
 * Moves map coordinates to the corner of the data, where doubles are finest. Coordinates written
 * with a few decimals are subtracted as decimals: a shifted copy of a survey then gets the very
 * same local coordinates, and its ties (a lattice is full of them) break the same way.
 *
 * @param unitsPerOne the power of ten that makes every coordinate whole, or 0 if none does
 */
public record LocalOrigin(double x, double y, double unitsPerOne) implements Serializable {
  /** Leaves coordinates as they are. */
  public static final LocalOrigin NONE = new LocalOrigin(0, 0, 0);

  /** The rounding, in ulps, that parsing and one shift leave in a coordinate. */
  private static final int SLACK = 2;

  /** Beyond this many units the slack would be a fair part of a unit. */
  private static final double MOST_UNITS = 1e13;

  private static final long EXPONENT_BITS = 0x7FF0_0000_0000_0000L;

  /** Returns the origin at a corner, for coordinates up to the largest that these units suit. */
  public static LocalOrigin at(double x, double y, double units, double largest) {
    return new LocalOrigin(x, y, units <= MOST_UNITS / Math.max(largest, 1) ? units : 0);
  }

  /** Returns the first power of ten, from one on, that makes a place whole or is too large. */
  public static double unitsFor(double x, double y, double least) {
    double units = least;
    while (units <= MOST_UNITS && !(isWhole(x * units) && isWhole(y * units))) {
      units *= 10;
    }
    return units;
  }

  public double localX(double mapX) {
    return sum(mapX, -x);
  }

  public double localY(double mapY) {
    return sum(mapY, -y);
  }

  public double[] localXs(double... mapX) {
    return sums(mapX, -x);
  }

  public double[] localYs(double... mapY) {
    return sums(mapY, -y);
  }

  /** Does the same more quickly for the very places from which this origin was found. */
  public double[] ownXs(double... mapX) {
    return wholeSums(mapX, -x);
  }

  public double[] ownYs(double... mapY) {
    return wholeSums(mapY, -y);
  }

  public double mapX(double localX) {
    return sum(localX, x);
  }

  public double mapY(double localY) {
    return sum(localY, y);
  }

  /** Returns a surface in local coordinates as one in map coordinates. */
  public Surface place(Surface local) {
    return new Surface() {
      @Override
      public double heightAt(double mapX, double mapY) {
        return local.heightAt(localX(mapX), localY(mapY));
      }

      @Override
      public void heightsAt(double[] mapX, double[] mapY, double[] heights) {
        local.heightsAt(localXs(mapX), localYs(mapY), heights);
      }
    };
  }

  /** The cells of a raster repeat their coordinates row by row, and each is worked out once. */
  private double[] sums(double[] coordinates, double shift) {
    int period = 1;
    while (period < coordinates.length && coordinates[period] != coordinates[0]) {
      period++;
    }
    double[] sums = new double[coordinates.length];
    for (int i = 0; i < sums.length; i++) {
      sums[i] =
          i >= period && coordinates[i] == coordinates[i - period]
              ? sums[i - period]
              : sum(coordinates[i], shift);
    }
    return sums;
  }

  private double[] wholeSums(double[] coordinates, double shift) {
    if (unitsPerOne == 0) {
      return sums(coordinates, shift);
    }
    double units = Math.rint(shift * unitsPerOne);
    double[] sums = new double[coordinates.length];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = (Math.rint(coordinates[i] * unitsPerOne) + units) / unitsPerOne;
    }
    return sums;
  }

  private double sum(double coordinate, double shift) {
    double units = coordinate * unitsPerOne;
    return unitsPerOne > 0 && isWhole(units)
        ? (Math.rint(units) + Math.rint(shift * unitsPerOne)) / unitsPerOne
        : coordinate + shift;
  }

  /** The bits give the ulp several times faster than the library does. */
  private static boolean isWhole(double value) {
    double power = Double.longBitsToDouble(Double.doubleToRawLongBits(value) & EXPONENT_BITS);
    return Math.abs(value - Math.rint(value)) <= SLACK * 0x1p-52 * power;
  }
}
