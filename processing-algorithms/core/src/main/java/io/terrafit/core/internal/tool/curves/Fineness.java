package io.terrafit.core.internal.tool.curves;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.curves.Curves;
import java.util.concurrent.atomic.AtomicLong;

/** When to stop halving, and how many vertices a run may make. Safe to share between threads. */
final class Fineness {
  /**
   * Pieces that leave their chord by less than this meet at under 8 degrees, which looks smooth.
   */
  private static final double GENTLE = Math.toRadians(4);

  private static final int DEEPEST = 24;

  /** Generous, for the vertex itself and its copies while it is checked and written. */
  private static final int BYTES_A_VERTEX = 200;

  private final int levels;
  private final double tolerance;
  private final long limit;
  private final AtomicLong made = new AtomicLong();

  Fineness(Settings settings, Job job) {
    if (settings.has(Curves.LEVELS) && settings.has(Curves.TOLERANCE)) {
      throw new BadInputException("Give either levels or tolerance, not both.");
    }
    limit = job.memory() / BYTES_A_VERTEX;
    levels = settings.find(Curves.LEVELS).orElse(0);
    tolerance = settings.find(Curves.TOLERANCE).orElse(0.0);
  }

  /** Tells whether a piece is final, given the larger angle between its chord and a tangent. */
  boolean suffices(int level, double length, double angle) {
    if (levels > 0) {
      return level >= levels;
    }
    // A parabola lies within a quarter of its chord times its slope; a third covers the cubic too.
    return level >= DEEPEST
        || (tolerance > 0
            ? length * Math.tan(Math.min(angle, 1.5)) <= 3 * tolerance
            : angle <= GENTLE);
  }

  /** Refuses at once a number of levels that this many segments cannot be given. */
  void expect(long segments) {
    require(segments << levels);
  }

  /** Counts vertices that were made, or given up if negative. */
  void count(int vertices) {
    require(made.addAndGet(vertices));
  }

  private void require(long vertices) {
    if (vertices > limit) {
      throw new BadInputException(
          "The curves need more than the %,d vertices that fit in memory. Give a wider tolerance or"
              + " fewer levels.",
          limit);
    }
  }
}
