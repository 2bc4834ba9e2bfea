package io.terrafit.core.internal.method.hermite;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.Job;
import io.terrafit.core.internal.spatial.mesh.Triangulation;

/**
 * Cubic patches from values and gradients; the centre ordinate is the paper's with α = 3/4.
 *
 * @param lifts what each triangle adds to that ordinate; empty unless cubics are to be reproduced
 */
record CubicPatches(Triangulation mesh, Jets jets, double[] lifts) implements Patches {
  /**
   * A far vertex almost on a corner hardly feels the centre ordinate, and would ask for a huge
   * change. On a lattice this measure is about 60.
   */
  private static final double LEAST_LEVERAGE = 0.01;

  /** The most that a neighbour may ask, in units of the relief up to its far vertex. */
  private static final double MOST_RELIEFS = 2;

  CubicPatches(Triangulation mesh, Jets jets) {
    this(mesh, jets, new double[0]);
  }

  /**
   * Returns the patches of order 4, whose centres agree best with their neighbours' far vertices.
   */
  CubicPatches lifted(PatchDomain domain, Job job) {
    double[] found = new double[mesh.triangleCount()];
    job.forRanges(
        found.length,
        4096,
        (from, to) -> {
          BezierNet net = new BezierNet(3);
          for (int triangle = from; triangle < to; triangle++) {
            found[triangle] = lift(triangle, domain, net);
          }
        });
    return new CubicPatches(mesh, jets, found);
  }

  @Override
  public SubdivisionRule rule() {
    return SubdivisionRule.CUBIC;
  }

  @Override
  public void fill(int edge, BezierNet net) {
    double base = jets.value(mesh.origin(edge));
    double centre = lifts.length == 0 ? 0 : lifts[edge / 3];
    int at = edge;
    for (int corner = 0; corner < 3; corner++) {
      int a = mesh.origin(at);
      int b = mesh.target(at);
      int c = mesh.origin(previous(at));
      double value = jets.value(a) - base;
      double toB = value + jets.slope(a, mesh.x(b) - mesh.x(a), mesh.y(b) - mesh.y(a)) / 3;
      double toC = value + jets.slope(a, mesh.x(c) - mesh.x(a), mesh.y(c) - mesh.y(a)) / 3;
      net.set(corner, 0, 0, value);
      net.set(corner, 1, 0, toB);
      net.set(corner, 0, 1, toC);
      centre += (toB + toC) / 4 - value / 6;
      at = next(at);
    }
    net.set(0, 1, 1, centre);
  }

  /** Averages, by edge length, what each neighbour asks of the centre ordinate. */
  private double lift(int triangle, PatchDomain domain, BezierNet net) {
    double sum = 0;
    double lengths = 0;
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      double asked = domain.twin(edge) == NONE ? Double.NaN : liftAskedAcross(edge, net);
      if (Double.isFinite(asked)) {
        double length = mesh.length(edge);
        sum += length * asked;
        lengths += length;
      }
    }
    return lengths == 0 ? 0 : sum / lengths;
  }

  /** Fits the bubble 6abc to the patch's misfit in value and gradient at the far vertex, or NaN. */
  private double liftAskedAcross(int edge, BezierNet net) {
    fill(edge, net);
    int far = mesh.origin(previous(mesh.twin(edge)));
    int origin = mesh.origin(edge);
    int apex = mesh.origin(previous(edge));
    double ux = mesh.dx(edge);
    double uy = mesh.dy(edge);
    double vx = mesh.x(apex) - mesh.x(origin);
    double vy = mesh.y(apex) - mesh.y(origin);
    double qx = mesh.x(far) - mesh.x(origin);
    double qy = mesh.y(far) - mesh.y(origin);
    double cross = ux * vy - uy * vx;
    double b = (qx * vy - qy * vx) / cross;
    double c = (ux * qy - uy * qx) / cross;
    double a = 1 - b - c;
    double bubble = 6 * a * b * c;
    double fit = bubble * (jets.value(far) - jets.value(origin) - net.valueAt(a, b, c));
    double leverage = bubble * bubble;
    // Gradients count over a third of the way from the centroid to the far vertex.
    double step = Math.hypot(qx - (ux + vx) / 3, qy - (uy + vy) / 3) / 3;
    for (int axis = 0; axis < 2; axis++) {
      double dx = step * (1 - axis);
      double dy = step * axis;
      double db = (dx * vy - dy * vx) / cross;
      double dc = (ux * dy - uy * dx) / cross;
      double bubbleSlope = 6 * (db * c * (a - b) + dc * b * (a - c));
      fit += bubbleSlope * (jets.slope(far, dx, dy) - slope(net, b, c, db, dc));
      leverage += bubbleSlope * bubbleSlope;
    }
    double relief = Math.max(net.relief(), Math.abs(jets.value(far) - jets.value(origin)));
    double limit = MOST_RELIEFS * relief;
    return leverage < LEAST_LEVERAGE
        ? Double.NaN
        : Math.max(-limit, Math.min(limit, fit / leverage));
  }

  /** Returns the derivative along (db, dc) by the five-point difference, exact for a cubic. */
  private static double slope(BezierNet net, double b, double c, double db, double dc) {
    double sum = 0;
    for (int step = -2; step <= 2; step++) {
      double weight = Math.abs(step) == 1 ? 2.0 / 3 : -1.0 / 24;
      double atB = b + step * db;
      double atC = c + step * dc;
      sum += step * weight * net.valueAt(1 - atB - atC, atB, atC);
    }
    return sum;
  }
}
