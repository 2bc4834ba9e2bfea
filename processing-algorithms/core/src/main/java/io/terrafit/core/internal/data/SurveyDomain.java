package io.terrafit.core.internal.data;

import io.terrafit.core.internal.spatial.LocalOrigin;
import io.terrafit.core.internal.spatial.ZOrder;
import java.io.Serializable;
import org.locationtech.jts.geom.Envelope;

/**
 * A survey's box and the quadtree over it, in local coordinates. In a plane those count from the
 * box's own south-west corner; on the globe they are the degrees themselves.
 *
 * @param radius that of the globe; infinite for a plane
 * @param unitWeight the raw weight that counts as 1
 * @param rawCount the measurements, before any were merged
 */
public record SurveyDomain(
    LocalOrigin origin,
    double west,
    double south,
    double east,
    double north,
    double radius,
    double unitWeight,
    long rawCount)
    implements Serializable {
  /** The level of the finest squares, the cells by which coincident measurements are found. */
  public static final int DEPTH = 24;

  /** The root is a little too large, which keeps the squares' edges off round coordinates. */
  private static final double OVERSIZE = 1.000_137_035_999;

  private static final Envelope ANYWHERE =
      new Envelope(-Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE);

  public boolean isOnGlobe() {
    return Double.isFinite(radius);
  }

  public Envelope bounds() {
    return new Envelope(west, east, south, north);
  }

  public double width() {
    return east - west;
  }

  public double height() {
    return north - south;
  }

  /** Returns the side of the squares of a level. */
  public double side(int level) {
    return Math.max(Math.max(width(), height()), 1e-100) * OVERSIZE / (1 << level);
  }

  public Envelope box(Square square) {
    double side = side(square.level());
    return new Envelope(
        west + square.column() * side,
        west + (square.column() + 1) * side,
        south + square.row() * side,
        south + (square.row() + 1) * side);
  }

  /** Returns a point's place along the Z-order curve through the cells. */
  public long key(double x, double y) {
    return key(x, y, 1 / side(DEPTH));
  }

  public long[] keys(PointTable points) {
    double scale = 1 / side(DEPTH);
    long[] keys = new long[points.size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = key(points.x(i), points.y(i), scale);
    }
    return keys;
  }

  /** Returns raw measurements at local places and with scaled weights, less any without a place. */
  public PointTable local(PointTable raw) {
    PointTable placed = raw.within(ANYWHERE);
    PointTable local =
        placed
            .with(PointTable.X, origin.ownXs(placed.column(PointTable.X)))
            .with(PointTable.Y, origin.ownYs(placed.column(PointTable.Y)));
    double scale = 1 / unitWeight;
    return unitWeight == 1 ? local : local.with(PointTable.WEIGHT, i -> placed.weight(i) * scale);
  }

  /** Returns local points at their places on the map. */
  public PointTable placed(PointTable points) {
    return points
        .with(PointTable.X, i -> origin.mapX(points.x(i)))
        .with(PointTable.Y, i -> origin.mapY(points.y(i)));
  }

  private long key(double x, double y, double scale) {
    return ZOrder.key((int) ((x - west) * scale), (int) ((y - south) * scale));
  }
}
