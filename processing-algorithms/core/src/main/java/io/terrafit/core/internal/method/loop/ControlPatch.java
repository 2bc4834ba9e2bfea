package io.terrafit.core.internal.method.loop;

import io.terrafit.core.internal.numeric.IntList;

/**
 * A triangle with all the control points that shape the surface over it: the stars of its corners,
 * each starting at the next corner. Subdividing it gives four more patches, which are kept until it
 * becomes another. Points are held relative to a nearby one, so depth costs no precision.
 *
 * <pre>
 *        2          Child c lies at corner c and keeps the order of the corners.
 *      / 2 \        Child 3 is turned by half a circle: its corner c faces corner c.
 *     m2---m1
 *    /0 \3/ 1\
 *   0----m0---1
 * </pre>
 */
final class ControlPatch {
  /** The child that touches no corner. */
  static final int MIDDLE = 3;

  /** Nearer than this to a corner, the surface equals its limit there to rounding. */
  private static final double AT_CORNER = 1e-24;

  private final Star[] stars = {new Star(), new Star(), new Star()};
  private int width;
  private double[] points;

  /** What must be added to {@link #points} to make them relative to the root's first corner. */
  private double[] shift;

  /** The subdivided stars in turn, each as its centre and then its ring. */
  private double[] finePoints = new double[0];

  private double[] fineShift = new double[0];
  private final int[] fineStart = new int[3];
  private boolean subdivided;
  private final ControlPatch[] children = new ControlPatch[4];
  private final boolean[] childIsCurrent = new boolean[4];
  private final BoxSpline spline = new BoxSpline();
  private boolean splineIsCurrent;

  /** Becomes a triangle of a surface, relative to the control point of its first corner. */
  void load(LoopSurface surface, int triangle) {
    int newWidth = surface.width();
    int count = 0;
    for (int c = 0; c < 3; c++) {
      count += 1 + stars[c].along(surface.mesh(), 3 * triangle + c).size();
    }
    boolean fits = width == newWidth && points.length >= count * width;
    reset(
        fits ? points : new double[2 * count * newWidth],
        fits ? shift : new double[newWidth],
        newWidth);
    int base = stars[0].centre();
    int next = 0;
    for (Star star : stars) {
      for (int j = -1; j < star.size(); j++) {
        int vertex = j < 0 ? star.centre() : star.neighbour(j);
        for (int k = 0; k < width; k++) {
          points[(next + 1 + j) * width + k] =
              surface.control(vertex, k) - surface.control(base, k);
        }
      }
      star.numberLike(star, next);
      next += 1 + star.size();
    }
  }

  /** Becomes a triangle whose numbers are the basis functions of the vertices it then lists. */
  void loadBasis(ControlMesh mesh, int triangle, IntList vertices) {
    vertices.clear();
    for (int c = 0; c < 3; c++) {
      stars[c].along(mesh, 3 * triangle + c).renumber(vertices);
    }
    // A mask applied to unit vectors yields its own weights.
    int size = vertices.size();
    double[] identity = new double[size * size];
    for (int i = 0; i < size; i++) {
      identity[i * size + i] = 1;
    }
    reset(identity, new double[size], size);
  }

  private void reset(double[] newPoints, double[] newShift, int newWidth) {
    points = newPoints;
    shift = newShift;
    width = newWidth;
    subdivided = false;
    splineIsCurrent = false;
    for (int c = 0; c <= MIDDLE; c++) {
      childIsCurrent[c] = false;
    }
  }

  boolean isRegular() {
    return stars[0].isRegular() && stars[1].isRegular() && stars[2].isRegular();
  }

  /** Returns number k of side 1 or 2 of a child: both leave one corner, 2 to the left of 1. */
  double childSide(int child, int side, int k) {
    subdivide();
    int from = child == MIDDLE ? middle(0) : fineStart[child];
    int to = child == MIDDLE ? middle(side) : from + side;
    return finePoints[to * width + k] - finePoints[from * width + k];
  }

  ControlPatch child(int which) {
    if (children[which] == null) {
      children[which] = new ControlPatch();
    }
    ControlPatch child = children[which];
    if (!childIsCurrent[which]) {
      subdivide();
      child.reset(finePoints, fineShift, width);
      if (which == MIDDLE) {
        for (int c = 0; c < 3; c++) {
          surroundMiddle((c + 1) % 3, 1, child.stars[c]);
        }
      } else {
        child.stars[which].numberLike(stars[which], fineStart[which]);
        surroundMiddle(which, 2, child.stars[(which + 1) % 3]);
        surroundMiddle((which + 2) % 3, 0, child.stars[(which + 2) % 3]);
      }
      childIsCurrent[which] = true;
    }
    return child;
  }

  private void subdivide() {
    if (subdivided) {
      return;
    }
    fineStart[1] = 1 + stars[0].size();
    fineStart[2] = fineStart[1] + 1 + stars[1].size();
    int length = (fineStart[2] + 1 + stars[2].size()) * width;
    if (finePoints.length < length || fineShift.length < width) {
      finePoints = new double[2 * length];
      fineShift = new double[2 * width];
    }
    for (int k = 0; k < width; k++) {
      double origin = points[stars[0].centre() * width + k];
      fineShift[k] = shift[k] + origin;
      for (int c = 0; c < 3; c++) {
        stars[c].subdivide(points, width, k, origin, finePoints, fineStart[c]);
      }
    }
    subdivided = true;
  }

  /** Returns the fine point on the edge from corner c to the next. */
  private int middle(int c) {
    return fineStart[c] + 1;
  }

  /** Makes the star of the fine point on edge c, this many neighbours on from the edge's end. */
  private void surroundMiddle(int c, int turns, Star star) {
    int end = (c + 1) % 3;
    int size = stars[c].isBoundaryEdge(0) ? 4 : 6;
    star.begin(middle(c));
    for (int i = turns; i < turns + size; i++) {
      int j = i < size ? i : i - size;
      star.add(
          switch (j) {
            case 0 -> fineStart[end];
            case 1 -> middle(end);
            case 2 -> middle((c + 2) % 3);
            case 3 -> fineStart[c];
            case 4 -> fineStart[c] + stars[c].size();
            default -> fineStart[end] + 3;
          });
      if (size == 4 && j == 3) {
        star.leaveGap();
      }
    }
  }

  /**
   * Writes each number of the surface, followed by its derivatives by w1 and w2, at barycentric
   * coordinates that are not negative. It subdivides until the place lies in a regular patch or on
   * a corner; the depth is the negative exponent of the distance to the nearest irregular vertex.
   */
  void evaluate(double w0, double w1, double w2, double[] out) {
    if (isRegular()) {
      evaluateRegular(w1, w2, out);
      return;
    }
    int nearest = w0 >= w1 && w0 >= w2 ? 0 : w1 >= w2 ? 1 : 2;
    double away = nearest == 0 ? w1 + w2 : nearest == 1 ? w0 + w2 : w0 + w1;
    if (away < AT_CORNER) {
      evaluateCorner(nearest, out);
      return;
    }
    double scale = away > 0.5 ? -2 : 2;
    if (away > 0.5) {
      child(MIDDLE).evaluate(1 - 2 * w0, 1 - 2 * w1, 1 - 2 * w2, out);
    } else {
      double rest = 1 - 2 * away;
      child(nearest)
          .evaluate(
              nearest == 0 ? rest : 2 * w0,
              nearest == 1 ? rest : 2 * w1,
              nearest == 2 ? rest : 2 * w2,
              out);
    }
    for (int k = 0; k < width; k++) {
      out[3 * k + 1] *= scale;
      out[3 * k + 2] *= scale;
    }
  }

  private void evaluateRegular(double u, double v, double[] out) {
    if (!splineIsCurrent) {
      spline.set(stars, points, width);
      splineIsCurrent = true;
    }
    for (int k = 0; k < width; k++) {
      spline.evaluate(k, u, v, out);
      out[3 * k] += shift[k];
    }
  }

  private void evaluateCorner(int c, double[] out) {
    double[] towards = new double[3];
    for (int k = 0; k < width; k++) {
      towards[(c + 1) % 3] = stars[c].tangent(0, points, width, k);
      towards[(c + 2) % 3] = stars[c].tangent(1, points, width, k);
      out[3 * k] = stars[c].limit(points, width, k) + shift[k];
      out[3 * k + 1] = towards[1] - towards[0];
      out[3 * k + 2] = towards[2] - towards[0];
    }
  }
}
