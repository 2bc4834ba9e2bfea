package io.terrafit.core.internal.method.hermite;

/** A fan for any rule and averaging. */
final class GeneralFan implements Fan {
  private static final int NEAR = 0;
  private static final int FAR = 1;
  private static final int LEFT_SHARE = 2;
  private static final int RIGHT_SHARE = 3;
  private static final int LEFT = 4;
  private static final int RIGHT = 5;
  private static final int FIELDS = 6;

  private final SubdivisionRule rule;
  private final boolean plainMean;
  private double[] spokes = new double[8 * FIELDS];
  private int size;
  private double largest;

  GeneralFan(SubdivisionRule rule, boolean plainMean) {
    this.rule = rule;
    this.plainMean = plainMean;
  }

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
    int at = spoke * FIELDS;
    double left = (near + far) / 2;
    double right = rule.parity * left;
    double reach = Math.abs(near) + Math.abs(far);
    if (plainMean && leftShare * rightShare > 0) {
      left /= 2 * leftShare;
      right /= 2 * rightShare;
      reach = Math.abs(left) + Math.abs(right);
    }
    spokes[at + NEAR] = near;
    spokes[at + FAR] = far;
    spokes[at + LEFT_SHARE] = leftShare;
    spokes[at + RIGHT_SHARE] = rightShare;
    spokes[at + LEFT] = left;
    spokes[at + RIGHT] = right;
    if (reach > 2 * largest) {
      largest = reach / 2;
    }
  }

  @Override
  public double largest() {
    return largest;
  }

  @Override
  public double correction() {
    return spokes[LEFT];
  }

  @Override
  public void halve(Fan coarser) {
    GeneralFan parent = (GeneralFan) coarser;
    reset(parent.size);
    for (int spoke = 0; spoke < size; spoke++) {
      int at = spoke * FIELDS;
      double near = parent.spokes[at + NEAR];
      double far = parent.spokes[at + FAR];
      double beside = parent.beside(spoke);
      set(
          spoke,
          rule.halfNear(near, far, beside),
          rule.halfFar(near, far, beside),
          parent.spokes[at + LEFT_SHARE],
          parent.spokes[at + RIGHT_SHARE]);
    }
  }

  @Override
  public void between(Fan from, Fan to, int first) {
    GeneralFan start = (GeneralFan) from;
    GeneralFan end = (GeneralFan) to;
    reset(6);
    setHalf(first, end, 1);
    setInner(first + 1, start.spokes[LEFT], end.spokes[LEFT], start.spokes[FIELDS + RIGHT]);
    setHalf(first + 3, start, 0);
    setInner(
        first + 4,
        start.spokes[RIGHT],
        start.spokes[(start.size - 1) * FIELDS + LEFT],
        end.spokes[end.after(1) * FIELDS + RIGHT]);
  }

  /** Sets a spoke to the near half of a parent's spoke, seen from the middle. */
  private void setHalf(int spoke, GeneralFan parent, int parentSpoke) {
    int at = parentSpoke * FIELDS;
    double near = parent.spokes[at + NEAR];
    double far = parent.spokes[at + FAR];
    double beside = parent.beside(parentSpoke);
    set(
        wrap(spoke),
        rule.parity * rule.halfFar(near, far, beside),
        rule.parity * rule.halfNear(near, far, beside),
        parent.spokes[at + RIGHT_SHARE],
        parent.spokes[at + LEFT_SHARE]);
  }

  /** Sets two spokes into a triangle, from the corrections on its edges counter-clockwise. */
  private void setInner(int spoke, double own, double next, double previous) {
    set(wrap(spoke), rule.inner(own, next, previous), rule.inner(next, own, previous), 0.5, 0.5);
    set(
        wrap(spoke + 1),
        rule.parity * rule.inner(own, previous, next),
        rule.parity * rule.inner(previous, own, next),
        0.5,
        0.5);
  }

  private double beside(int spoke) {
    int at = spoke * FIELDS;
    int before = spoke == 0 ? size - 1 : spoke - 1;
    return spokes[at + LEFT_SHARE] * spokes[after(spoke) * FIELDS + RIGHT]
        + rule.parity * spokes[at + RIGHT_SHARE] * spokes[before * FIELDS + LEFT];
  }

  private int after(int spoke) {
    return spoke + 1 == size ? 0 : spoke + 1;
  }

  private static int wrap(int spoke) {
    return spoke < 6 ? spoke : spoke - 6;
  }
}
