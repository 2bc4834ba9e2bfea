package io.terrafit.core.internal.method.hermite;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;

import io.terrafit.core.Job;
import io.terrafit.core.hermite.Hermite.Averaging;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The limit of subdivision on the triangles of a domain. Immutable. */
record Subdivision(
    PatchDomain domain,
    Jets jets,
    Patches patches,
    Jumps jumps,
    boolean plainMean,
    double tolerance) {
  /** Jumps below this share of the data's range move no value by more than float32 resolves. */
  private static final double NEGLIGIBLE = 2e-7;

  static Subdivision of(
      PatchDomain domain, Jets jets, Patches patches, Averaging averaging, Job job) {
    Jumps jumps = new Jumps(domain, patches, job);
    DoubleSummaryStatistics values = Arrays.stream(jets.values()).summaryStatistics();
    double tolerance = NEGLIGIBLE * (values.getMax() - values.getMin());
    return new Subdivision(domain, jets, patches, jumps, averaging == Averaging.MEAN, tolerance);
  }

  /** Returns a probe that descends as far as the jumps ask. */
  Probe probe() {
    return new Probe(tolerance, SubdivisionLimit.MOST_LEVELS);
  }

  /** Returns a probe of the spline after this many steps. */
  Probe probe(int levels) {
    return new Probe(0, levels);
  }

  /** Evaluates without allocating, for one thread. */
  public final class Probe {
    private final Triangulation mesh = domain.mesh();
    private final BezierNet net = new BezierNet(patches.rule().degree);
    private final SubdivisionLimit limit =
        new SubdivisionLimit(mesh, jumps, patches.rule(), plainMean);
    private final double stop;
    private final int depth;
    private int filled = NONE;

    private Probe(double stop, int depth) {
      this.stop = stop;
      this.depth = depth;
    }

    /** Returns the value at a place in a triangle. */
    double inside(int triangle, double x, double y) {
      int edge = 3 * triangle;
      double a = weight(edge + 1, x, y);
      double b = weight(edge + 2, x, y);
      double c = weight(edge, x, y);
      double sum = a + b + c;
      if (sum == 0) {
        return inFlat(edge, x, y);
      }
      a /= sum;
      b /= sum;
      c /= sum;
      return patch(edge, a, b, c) + limit.change(triangle, a, b, c, stop, depth);
    }

    /** Returns the value at a position from 0 to 1 on a half-edge, which no step changes. */
    double onEdge(int edge, double along) {
      return patch(edge, 1 - along, along, 0);
    }

    private double patch(int edge, double a, double b, double c) {
      if (edge != filled) {
        patches.fill(edge, net);
        filled = edge;
      }
      return jets.value(mesh.origin(edge)) + net.valueAt(a, b, c);
    }

    /** Rounding has left the triangle no area, so it is its longest edge. */
    private double inFlat(int first, double x, double y) {
      int longest = mesh.length(first) > mesh.length(first + 1) ? first : first + 1;
      longest = mesh.length(longest) > mesh.length(first + 2) ? longest : first + 2;
      return onEdge(longest, mesh.nearestAlong(longest, x, y));
    }

    /** Returns twice the area between a half-edge and the place; exactly 0 at either end. */
    private double weight(int edge, double x, double y) {
      int origin = mesh.origin(edge);
      double area = mesh.dx(edge) * (y - mesh.y(origin)) - mesh.dy(edge) * (x - mesh.x(origin));
      return area > 0 ? area : 0;
    }
  }
}
