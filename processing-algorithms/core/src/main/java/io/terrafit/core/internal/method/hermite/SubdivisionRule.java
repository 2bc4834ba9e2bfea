package io.terrafit.core.internal.method.hermite;

/**
 * A subdivision step, written for the jumps between patches instead of the patches.
 *
 * <p>A step changes the spline only by the correction it makes at each edge's middle, to the first
 * (cubic) or second (quintic) derivative across the edge. The jump along an edge has two Bézier
 * ordinates, "near" and "far" as seen from one end, scaled so that their mean is the correction of
 * the triangle on the left under area weighting. In these units neither the change nor the
 * children's jumps depend on the triangle's shape. The cubic masks are the paper's (4.9) to (4.15).
 */
enum SubdivisionRule {
  CUBIC(3, 1) {
    @Override
    double halfNear(double near, double far, double beside) {
      return (3 * near - beside) / 16;
    }

    @Override
    double halfFar(double near, double far, double beside) {
      return halfNear(near, far, beside);
    }

    @Override
    double inner(double here, double there, double opposite) {
      return (here + there - 2 * opposite) / 32;
    }

    @Override
    double inCorner(double atB, double a, double b, double c) {
      return 0.75 * atB * b * c * (b + a / 2);
    }

    @Override
    double inCentre(double atA, double a, double b, double c) {
      return 0.75 * atA * a * (a * (b + c) + b * c);
    }
  },

  QUINTIC(5, -1) {
    @Override
    double halfNear(double near, double far, double beside) {
      return near / 8;
    }

    @Override
    double halfFar(double near, double far, double beside) {
      return (3 * near - far - 10 * beside) / 64;
    }

    @Override
    double inner(double here, double there, double opposite) {
      return (here - 4 * there - opposite) / 64;
    }

    @Override
    double inCorner(double atB, double a, double b, double c) {
      return 15.0 / 16 * atB * b * b * c * c * (2 * b + 5 * a);
    }

    @Override
    double inCentre(double atA, double a, double b, double c) {
      return 15.0 / 16 * atA * a * a * (b + c) * (2 * a * (b + c) + b * c);
    }
  };

  final int degree;

  /** The sign of the right triangle's correction against the left one's. */
  final int parity;

  SubdivisionRule(int degree, int parity) {
    this.degree = degree;
    this.parity = parity;
  }

  /** Returns which derivative jumps; the areas are weighted by this power. */
  int order() {
    return degree / 2;
  }

  /**
   * Returns the near jump of an edge's near half.
   *
   * @param beside the weighted corrections of the two edges that flank it at the near end
   */
  abstract double halfNear(double near, double far, double beside);

  /** Returns the far jump of an edge's near half. */
  abstract double halfFar(double near, double far, double beside);

  /**
   * Returns the near jump of a new edge that has the centre child on its left, from the corrections
   * at its start, at its end and on the parent's third edge.
   */
  abstract double inner(double here, double there, double opposite);

  /** Returns what a correction at b adds in a corner child abc, whose old vertex is a. */
  abstract double inCorner(double atB, double a, double b, double c);

  /** Returns what a correction at a adds in the centre child abc. */
  abstract double inCentre(double atA, double a, double b, double c);
}
