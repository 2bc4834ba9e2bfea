package io.terrafit.core.internal.run;

import io.terrafit.core.Lines;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.leastsquares.splines.Lattice;
import io.terrafit.core.internal.method.leastsquares.splines.Spline;
import io.terrafit.core.internal.method.leastsquares.splines.Stiffness;
import java.util.List;
import java.util.Set;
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
  private final boolean empty;
  private final Lattice cells;

  /** By node, the distance to the nearest occupied cell, in cells. */
  private final double[] distances;

  /** Finds the gaps among the points of a box, for a tile with this overlap. */
  TileGaps(SampleSet samples, Envelope box, double overlap) {
    SampleSet points = samples.withLinePoints();
    empty = points.size() == 0;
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
    if (points.lines().hasFaults()) {
      widenInEmptyCompartments(points);
    }
  }

  /** Tells whether the tile has neither a point nor a 3D breakline. */
  boolean isAllGap() {
    return empty;
  }

  /** Returns how far beyond the survey's box a tile has weight. */
  double margin() {
    return MARGIN * cells.step();
  }

  /**
   * Returns the samples, followed by points of the coarse surface all over the gaps, heavy enough
   * for this stiffness.
   */
  SampleSet anchored(SampleSet samples, Surface coarse, Stiffness stiffness) {
    double weight = Math.max(1, stiffness.against(cells.step()));
    PointTable.Builder nodes = new PointTable.Builder(PointTable.WEIGHTED, 0);
    for (int row = 0; row < cells.nodesUp(); row++) {
      for (int column = 0; column < cells.nodesAcross(); column++) {
        if (distances[cells.index(column, row)] > ANCHORED
            && box.contains(cells.nodeX(column), cells.nodeY(row))) {
          nodes.add(cells.nodeX(column), cells.nodeY(row), 0, weight);
        }
      }
    }
    PointTable anchors = nodes.build();
    coarse.heightsAt(
        anchors.column(PointTable.X),
        anchors.column(PointTable.Y),
        anchors.column(PointTable.VALUE));
    PointTable reached = anchors.subset(i -> !Double.isNaN(anchors.z(i)));
    return reached.size() == 0
        ? samples
        : samples.with(PointTable.concat(List.of(samples.table(), reached)));
  }

  /** Points across a fault are no help, so a compartment without any in this tile is all gap. */
  private void widenInEmptyCompartments(SampleSet points) {
    Set<Integer> filled = points.byCompartment().keySet();
    for (int row = 0; row < cells.nodesUp(); row++) {
      for (int column = 0; column < cells.nodesAcross(); column++) {
        int compartment = points.lines().compartment(cells.nodeX(column), cells.nodeY(row));
        if (compartment != Lines.NO_DATA && !filled.contains(compartment)) {
          distances[cells.index(column, row)] = FARTHEST;
        }
      }
    }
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
