package io.terrafit.core.internal.tool.simplify;

import io.terrafit.core.Job;
import io.terrafit.core.internal.raster.Dem;
import java.util.stream.IntStream;

/**
 * The area that the mesh covers, and the flaws of a mesh whose edges do not yet follow its outline.
 *
 * <p>A step of the outline joins neighbouring cells, so it is an edge of any Delaunay mesh that has
 * both as vertices. The outline is therefore followed once each of its cells is a vertex or lies on
 * an edge that runs along it.
 */
final class Footprint implements Flaw.Finder {
  private static final int[] DX = {1, 1, 0, -1, -1, -1, 0, 1};
  private static final int[] DY = {0, 1, 1, 1, 0, -1, -1, -1};
  private static final byte ALL = -1;

  /** Turns go in first, since that leaves most straight stretches with nothing to mend. */
  private static final double TURN = 1e12;

  private final int columns;
  private final int rows;
  private final Dem dem;

  /** For each cell, bit k tells whether the sector from neighbour k to k + 1 is covered. */
  private final byte[] sectors;

  Footprint(Dem dem, Job job) {
    this.dem = dem;
    columns = dem.columns();
    rows = dem.rows();
    sectors = new byte[columns * rows];
    byte[] covered = new byte[1 << 9];
    for (int block = 0; block < covered.length; block++) {
      covered[block] = (block >> 4 & 1) == 0 ? 0 : covered(validNeighbours(block));
    }
    job.forEach(
        rows,
        row -> {
          int block = validInColumn(0, row) << 6;
          for (int column = 0; column < columns; column++) {
            block = block >> 3 | validInColumn(column + 1, row) << 6;
            sectors[row * columns + column] = covered[block];
          }
        });
  }

  /** Returns the valid cells that the area does not reach. */
  int[] loneCells() {
    return IntStream.range(0, sectors.length)
        .filter(cell -> sectors[cell] == 0 && !Double.isNaN(dem.heights()[cell]))
        .toArray();
  }

  boolean isInner(int column, int row) {
    return sectors[row * columns + column] == ALL;
  }

  /** Tells whether a triangle that does not cross the outline lies inside it. */
  boolean covers(Scan scan) {
    int column = scan.x(0);
    int row = scan.y(0);
    if (column < 0 || column >= columns || row < 0 || row >= rows) {
      return false;
    }
    long dx = scan.x(1) - 2L * column + scan.x(2);
    long dy = scan.y(1) - 2L * row + scan.y(2);
    int sector = 0;
    while (DX[sector] * dy < DY[sector] * dx
        || DX[(sector + 1) % 8] * dy >= DY[(sector + 1) % 8] * dx) {
      sector++;
    }
    return (sectors[row * columns + column] >> sector & 1) == 1;
  }

  @Override
  public double find(Scan scan, Flaw flaw) {
    for (int row = Math.max(0, scan.top()); row <= Math.min(rows - 1, scan.bottom()); row++) {
      scan.enter(row);
      int last = Math.min(columns - 1, scan.last());
      for (int column = Math.max(0, scan.first()); column <= last; column++) {
        byte around = sectors[row * columns + column];
        if (around != ALL && around != 0) {
          flaw.offer(
              need(scan, column, row, around & 0xff), scan.offCentre(column, row), column, row);
        }
      }
    }
    return flaw.size() * scan.doubleArea();
  }

  private static double need(Scan scan, int column, int row, int around) {
    int direction = Integer.numberOfTrailingZeros(around & ~(around << 1 | around >> 7));
    boolean straight = around == (0x0f0f << direction >> 8 & 0xff);
    for (int corner = 0; corner < 3; corner++) {
      boolean isVertex = scan.x(corner) == column && scan.y(corner) == row;
      if (isVertex
          || straight
              && scan.weight(corner, column, row) == 0
              && scan.weight(corner, column + DX[direction], row + DY[direction]) == 0) {
        return 0;
      }
    }
    return straight ? 1 : TURN;
  }

  private int validInColumn(int column, int row) {
    return (Double.isNaN(dem.at(column, row - 1)) ? 0 : 1)
        | (Double.isNaN(dem.at(column, row)) ? 0 : 2)
        | (Double.isNaN(dem.at(column, row + 1)) ? 0 : 4);
  }

  /** Turns the bits of three columns of three cells into those of the ring around the middle. */
  private static int validNeighbours(int block) {
    int valid = 0;
    for (int k = 0; k < 8; k++) {
      valid |= (block >> 4 + 3 * DX[k] + DY[k] & 1) << k;
    }
    return valid;
  }

  /** A sector lies in the triangle of its own two neighbours, or in that of its quadrant's. */
  private static byte covered(int valid) {
    int twice = valid | valid << 8;
    int covered = 0;
    for (int k = 0; k < 8; k++) {
      boolean own = (twice >> k & 0b11) == 0b11;
      boolean quadrant = (twice >> (k & ~1) & 0b101) == 0b101;
      covered |= own || quadrant ? 1 << k : 0;
    }
    return (byte) covered;
  }
}
