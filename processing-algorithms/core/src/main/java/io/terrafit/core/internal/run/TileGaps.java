package io.terrafit.core.internal.run;

import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.PointList;
import io.terrafit.core.internal.method.leastsquares.splines.Lattice;
import io.terrafit.core.internal.method.leastsquares.splines.Spline;
import io.terrafit.core.internal.method.leastsquares.splines.Stiffness;
import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/** Where a tile is too far from its points to know what its neighbours would make of the ground. */
final class TileGaps {
  /** The cells in which gaps are found are this share of the overlap. */
  private static final double CELL = 0.16;

  /** From this many cells from any occupied one, a cell gets an anchor. */
  private static final double ANCHORED = 2.9;

  /** The error passes to the coarse surface between these distances, in cells. */
  private static final double HANDOVER_FROM = 2.2;

  private static final double HANDOVER_TO = 4.7;
  private static final int FARTHEST = 5;

  /** Beyond the survey's box, the surface passes to the coarse surface within this many cells. */
  private static final double MARGIN = 5;

  private final Envelope box;
  private final Lattice cells;

  /** By node, the distance to the nearest occupied cell, in cells. */
  private final double[] distances;

  /** Finds the gaps among the points of a box, for a tile with this overlap. */
  TileGaps(PointList points, Envelope box, double overlap) {
    this.box = box;
    cells = Lattice.over(box, CELL * overlap);
    boolean[] occupied = new boolean[cells.newVector().length];
    double scale = cells.scale();
    for (int i = 0; i < points.size(); i++) {
      int column = 1 + (int) ((points.x(i) - cells.minX()) * scale);
      occupied[cells.index(column, 1 + (int) ((points.y(i) - cells.minY()) * scale))] = true;
    }
    distances = cells.newVector();
    for (int row = 0; row < cells.nodesUp(); row++) {
      for (int column = 0; column < cells.nodesAcross(); column++) {
        if (!occupied[cells.index(column, row)]) {
          distances[cells.index(column, row)] = distance(occupied, column, row);
        }
      }
    }
  }

  /** Returns how far beyond the survey's box a tile has a say. */
  double margin() {
    return MARGIN * cells.step();
  }

  /**
   * Adds points of the coarse surface all over the gaps, heavy enough for this stiffness; returns
   * how many.
   */
  int anchor(PointList points, Surface coarse, Stiffness stiffness) {
    double weight = Math.max(1, stiffness.against(cells.step()));
    double[] x = new double[distances.length];
    double[] y = new double[x.length];
    int count = 0;
    for (int row = 0; row < cells.nodesUp(); row++) {
      for (int column = 0; column < cells.nodesAcross(); column++) {
        if (distances[cells.index(column, row)] > ANCHORED
            && box.contains(cells.nodeX(column), cells.nodeY(row))) {
          x[count] = cells.nodeX(column);
          y[count] = cells.nodeY(row);
          count++;
        }
      }
    }
    double[] z = new double[count];
    coarse.heightsAt(Arrays.copyOf(x, count), Arrays.copyOf(y, count), z);
    for (int k = 0; k < count; k++) {
      points.add(x[k], y[k], z[k], weight);
    }
    return count;
  }

  /** Returns the coarse surface's share in the error. */
  Surface errorShare() {
    return share(HANDOVER_FROM);
  }

  /** Returns its share in a surface that would show a pattern between the anchors. */
  Surface surfaceShare() {
    return share(ANCHORED);
  }

  private Surface share(double from) {
    Surface distance = Spline.near(cells, distances);
    return (x, y) -> {
      double inside =
          distance.heightAt(
              Math.max(box.getMinX(), Math.min(box.getMaxX(), x)),
              Math.max(box.getMinY(), Math.min(box.getMaxY(), y)));
      return TileMosaic.ramp((inside - from) / (HANDOVER_TO - from));
    };
  }

  /** Looks in ever wider rings, since among points the first has one. */
  private double distance(boolean[] occupied, int column, int row) {
    int least = FARTHEST * FARTHEST;
    for (int ring = 1; ring * ring < least; ring++) {
      for (int up = -ring; up <= ring; up++) {
        for (int right = -ring; right <= ring; right += Math.abs(up) == ring ? 1 : 2 * ring) {
          if (isOccupied(occupied, column + right, row + up)) {
            least = Math.min(least, right * right + up * up);
          }
        }
      }
    }
    return Math.sqrt(least);
  }

  private boolean isOccupied(boolean[] occupied, int column, int row) {
    return column >= 0
        && row >= 0
        && column < cells.nodesAcross()
        && row < cells.nodesUp()
        && occupied[cells.index(column, row)];
  }
}
