package io.terrafit.core.internal.method.leastsquares.triangles;

import io.terrafit.core.BadInputException;
import io.terrafit.core.internal.spatial.ZOrder;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The square cells that refinement starts from. Places in a triangulation are given in these cells,
 * where every vertex has exact coordinates.
 *
 * @param levels how often a root cell is halved to reach the resolution
 */
record RootGrid(double minX, double minY, double side, int columns, int rows, int levels) {
  private static final int MOST_LEVELS = 22;
  private static final int MOST_IN_A_ROW = 64;
  private static final int ACROSS_A_SQUARE = 4;

  /** Covers a box and a margin, centred, with cells that halve down to exactly the resolution. */
  static RootGrid covering(Envelope box, double margin, double resolution) {
    double width = box.getWidth() + 2 * margin;
    double height = box.getHeight() + 2 * margin;
    double longer = Math.max(width, height);
    // A long thin box gets a row of squares, about as wide as it is.
    double least =
        Math.max(
            longer / MOST_IN_A_ROW, Math.min(longer / ACROSS_A_SQUARE, Math.min(width, height)));
    double side = resolution;
    int levels = 0;
    while (side < least) {
      side *= 2;
      levels++;
    }
    if (levels > MOST_LEVELS) {
      throw new BadInputException(
          "A resolution of %s is too fine for data %s across; give at least %.2g.",
          resolution, longer, least / (1 << MOST_LEVELS - 1));
    }
    int columns = (int) Math.ceil(width / side);
    int rows = (int) Math.ceil(height / side);
    return new RootGrid(
        box.centre().x - columns * side / 2,
        box.centre().y - rows * side / 2,
        side,
        columns,
        rows,
        levels);
  }

  Envelope box() {
    return new Envelope(minX, x(columns), minY, y(rows));
  }

  /** Returns the place within the cells that is nearest to one. */
  Coordinate nearest(double x, double y) {
    return new Coordinate(
        Math.max(minX, Math.min(x(columns), x)), Math.max(minY, Math.min(y(rows), y)));
  }

  double column(double x) {
    return (x - minX) / side;
  }

  double row(double y) {
    return (y - minY) / side;
  }

  double x(double column) {
    return minX + column * side;
  }

  double y(double row) {
    return minY + row * side;
  }

  /** Returns the Z-order key of the cell of this level's grid that holds a place in root cells. */
  long cell(int level, double column, double row) {
    return ZOrder.key(
        Math.min((columns << level) - 1, (int) (column * (1 << level))),
        Math.min((rows << level) - 1, (int) (row * (1 << level))));
  }

  /** Returns the side of a cell of the paper's grid at this level. */
  double cellSize(int level) {
    return side / (1 << level);
  }
}
