package io.terrafit.core.internal.tool.curves;

import io.terrafit.core.Settings;
import io.terrafit.core.curves.Curves;
import io.terrafit.core.curves.Curves.Scheme;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;

/**
 * Estimates tangents by sharing the turn at each vertex between its two segments.
 *
 * <p>The circle through three vertices gives nearly all of the turn to the longer segment, which is
 * right on a smooth curve but swings far out beside a short one. So the longer segment's share is
 * held to a bulge of the order of the shorter one's length.
 */
final class Tangents {
  /** Smaller turns are rounding. */
  private static final double STRAIGHT = 1e-6;

  private static final double RIGHT_ANGLE = Math.PI / 2;

  /** The angle times the longer length may always reach this share of the shorter length. */
  private static final double FREE_SWING = 0.5;

  private final int count;
  private final double[] lengths;

  /** The turn at the start of each segment; NaN at a corner or an end. */
  private final double[] turns;

  private final boolean keepsStraightRuns;

  /** Takes distinct vertices; a ring repeats its first. */
  Tangents(
      Coordinate[] vertices, GroundMetric ground, Predicate<Coordinate> pinned, Settings settings) {
    count = vertices.length - 1;
    lengths = new double[count];
    turns = new double[count];
    keepsStraightRuns = settings.get(Curves.SCHEME) == Scheme.QUADRATIC;
    double sharpest =
        Math.min(
            Math.toRadians(settings.find(Curves.CORNER_ANGLE).orElse(180.0)), Math.PI - STRAIGHT);
    boolean closed = vertices[0].equals2D(vertices[count]);
    Coordinate in = ground.chord(vertices[count - 1], vertices[count]);
    for (int i = 0; i < count; i++) {
      Coordinate out = ground.chord(vertices[i], vertices[i + 1]);
      double turn = Math.atan2(in.x * out.y - in.y * out.x, in.x * out.x + in.y * out.y);
      boolean corner = i == 0 && !closed || Math.abs(turn) > sharpest || pinned.test(vertices[i]);
      lengths[i] = Math.hypot(out.x, out.y);
      turns[i] = corner ? Double.NaN : turn;
      in = out;
    }
  }

  /** Returns the angle at the start and at the end of each segment in turn. */
  double[] angles() {
    double[] angles = new double[2 * count];
    for (int i = 0; i < count; i++) {
      if (!isStraight(i)) {
        int next = (i + 1) % count;
        double start = -share(turns[i], i, (i + count - 1) % count);
        double end = share(turns[next], i, next);
        angles[2 * i] = Double.isNaN(start) ? mirrored(end) : start;
        angles[2 * i + 1] = Double.isNaN(end) ? mirrored(start) : end;
      }
    }
    return angles;
  }

  /** A free end continues the arc that the other end begins. */
  private static double mirrored(double other) {
    return Double.isNaN(other) ? 0 : -Math.copySign(Math.min(Math.abs(other), Math.PI / 4), other);
  }

  private boolean isStraight(int segment) {
    return keepsStraightRuns
        && (Math.abs(turns[segment]) < STRAIGHT
            || Math.abs(turns[(segment + 1) % count]) < STRAIGHT);
  }

  /** Returns a segment's share of a turn. What neither segment can take remains as a corner. */
  private double share(double turn, int segment, int neighbour) {
    double size = Math.abs(turn);
    double own = lengths[segment];
    double other = lengths[neighbour];
    double share =
        own >= other ? longerShare(size, other / own) : size - longerShare(size, own / other);
    if (isStraight(neighbour)) {
      share = Math.min(size, 2 * share);
    }
    return Math.copySign(Math.min(share, RIGHT_ANGLE), turn);
  }

  private static double longerShare(double turn, double ratio) {
    double circle = Math.atan2(Math.sin(turn), ratio + Math.cos(turn));
    double equalBulges = turn * ratio / (1 + ratio);
    double share = Math.min(circle, Math.max(equalBulges, FREE_SWING * ratio));
    // At a hairpin it helps out, since the shorter segment can take only a right angle.
    return Math.max(share, Math.min(turn - RIGHT_ANGLE, 2 * equalBulges));
  }
}
