package io.terrafit.core.internal.method.hermite;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.Job;
import io.terrafit.core.internal.spatial.mesh.Triangulation;

/**
 * The jumps between the first patches, in the units of {@link SubdivisionRule}. The boundary has
 * none.
 */
final class Jumps {
  /**
   * The largest jump that is smoothed out, in bulges of its two patches. Smoothing a step between
   * two sites that almost coincide would raise a spike; past the limit their edge keeps a crease.
   */
  private static final double MOST_BULGES = 3;

  private final Triangulation mesh;
  private final Patches patches;

  /** For each half-edge, the jump near its origin. */
  private final double[] near;

  /** For each half-edge, the share of the jump that its own triangle takes when areas count. */
  private final double[] shares;

  Jumps(PatchDomain domain, Patches patches, Job job) {
    this.mesh = domain.mesh();
    this.patches = patches;
    near = new double[mesh.edgeCount()];
    shares = new double[mesh.edgeCount()];
    job.forRanges(
        near.length,
        16_384,
        (from, to) -> {
          BezierNet left = new BezierNet(patches.rule().degree);
          BezierNet right = new BezierNet(patches.rule().degree);
          for (int edge = from; edge < to; edge++) {
            if (domain.twin(edge) > edge) {
              measure(edge, left, right);
            }
          }
        });
  }

  /** Writes a half-edge into a fan as a spoke from its origin, or NONE as a blank one. */
  void copy(int edge, Fan fan, int spoke) {
    int twin = edge == NONE ? NONE : mesh.twin(edge);
    if (twin == NONE) {
      fan.set(spoke, 0, 0, 0, 0);
    } else {
      fan.set(spoke, near[edge], patches.rule().parity * near[twin], shares[edge], shares[twin]);
    }
  }

  private void measure(int edge, BezierNet left, BezierNet right) {
    int twin = mesh.twin(edge);
    double leftWeight = weight(edge);
    double rightWeight = weight(twin);
    if (leftWeight + rightWeight > 0) {
      shares[edge] = rightWeight / (leftWeight + rightWeight);
      shares[twin] = leftWeight / (leftWeight + rightWeight);
      patches.fill(edge, left);
      patches.fill(twin, right);
      double limit = MOST_BULGES * Math.max(left.bulge(), right.bulge());
      near[edge] = Math.max(-limit, Math.min(limit, jump(edge, left, twin, right)));
      near[twin] =
          patches.rule() == SubdivisionRule.CUBIC
              ? near[edge]
              : Math.max(-limit, Math.min(limit, jump(twin, right, edge, left)));
    }
  }

  /** Compares the derivatives that the two patches have along their altitudes. */
  private double jump(int edge, BezierNet own, int twin, BezierNet other) {
    SubdivisionRule rule = patches.rule();
    int order = rule.order();
    return -shares[edge] * own.across(order, 1, foot(edge))
        - rule.parity * shares[twin] * other.across(order, order, foot(twin));
  }

  private double weight(int edge) {
    double area = mesh.area(edge / 3);
    return patches.rule() == SubdivisionRule.CUBIC ? area : area * area;
  }

  private double foot(int edge) {
    return mesh.along(edge, mesh.origin(previous(edge)));
  }
}
