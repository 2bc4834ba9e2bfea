package io.terrafit.core.internal.method.hermite;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.internal.spatial.mesh.Triangulation;

/** Argyris triangles: quintic patches that join with one tangent plane. */
record QuinticPatches(Triangulation mesh, Jets jets, MidEdgeSlope midEdge) implements Patches {
  /**
   * The most that a median may lean along its edge, in lengths of that edge. A step between two
   * sites that almost coincide would otherwise be carried all the way up their needle triangles.
   */
  private static final double MOST_LEAN = 4;

  /** Takes the gradients at mid-edge from the edges' ends, which is exact for quartics. */
  QuinticPatches(Triangulation mesh, Jets jets) {
    this(
        mesh,
        jets,
        (edge, dx, dy) -> {
          int a = mesh.origin(edge);
          int b = mesh.target(edge);
          double ex = mesh.dx(edge);
          double ey = mesh.dy(edge);
          return (jets.slope(a, dx, dy) + jets.slope(b, dx, dy)) / 2
              + (jets.bend(a, ex, ey, dx, dy) - jets.bend(b, ex, ey, dx, dy)) / 8;
        });
  }

  @Override
  public SubdivisionRule rule() {
    return SubdivisionRule.QUINTIC;
  }

  @Override
  public void fill(int edge, BezierNet net) {
    double base = jets.value(mesh.origin(edge));
    int at = edge;
    for (int corner = 0; corner < 3; corner++) {
      fillCorner(at, corner, base, net);
      at = next(at);
    }
    for (int corner = 0; corner < 3; corner++) {
      net.set(corner, 2, 1, inner(at, corner, net));
      at = next(at);
    }
  }

  private void fillCorner(int edge, int corner, double base, BezierNet net) {
    int a = mesh.origin(edge);
    double ux = mesh.dx(edge);
    double uy = mesh.dy(edge);
    double vx = -mesh.dx(previous(edge));
    double vy = -mesh.dy(previous(edge));
    double value = jets.value(a) - base;
    double u = jets.slope(a, ux, uy) / 5;
    double v = jets.slope(a, vx, vy) / 5;
    net.set(corner, 0, 0, value);
    net.set(corner, 1, 0, value + u);
    net.set(corner, 0, 1, value + v);
    net.set(corner, 2, 0, value + 2 * u + jets.bend(a, ux, uy, ux, uy) / 20);
    net.set(corner, 1, 1, value + u + v + jets.bend(a, ux, uy, vx, vy) / 20);
    net.set(corner, 0, 2, value + 2 * v + jets.bend(a, vx, vy, vx, vy) / 20);
  }

  /** Returns the ordinate beside an edge's middle that gives the median its slope there. */
  private double inner(int edge, int corner, BezierNet net) {
    double tangent = 0;
    double known = 0;
    for (int j = 0; j <= 4; j++) {
      double weight = (j == 2 ? 6 : j % 2 == 1 ? 4 : 1) * 5.0 / 16;
      double start = net.get(corner, j, 0);
      double end = net.get(corner, j + 1, 0);
      tangent += weight * (end - start);
      known += weight * ((j == 2 ? 0 : net.get(corner, j, 1)) - (start + end) / 2);
    }
    double ex = mesh.dx(edge);
    double ey = mesh.dy(edge);
    double medianX = ex / 2 + mesh.dx(next(edge));
    double medianY = ey / 2 + mesh.dy(next(edge));
    double lean = (medianX * ex + medianY * ey) / (ex * ex + ey * ey);
    // Only the normal part of the given gradient counts; the edge's own curve settles the rest.
    double slope =
        midEdge.along(edge, medianX, medianY)
            + Math.max(-MOST_LEAN, Math.min(MOST_LEAN, lean))
                * (tangent - midEdge.along(edge, ex, ey));
    return (slope - known) * 16 / 30;
  }

  /** The derivative along a vector at the middle of a half-edge. */
  @FunctionalInterface
  public interface MidEdgeSlope {
    double along(int edge, double dx, double dy);
  }
}
