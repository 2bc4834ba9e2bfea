package io.terrafit.core.internal.method.hermite;

import io.terrafit.core.internal.numeric.PackedCholesky;

/**
 * A quicker way to the usual case of {@link LocalSpline}: the gradient of a smoothing thin plate at
 * its first node, the origin. For one thread.
 *
 * <p>That node and two far ones carry the plane. Every other is measured against the plane through
 * those three, which leaves a positive definite system.
 */
final class ThinPlate implements Differentiator {
  /** The three must span twice this area, or the others' barycentric coordinates lose digits. */
  private static final double LEAST_SPAN = 1e-3;

  /** The logarithm at the middle of each of so many equal parts of 1 to 2, and its reciprocal. */
  private static final int PART_BITS = 7;

  private static final double[] LOGS = new double[2 << PART_BITS];
  private static final double LOG_2 = Math.log(2);

  private final LocalSpline general;
  private final double[] x;
  private final double[] y;
  private final double[] z;

  /** For each other node in turn, its barycentric coordinates among the three. */
  private final double[] shares;

  /** Its kernel at the three, less half of what the plane through their own kernels gives it. */
  private final double[] ties;

  private final double[] system;
  private final double[] weights;

  /** The smoothed kernel among the three, row by row. */
  private final double[] base = new double[9];

  private final double[] gradient = new double[2];

  static {
    for (int part = 0; part < 1 << PART_BITS; part++) {
      double middle = 1 + (part + 0.5) / (1 << PART_BITS);
      LOGS[2 * part] = Math.log(middle);
      LOGS[2 * part + 1] = 1 / middle;
    }
  }

  ThinPlate(int capacity) {
    general = new LocalSpline(capacity, false);
    x = new double[capacity];
    y = new double[capacity];
    z = new double[capacity];
    shares = new double[3 * capacity];
    ties = new double[3 * capacity];
    system = PackedCholesky.allocate(capacity);
    weights = new double[capacity];
  }

  @Override
  public void set(int node, double atX, double atY, double value) {
    x[node] = atX;
    y[node] = atY;
    z[node] = value;
  }

  @Override
  public boolean fit(int count, double smoothing) {
    return smoothing > 0 && count >= 3 && fitDefinite(count, smoothing)
        || fitGeneral(count, smoothing);
  }

  @Override
  public double derivative(int which) {
    return gradient[which];
  }

  private boolean fitGeneral(int count, double smoothing) {
    for (int node = 0; node < count; node++) {
      general.set(node, x[node], y[node], z[node]);
    }
    boolean settled = general.fit(count, smoothing);
    gradient[0] = general.derivative(0);
    gradient[1] = general.derivative(1);
    return settled;
  }

  private boolean fitDefinite(int count, double smoothing) {
    chooseBase(count);
    double span = x[1] * y[2] - y[1] * x[2];
    if (!(Math.abs(span) > LEAST_SPAN)) {
      return false;
    }
    for (int k = 0; k < base.length; k++) {
      base[k] = k % 4 == 0 ? smoothing : kernel(k / 3, k % 3);
    }
    int others = count - 3;
    for (int i = 0; i < others; i++) {
      relate(i, 1 / span);
      fillRow(i, smoothing);
    }
    if (!PackedCholesky.factorize(system, others)) {
      return false;
    }
    PackedCholesky.solveLower(system, others, weights);
    PackedCholesky.solveUpper(system, others, weights);
    differentiate(others, span);
    return true;
  }

  /** Moves the farthest node to place 1, and the one farthest from their line to place 2. */
  private void chooseBase(int count) {
    for (int place = 1; place <= 2; place++) {
      int best = place;
      double most = 0;
      for (int i = place; i < count; i++) {
        double reach = place == 1 ? x[i] * x[i] + y[i] * y[i] : Math.abs(x[1] * y[i] - y[1] * x[i]);
        if (reach > most) {
          most = reach;
          best = i;
        }
      }
      double heldX = x[place];
      double heldY = y[place];
      double heldZ = z[place];
      set(place, x[best], y[best], z[best]);
      set(best, heldX, heldY, heldZ);
    }
  }

  private void relate(int other, double perSpan) {
    int node = other + 3;
    double b = (x[node] * y[2] - y[node] * x[2]) * perSpan;
    double c = (x[1] * y[node] - y[1] * x[node]) * perSpan;
    double a = 1 - b - c;
    shares[3 * other] = a;
    shares[3 * other + 1] = b;
    shares[3 * other + 2] = c;
    for (int k = 0; k < 3; k++) {
      ties[3 * other + k] = kernel(node, k) - throughBase(k, other) / 2;
    }
    weights[other] = z[node] - a * z[0] - b * z[1] - c * z[2];
  }

  private double throughBase(int k, int other) {
    return base[3 * k] * shares[3 * other]
        + base[3 * k + 1] * shares[3 * other + 1]
        + base[3 * k + 2] * shares[3 * other + 2];
  }

  private void fillRow(int i, double smoothing) {
    int row = PackedCholesky.row(i);
    double a = shares[3 * i];
    double b = shares[3 * i + 1];
    double c = shares[3 * i + 2];
    double tieA = ties[3 * i];
    double tieB = ties[3 * i + 1];
    double tieC = ties[3 * i + 2];
    for (int j = 0; j <= i; j++) {
      double own = a * ties[3 * j] + b * ties[3 * j + 1] + c * ties[3 * j + 2];
      double its = tieA * shares[3 * j] + tieB * shares[3 * j + 1] + tieC * shares[3 * j + 2];
      system[row + j] = kernel(i + 3, j + 3) - own - its;
    }
    system[row + i] += smoothing;
  }

  /** Adds the slope of the plane to that of the kernels, whose weights have no first moments. */
  private void differentiate(int others, double span) {
    gradient[0] = 0;
    gradient[1] = 0;
    double riseB = z[1] - z[0];
    double riseC = z[2] - z[0];
    double weightB = 0;
    double weightC = 0;
    for (int i = 0; i < others; i++) {
      double atOrigin = ties[3 * i] - throughBase(0, i) / 2;
      riseB -= weights[i] * (ties[3 * i + 1] - throughBase(1, i) / 2 - atOrigin);
      riseC -= weights[i] * (ties[3 * i + 2] - throughBase(2, i) / 2 - atOrigin);
      weightB -= weights[i] * shares[3 * i + 1];
      weightC -= weights[i] * shares[3 * i + 2];
      addKernelSlope(i + 3, weights[i]);
    }
    addKernelSlope(1, weightB);
    addKernelSlope(2, weightC);
    gradient[0] += (riseB * y[2] - riseC * y[1]) / span;
    gradient[1] += (riseC * x[1] - riseB * x[2]) / span;
  }

  private void addKernelSlope(int node, double weight) {
    double radial = weight * log(x[node] * x[node] + y[node] * y[node]);
    gradient[0] -= radial * x[node];
    gradient[1] -= radial * y[node];
  }

  private double kernel(int i, int j) {
    double dx = x[i] - x[j];
    double dy = y[i] - y[j];
    double squared = dx * dx + dy * dy;
    return squared * log(squared) / 2;
  }

  /** Within 2e-13 of the logarithm, without a call, and finite at 0. */
  private static double log(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int at = (int) (bits >> 51 - PART_BITS) & (2 << PART_BITS) - 2;
    double t = Double.longBitsToDouble(bits & (1L << 52) - 1 | 0x3FFL << 52) * LOGS[at + 1] - 1;
    return ((int) (bits >> 52) - 1023) * LOG_2 + LOGS[at] + series(t);
  }

  private static double series(double t) {
    return t - t * t * (0.5 - t * (1.0 / 3 - 0.25 * t));
  }
}
