package io.terrafit.core.internal.data;

import io.terrafit.core.internal.spatial.LocalOrigin;
import io.terrafit.core.internal.spatial.ZOrder;
import java.io.Serializable;
import org.locationtech.jts.geom.Envelope;

/**
 * A survey's box, from its own south-west corner, and the quadtree over it.
 *
 * @param unitWeight the raw weight that counts as 1
 * @param rawCount the measurements, before any were merged
 */
public record SurveyDomain(
    LocalOrigin origin, double width, double height, double unitWeight, long rawCount)
    implements Serializable {
  /** Measurements in one square of this level are at the same place. */
  public static final int DEPTH = 24;

  /** The root is a little too large, which keeps the squares' edges off round coordinates. */
  private static final double OVERSIZE = 1.000_137_035_999;

  public Envelope bounds() {
    return new Envelope(0, width, 0, height);
  }

  /** Returns the side of the squares of a level. */
  public double side(int level) {
    return Math.max(Math.max(width, height), 1e-100) * OVERSIZE / (1 << level);
  }

  public Envelope box(Square square) {
    double side = side(square.level());
    return new Envelope(
        square.column() * side,
        (square.column() + 1) * side,
        square.row() * side,
        (square.row() + 1) * side);
  }

  /** Returns each point's place along the Z-order curve through the deepest squares. */
  public long[] keys(PointList points) {
    double scale = 1 / side(DEPTH);
    long[] keys = new long[points.size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = ZOrder.key((int) (points.x(i) * scale), (int) (points.y(i) * scale));
    }
    return keys;
  }

  /** Adds a batch of raw columns to a list, with local places and scaled weights. */
  public void addTo(PointList points, double[]... columns) {
    double[] x = columns[0];
    double[] y = columns[1];
    double scale = 1 / unitWeight;
    for (int i = 0; i < x.length; i++) {
      if (Double.isFinite(x[i] + y[i])) {
        double weight = columns.length > 3 ? columns[3][i] * scale : scale;
        points.add(origin.localX(x[i]), origin.localY(y[i]), columns[2][i], weight);
      }
    }
  }

  /** Returns local points at their places on the map. */
  public PointList placed(PointList points) {
    PointList moved = new PointList(points.size());
    for (int i = 0; i < points.size(); i++) {
      moved.add(origin.mapX(points.x(i)), origin.mapY(points.y(i)), points.z(i), points.weight(i));
    }
    return moved;
  }
}
