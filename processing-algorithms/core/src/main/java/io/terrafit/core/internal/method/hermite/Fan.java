package io.terrafit.core.internal.method.hermite;

/**
 * The jumps on the edges around one corner of a triangle, counter-clockwise. Spoke 0 leads to the
 * next corner and spoke 1 to the previous one. A spoke on the boundary has no shares and no jump,
 * so nothing passes it.
 */
interface Fan {
  /** Returns an empty fan; those that meet in a step must come from the same arguments. */
  static Fan of(SubdivisionRule rule, boolean plainMean) {
    return rule == SubdivisionRule.CUBIC && !plainMean
        ? new CubicFan()
        : new GeneralFan(rule, plainMean);
  }

  /** Starts anew with this many spokes, all of which must then be set. */
  void reset(int count);

  void set(int spoke, double near, double far, double leftShare, double rightShare);

  /** Returns the size of the largest jump. */
  double largest();

  /** Returns the triangle's correction on the edge to the next corner. */
  double correction();

  /** Becomes the fan of an old vertex one level down. */
  void halve(Fan coarser);

  /**
   * Becomes the fan of the new vertex between two corners. Its spokes, from {@code first} on, lead
   * to the end, twice into the triangle, to the start and twice into the neighbour.
   */
  void between(Fan from, Fan to, int first);
}
