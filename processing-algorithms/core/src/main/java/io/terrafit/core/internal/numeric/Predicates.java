package io.terrafit.core.internal.numeric;

import java.util.Arrays;

/**
 * Exact signs of the orientation and in-circle determinants. Plain doubles decide where their error
 * bound allows; otherwise the determinant is summed without rounding (Shewchuk 1997). Exact for
 * coordinates that are 0 or from {@link #SMALLEST} to {@link #LARGEST} in size.
 */
public final class Predicates {
  public static final double SMALLEST = 1e-50;
  public static final double LARGEST = 1e60;

  private static final double ORIENTATION_ERROR = 4 * 0x1p-53;
  private static final double IN_CIRCLE_ERROR = 11 * 0x1p-53;

  private Predicates() {}

  /** Returns 1 if c lies left of the line from a to b, -1 if right of it and 0 if on it. */
  public static int orientation(double ax, double ay, double bx, double by, double cx, double cy) {
    double left = (ax - cx) * (by - cy);
    double right = (ay - cy) * (bx - cx);
    double bound = ORIENTATION_ERROR * (Math.abs(left) + Math.abs(right));
    if (Math.abs(left - right) > bound) {
      return left > right ? 1 : -1;
    }
    return bound == 0 ? 0 : cross(offset(ax, ay, cx, cy), offset(bx, by, cx, cy)).sign();
  }

  /** As the other method, for points given by index. */
  public static int orientation(double[] x, double[] y, int a, int b, int c) {
    return orientation(x[a], y[a], x[b], y[b], x[c], y[c]);
  }

  /**
   * Returns 1, 0 or -1 as d lies inside, on or outside the circle through the left turn a, b, c.
   */
  public static int inCircle(double[] x, double[] y, int a, int b, int c, int d) {
    double ax = x[a] - x[d];
    double ay = y[a] - y[d];
    double bx = x[b] - x[d];
    double by = y[b] - y[d];
    double cx = x[c] - x[d];
    double cy = y[c] - y[d];
    double liftA = ax * ax + ay * ay;
    double liftB = bx * bx + by * by;
    double liftC = cx * cx + cy * cy;
    double determinant =
        liftA * (bx * cy - by * cx) + liftB * (cx * ay - cy * ax) + liftC * (ax * by - ay * bx);
    double size =
        liftA * (Math.abs(bx * cy) + Math.abs(by * cx))
            + liftB * (Math.abs(cx * ay) + Math.abs(cy * ax))
            + liftC * (Math.abs(ax * by) + Math.abs(ay * bx));
    if (Math.abs(determinant) > IN_CIRCLE_ERROR * size) {
      return determinant > 0 ? 1 : -1;
    }
    if (size < 0x1p53
        && isWhole(x, y, a)
        && isWhole(x, y, b)
        && isWhole(x, y, c)
        && isWhole(x, y, d)) {
      // Nothing was rounded, which settles the many ties of a lattice quickly.
      return (int) Math.signum(determinant);
    }
    Sum[] toA = offset(x[a], y[a], x[d], y[d]);
    Sum[] toB = offset(x[b], y[b], x[d], y[d]);
    Sum[] toC = offset(x[c], y[c], x[d], y[d]);
    return new Sum()
        .addProduct(1, lift(toA), cross(toB, toC))
        .addProduct(1, lift(toB), cross(toC, toA))
        .addProduct(1, lift(toC), cross(toA, toB))
        .sign();
  }

  /**
   * Tells whether the edge from a to b, with c on its left and d on its right, must give way to the
   * edge from c to d. On a tie the edge that avoids the greatest point wins, as if that point lay
   * just outside the circle; so flips cannot cycle and their result is unique.
   */
  public static boolean mustFlip(double[] x, double[] y, int a, int b, int c, int d) {
    int side = inCircle(x, y, a, b, c, d);
    if (side != 0) {
      return side > 0;
    }
    int end = greater(x, y, a, b);
    return greater(x, y, end, greater(x, y, c, d)) == end;
  }

  private static boolean isWhole(double[] x, double[] y, int point) {
    return x[point] == (int) x[point] && y[point] == (int) y[point];
  }

  private static int greater(double[] x, double[] y, int a, int b) {
    return x[a] > x[b] || x[a] == x[b] && y[a] > y[b] ? a : b;
  }

  private static Sum[] offset(double x, double y, double fromX, double fromY) {
    return new Sum[] {new Sum().add(x).add(-fromX), new Sum().add(y).add(-fromY)};
  }

  private static Sum cross(Sum[] u, Sum[] v) {
    return new Sum().addProduct(1, u[0], v[1]).addProduct(-1, u[1], v[0]);
  }

  private static Sum lift(Sum[] u) {
    return new Sum().addProduct(1, u[0], u[0]).addProduct(1, u[1], u[1]);
  }

  /** An unrounded sum, as non-zero doubles of rising size whose bits do not overlap. */
  private static final class Sum {
    private double[] terms = new double[2];
    private int count;

    Sum add(double value) {
      if (value == 0) {
        return this;
      }
      double carry = value;
      int kept = 0;
      for (int i = 0; i < count; i++) {
        double sum = carry + terms[i];
        double taken = sum - carry;
        double lost = (carry - (sum - taken)) + (terms[i] - taken);
        if (lost != 0) {
          terms[kept] = lost;
          kept++;
        }
        carry = sum;
      }
      if (kept == terms.length) {
        terms = Arrays.copyOf(terms, 2 * kept);
      }
      terms[kept] = carry;
      count = carry == 0 ? kept : kept + 1;
      return this;
    }

    Sum addProduct(int sign, Sum a, Sum b) {
      for (int i = 0; i < a.count; i++) {
        for (int j = 0; j < b.count; j++) {
          double product = a.terms[i] * b.terms[j];
          add(sign * Math.fma(a.terms[i], b.terms[j], -product)).add(sign * product);
        }
      }
      return this;
    }

    int sign() {
      return count == 0 ? 0 : (int) Math.signum(terms[count - 1]);
    }
  }
}
