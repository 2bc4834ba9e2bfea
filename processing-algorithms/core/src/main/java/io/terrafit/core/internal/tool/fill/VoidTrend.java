package io.terrafit.core.internal.tool.fill;

import java.util.stream.DoubleStream;

/**
 * The plane of the ground around a void, fitted to its rim and to cells as far out as it is deep.
 *
 * @param lowest the least height of that ground above the plane
 * @param highest the greatest
 */
record VoidTrend(
    double column,
    double row,
    double level,
    double perColumn,
    double perRow,
    double lowest,
    double highest) {

  /** Keeps the plane level across ground that is a single line of cells. */
  private static final double RIDGE = 1e-13;

  static VoidTrend around(Gap gap, HeightView ground) {
    double[] xyz = surroundings(gap, ground);
    double[] mean = new double[3];
    for (int i = 0; i < xyz.length; i++) {
      // Summed about the first sample, so that level ground gives its height exactly.
      mean[i % 3] += (xyz[i] - xyz[i % 3]) * 3 / xyz.length;
    }
    VoidTrend level =
        new VoidTrend(xyz[0] + mean[0], xyz[1] + mean[1], xyz[2] + mean[2], 0, 0, 0, 0);
    return level.tilted(xyz).bounded(xyz);
  }

  double at(double atColumn, double atRow) {
    return level + perColumn * (atColumn - column) + perRow * (atRow - row);
  }

  /** Returns the ground's heights above this plane. */
  HeightView removedFrom(HeightView ground) {
    return ground.with((c, r) -> ground.heights().at(c, r) - at(c, r));
  }

  private VoidTrend tilted(double... xyz) {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double xz = 0;
    double yz = 0;
    for (int i = 0; i < xyz.length; i += 3) {
      double x = xyz[i] - column;
      double y = xyz[i + 1] - row;
      xx += x * x;
      xy += x * y;
      yy += y * y;
      xz += x * (xyz[i + 2] - level);
      yz += y * (xyz[i + 2] - level);
    }
    double ridge = RIDGE * (1 + xx + yy);
    double determinant = (xx + ridge) * (yy + ridge) - xy * xy;
    double alongRow = (xz * (yy + ridge) - yz * xy) / determinant;
    double alongColumn = (yz * (xx + ridge) - xz * xy) / determinant;
    return new VoidTrend(column, row, level, alongRow, alongColumn, 0, 0);
  }

  private VoidTrend bounded(double... xyz) {
    double low = 0;
    double high = 0;
    for (int i = 0; i < xyz.length; i += 3) {
      low = Math.min(low, xyz[i + 2] - at(xyz[i], xyz[i + 1]));
      high = Math.max(high, xyz[i + 2] - at(xyz[i], xyz[i + 1]));
    }
    return new VoidTrend(column, row, level, perColumn, perRow, low, high);
  }

  /** Walks outwards from each cell of the rim in steps that double. */
  private static double[] surroundings(Gap gap, HeightView ground) {
    DoubleStream.Builder xyz = DoubleStream.builder();
    for (int i : gap.shore(ground)) {
      for (int[] side : Gap.SIDES) {
        int column = gap.cells().column(i);
        int row = gap.cells().row(i);
        if (ground.isValid(column + side[0], row + side[1])) {
          double cell = side[0] == 0 ? ground.height() : ground.width(row);
          double reach = 1 + Gap.ALIKE * gap.depth() / cell;
          for (int step = 1; step < 2 * reach; step *= 2) {
            int atColumn = column + side[0] * (int) Math.min(step, reach);
            int atRow = row + side[1] * (int) Math.min(step, reach);
            if (ground.isValid(atColumn, atRow)) {
              xyz.add(atColumn).add(atRow).add(ground.at(atColumn, atRow));
            }
          }
        }
      }
    }
    return xyz.build().toArray();
  }
}
