package io.terrafit.core.internal.method.hermite;

/**
 * The fan of the cubic rule with averaging by area, where a spoke's near and far jumps and both its
 * corrections are one number.
 */
final class CubicFan implements Fan {
  private static final int FIELDS = 3;

  /** The jump and the left and right shares of each spoke in turn. */
  private double[] spokes = new double[8 * FIELDS];

  private int size;

  /** The leading bits of the largest size, which compare as sizes do but need no branch. */
  private int largest;

  @Override
  public void reset(int count) {
    if (spokes.length < count * FIELDS) {
      spokes = new double[count * FIELDS];
    }
    size = count;
    largest = 0;
  }

  @Override
  public void set(int spoke, double near, double far, double leftShare, double rightShare) {
    put(spoke * FIELDS, near, leftShare, rightShare);
  }

  @Override
  public double largest() {
    return Double.longBitsToDouble((long) largest << Integer.SIZE);
  }

  @Override
  public double correction() {
    return spokes[0];
  }

  @Override
  public void halve(Fan coarser) {
    CubicFan parent = (CubicFan) coarser;
    reset(parent.size);
    double[] old = parent.spokes;
    int last = (size - 1) * FIELDS;
    double before = old[last];
    for (int at = 0; at < last; at += FIELDS) {
      put(at, parent.half(at, before, old[at + FIELDS]), old[at + 1], old[at + 2]);
      before = old[at];
    }
    put(last, parent.half(last, before, old[0]), old[last + 1], old[last + 2]);
  }

  @Override
  public void between(Fan from, Fan to, int first) {
    CubicFan start = (CubicFan) from;
    CubicFan end = (CubicFan) to;
    reset(6);
    double own = start.spokes[0];
    double next = end.spokes[0];
    double previous = start.spokes[FIELDS];
    double outerStart = start.spokes[(start.size - 1) * FIELDS];
    double outerEnd = end.spokes[end.size > 2 ? 2 * FIELDS : 0];
    double toEnd = end.half(FIELDS, next, outerEnd);
    put(at(first), toEnd, end.spokes[FIELDS + 2], end.spokes[FIELDS + 1]);
    putInner(first + 1, own, next, previous);
    put(at(first + 3), start.half(0, outerStart, previous), start.spokes[2], start.spokes[1]);
    putInner(first + 4, own, outerStart, outerEnd);
  }

  /** Returns the jump of a spoke's near half, given those of the spokes before and after it. */
  private double half(int at, double before, double after) {
    return SubdivisionRule.CUBIC.halfNear(
        spokes[at], 0, spokes[at + 1] * after + spokes[at + 2] * before);
  }

  private void putInner(int spoke, double own, double next, double previous) {
    put(at(spoke), SubdivisionRule.CUBIC.inner(own, next, previous), 0.5, 0.5);
    put(at(spoke + 1), SubdivisionRule.CUBIC.inner(own, previous, next), 0.5, 0.5);
  }

  private void put(int at, double jump, double leftShare, double rightShare) {
    spokes[at] = jump;
    spokes[at + 1] = leftShare;
    spokes[at + 2] = rightShare;
    largest = Math.max(largest, (int) (Double.doubleToRawLongBits(jump) << 1 >>> Integer.SIZE + 1));
  }

  private static int at(int spoke) {
    return FIELDS * (spoke < 6 ? spoke : spoke - 6);
  }
}
