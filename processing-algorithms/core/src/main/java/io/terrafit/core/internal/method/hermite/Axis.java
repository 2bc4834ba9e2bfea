package io.terrafit.core.internal.method.hermite;

import io.terrafit.core.internal.data.SampleSet;

/**
 * A line from end to end of the samples, through (x, y) with the unit direction (dx, dy).
 *
 * @param width how far the farthest sample lies from the line
 */
record Axis(double x, double y, double dx, double dy, double length, double width) {
  static Axis of(SampleSet samples) {
    int start = farthestFrom(samples, 0);
    int end = farthestFrom(samples, start);
    double x = samples.x(start);
    double y = samples.y(start);
    if (start == end) {
      return new Axis(x, y, 1, 0, 0, 0);
    }
    double length = Math.hypot(samples.x(end) - x, samples.y(end) - y);
    double dx = (samples.x(end) - x) / length;
    double dy = (samples.y(end) - y) / length;
    double width = 0;
    for (int i = 0; i < samples.size(); i++) {
      width = Math.max(width, Math.abs((samples.y(i) - y) * dx - (samples.x(i) - x) * dy));
    }
    return new Axis(x, y, dx, dy, length, width);
  }

  double along(double atX, double atY) {
    return (atX - x) * dx + (atY - y) * dy;
  }

  /** Tells whether the width is at most this share of the length. */
  boolean isNarrowerThan(double share) {
    return width <= share * length;
  }

  private static int farthestFrom(SampleSet samples, int from) {
    int farthest = from;
    double most = 0;
    for (int i = 0; i < samples.size(); i++) {
      double dx = samples.x(i) - samples.x(from);
      double dy = samples.y(i) - samples.y(from);
      if (dx * dx + dy * dy > most) {
        most = dx * dx + dy * dy;
        farthest = i;
      }
    }
    return farthest;
  }
}
