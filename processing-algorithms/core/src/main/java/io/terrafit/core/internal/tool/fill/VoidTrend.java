package io.terrafit.core.internal.tool.fill;

import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.PointTable;

/**
 * The plane of the ground around a void, fitted to its rim and to cells as far out as it is deep.
 *
 * @param lowest the least height of that ground above the plane
 * @param highest the greatest
 */
record VoidTrend(Plane plane, double lowest, double highest) {
  static VoidTrend around(Gap gap, HeightView ground) {
    PointTable points = surroundings(gap, ground);
    Plane plane = Plane.through(points);
    double low = 0;
    double high = 0;
    for (int i = 0; i < points.size(); i++) {
      double above = points.z(i) - plane.heightAt(points.x(i), points.y(i));
      low = Math.min(low, above);
      high = Math.max(high, above);
    }
    return new VoidTrend(plane, low, high);
  }

  /** Returns the ground's heights above this plane. */
  HeightView removedFrom(HeightView ground) {
    return ground.with((c, r) -> ground.heights().at(c, r) - plane.heightAt(c, r));
  }

  /** Walks outwards from each cell of the rim in steps that double. */
  private static PointTable surroundings(Gap gap, HeightView ground) {
    PointTable.Builder points = new PointTable.Builder(PointTable.REQUIRED, 0);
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
              points.add(atColumn, atRow, ground.at(atColumn, atRow));
            }
          }
        }
      }
    }
    return points.build();
  }
}
