package io.terrafit.core.internal.tool.fill;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.Multigrid;
import io.terrafit.core.internal.numeric.SparseMatrix;
import io.terrafit.core.internal.numeric.SymmetricMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the heights of some cells that minimise the integral of zxx² + 2 zxy² + zyy² + (zx² + zy²)
 * / reach², by finite differences. A difference that needs an empty cell beyond them is left out,
 * which frees the plate there.
 */
record Plate(Cells cells, HeightView ground, double reach, double[] load) {
  /** Fewer unknowns than this are solved directly. */
  private static final int DIRECT = 600;

  private static final double TOLERANCE = 1e-8;
  private static final int MOST_STEPS = 2000;

  /** Holds at 0 a cell that nothing else holds, as thinning can leave one. */
  private static final double RIDGE = 1e-12;

  /** The column, row and factor of each cell in zxx, zyy, zxy, zx and zy. */
  private static final int[][][] DIFFERENCES = {
    {{-1, 0, 1}, {0, 0, -2}, {1, 0, 1}},
    {{0, -1, 1}, {0, 0, -2}, {0, 1, 1}},
    {{0, 0, 1}, {1, 0, -1}, {0, 1, -1}, {1, 1, 1}},
    {{0, 0, -1}, {1, 0, 1}},
    {{0, 0, -1}, {0, 1, 1}}
  };

  /** Returns the heights; the reach is the distance over which the slope at the rim fades. */
  static double[] solve(Cells cells, HeightView ground, double reach, Job job) {
    int size = cells.size();
    Plate plate = new Plate(cells, ground, reach, new double[size]);
    SymmetricMatrix matrix = SymmetricMatrix.build(size, plate::equation, job);
    if (size == 1) {
      return new double[] {plate.load[0] / matrix.diagonal()[0]};
    }
    double[] heights = new double[size];
    Multigrid.Hierarchy hierarchy = plate.hierarchy(job);
    new Multigrid(hierarchy.coarsen(matrix, job), hierarchy, 2, job)
        .solve(plate.load, heights, TOLERANCE, MOST_STEPS)
        .require();
    return heights;
  }

  private void equation(int cell, SparseMatrix.Row target) {
    for (int kind = 0; kind < DIFFERENCES.length; kind++) {
      for (int[] own : DIFFERENCES[kind]) {
        int column = cells.column(cell) - own[0];
        int row = cells.row(cell) - own[1];
        if (isComplete(DIFFERENCES[kind], column, row)) {
          double weight = own[2] * weight(kind, row);
          for (int[] term : DIFFERENCES[kind]) {
            int other = cells.find(column + term[0], row + term[1]);
            if (other >= 0) {
              target.add(other, weight * term[2]);
            } else {
              load[cell] -= weight * term[2] * ground.at(column + term[0], row + term[1]);
            }
          }
        }
      }
    }
    target.add(cell, RIDGE * weight(2, cells.row(cell)));
  }

  private boolean isComplete(int[][] difference, int column, int row) {
    for (int[] term : difference) {
      if (cells.find(column + term[0], row + term[1]) < 0
          && !ground.isValid(column + term[0], row + term[1])) {
        return false;
      }
    }
    return true;
  }

  private double weight(int kind, int row) {
    double dx = ground.width(row);
    double dy = ground.height();
    double divisor =
        switch (kind) {
          case 0 -> dx * dx;
          case 1 -> dy * dy;
          case 2 -> dx * dy / Math.sqrt(2);
          case 3 -> dx * reach;
          default -> dy * reach;
        };
    return dx * dy / (divisor * divisor);
  }

  /** Oblong cells are first merged along their short side only, or smoothing would stall. */
  private Multigrid.Hierarchy hierarchy(Job job) {
    List<Multigrid.Transfer> transfers = new ArrayList<>();
    Cells fine = cells;
    double aspect = ground.width(cells.row(cells.size() / 2)) / ground.height();
    int columns = ground.columns();
    int rows = ground.rows();
    while (fine.size() > DIRECT) {
      int across = aspect > Math.sqrt(2) ? 1 : 2;
      int down = aspect < Math.sqrt(0.5) ? 1 : 2;
      Cells coarse = fine.thinned(across, down);
      if (coarse.size() == 0) {
        break;
      }
      columns = (columns + across - 1) / across;
      rows = (rows + down - 1) / down;
      Step step = new Step(fine, coarse, across, down, columns - 1, rows - 1);
      transfers.add(
          new Multigrid.Transfer(SparseMatrix.build(fine.size(), coarse.size(), step, job)));
      aspect *= (double) across / down;
      fine = coarse;
    }
    double[] x = new double[fine.size()];
    double[] y = new double[fine.size()];
    Arrays.setAll(x, fine::column);
    Arrays.setAll(y, fine::row);
    return new Multigrid.Hierarchy(transfers, x, y);
  }

  /** Bilinear interpolation from coarse cells, with 0 beyond them but not beyond the raster. */
  private record Step(Cells fine, Cells coarse, int across, int down, int lastColumn, int lastRow)
      implements SparseMatrix.RowSource {
    @Override
    public void fill(int cell, SparseMatrix.Row target) {
      for (int corner = 0; corner < 4; corner++) {
        int column = (fine.column(cell) + corner % 2 * (across - 1)) / across;
        int row = (fine.row(cell) + corner / 2 * (down - 1)) / down;
        int parent = coarse.find(Math.min(column, lastColumn), Math.min(row, lastRow));
        if (parent >= 0) {
          target.add(parent, 0.25);
        }
      }
    }
  }
}
