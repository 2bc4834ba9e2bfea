package io.terrafit.core.internal.tool.curves;

/**
 * One step of subdivision: the new vertex and its tangent on the chord from (0, 0) to (1, 0), given
 * the angles of the tangents at its start and end.
 */
record Midpoint(double along, double across, double angle) {
  /** The handles that a third of a circle needs; the paper's grow without bound towards a half. */
  private static final double LONGEST_HANDLE = 2 / 3.0;

  /** Equation (2.2): the Bézier points divide the chord in three along the mean tangent. */
  static Midpoint cubic(double start, double end) {
    double reach = Math.max(0, Math.cos((start + end) / 2));
    double handle = Math.min(LONGEST_HANDLE, reach / (3 * Math.abs(Math.cos((start - end) / 2))));
    return new Midpoint(
        0.5 + 0.375 * handle * (Math.cos(start) - Math.cos(end)),
        0.375 * handle * (Math.sin(start) - Math.sin(end)),
        Math.atan2(
            -handle * (Math.sin(start) + Math.sin(end)),
            2 - handle * (Math.cos(start) + Math.cos(end))));
  }

  /** Equation (2.1): half way from the chord's middle to where the tangents meet. */
  static Midpoint quadratic(double start, double end) {
    if (start * end >= 0) {
      // No parabola has an inflection. With the cubic's slope here, each half is convex.
      return new Midpoint(0.5, 0, start * end == 0 ? 0 : -(start + end) / 4);
    }
    double first = Math.abs(start);
    double second = Math.abs(end);
    double height = Math.sin(first) * Math.sin(second);
    // Nearly parallel tangents meet far away; stopping half a chord out is still convex.
    double divisor = 2 * Math.max(Math.sin(first + second), height);
    return new Midpoint(
        0.5 + Math.sin(second - first) / 2 / divisor, Math.copySign(height / divisor, start), 0);
  }

  /** Returns the direction of the first half's chord. */
  double firstChord() {
    return Math.atan2(across, along);
  }

  /** Returns the direction of the second half's chord. */
  double secondChord() {
    return Math.atan2(-across, 1 - along);
  }
}
