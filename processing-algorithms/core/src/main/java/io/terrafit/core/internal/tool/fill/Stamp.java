package io.terrafit.core.internal.tool.fill;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The shape of a real void around its deepest cell, to be cut elsewhere. A large one takes only
 * every stride-th cell, so that all trials cost about the same.
 *
 * @param column where the real void is deepest
 * @param dx the offsets of its cells from there, in strides
 * @param window how far the ground around it is needed; not past where the real raster ends
 */
record Stamp(int column, int row, int stride, int[] dx, int[] dy, Extent window) {
  /** The most strides from a stamp's middle to its rim. */
  private static final double FINEST = 12;

  /** A long void is cut off this many depths from its middle. */
  private static final double LENGTH = 3;

  private static final int ATTEMPTS = 24;

  /** A place is good enough once this share of the stamp falls on valid cells. */
  private static final double MOSTLY = 0.9;

  /** Copies a void, shrunk if need be to this depth. */
  static Stamp of(Gap gap, double mostDepth, HeightView dem) {
    int column = gap.cells().column(gap.deepest());
    int row = gap.cells().row(gap.deepest());
    double depth = Math.min(mostDepth, gap.depth());
    int stride = cellsOver(depth / FINEST, Math.min(dem.width(row), dem.height()));
    double step = stride * gap.depth() / depth;
    int across = cellsOver(depth / stride, dem.width(row));
    int down = cellsOver(depth / stride, dem.height());
    IntStream.Builder dx = IntStream.builder();
    IntStream.Builder dy = IntStream.builder();
    Extent raster =
        new Extent(
            (int) (column / step),
            (int) ((dem.columns() - 1 - column) / step),
            (int) (row / step),
            (int) ((dem.rows() - 1 - row) / step));
    Extent shape = raster.within(LENGTH * across, LENGTH * down);
    for (int y = -shape.north; y <= shape.south; y++) {
      for (int x = -shape.west; x <= shape.east; x++) {
        if (gap.cells().find(column + (int) Math.rint(x * step), row + (int) Math.rint(y * step))
            >= 0) {
          dx.add(x);
          dy.add(y);
        }
      }
    }
    int far = Integer.MAX_VALUE;
    Extent window =
        (gap.open() ? raster : new Extent(far, far, far, far))
            .within((LENGTH + 1) * across + 3, (LENGTH + 1) * down + 3);
    return new Stamp(column, row, stride, dx.build().toArray(), dy.build().toArray(), window);
  }

  int size() {
    return dx.length;
  }

  /** Cuts this into ground that is as valid as can be found, trying near the real void first. */
  Optional<Trial> place(HeightView dem, SplittableRandom random) {
    int west = room(IntStream.of(dx).map(x -> -x), window.west);
    int east = dem.columns() - 1 - room(IntStream.of(dx), window.east);
    int north = room(IntStream.of(dy).map(y -> -y), window.north);
    int south = dem.rows() - 1 - room(IntStream.of(dy), window.south);
    double radius = 32 + 2.0 * stride * Math.max(window.west + window.east, window.north);
    int[] best = {0, 0, 0};
    for (int k = 0; k < ATTEMPTS && west <= east && north <= south; k++) {
      int atColumn = near(column, radius, west, east, random);
      int atRow = near(row, radius, north, south, random);
      int valid = validCells(dem, atColumn, atRow);
      best = valid > best[2] ? new int[] {atColumn, atRow, valid} : best;
      if (valid >= MOSTLY * size()) {
        break;
      }
      radius *= 1.25;
    }
    return best[2] == 0 ? Optional.empty() : Trial.cut(this, best[0], best[1], dem);
  }

  /** Returns the cells that must lie on one side of the middle: the stamp's, and a rim. */
  private int room(IntStream offsets, int most) {
    return stride * Math.min(most, offsets.max().orElseThrow() + 1);
  }

  private int validCells(HeightView dem, int atColumn, int atRow) {
    int valid = 0;
    for (int i = 0; i < dx.length; i++) {
      valid += dem.isValid(atColumn + dx[i] * stride, atRow + dy[i] * stride) ? 1 : 0;
    }
    return valid;
  }

  private static int cellsOver(double length, double cell) {
    return (int) Math.ceil(length / cell / Gap.ALIKE);
  }

  private static int near(int aim, double radius, int least, int most, SplittableRandom random) {
    int middle = Math.max(least, Math.min(most, aim));
    return random.nextInt(
        (int) Math.max(least, middle - radius), (int) Math.min(most, middle + radius) + 1);
  }

  /** How many strides something reaches from the middle to each side. */
  record Extent(int west, int east, int north, int south) {
    Extent within(double across, double down) {
      return new Extent(
          (int) Math.min(west, across),
          (int) Math.min(east, across),
          (int) Math.min(north, down),
          (int) Math.min(south, down));
    }
  }
}
