package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.leastsquares.LeastSquares.Plate;

/**
 * The jump in slope across an edge as a sum over four nodes, in root cells. Reusable, for one
 * thread.
 *
 * <pre>
 *          0
 *        /   \
 *       2 --- 3
 *        \   /
 *          1
 * </pre>
 */
final class SlopeJump {
  /** For each corner of a right isosceles triangle, its height over the opposite edge's length. */
  private static final double[] HEIGHT = {0.5, 1, 1};

  private static final double[] STEEPNESS = {2, 1, 1};

  /** The weight of that edge's start in the foot of the height, which is the middle or an end. */
  private static final double[] FOOT = {0.5, 0, 1};

  final int[] nodes = new int[4];
  final double[] factors = new double[4];
  private final LevelMesh mesh;
  private double length;
  private double heights;

  SlopeJump(LevelMesh mesh) {
    this.mesh = mesh;
  }

  /** Moves to the edge opposite a slot; returns false on the border, where there is no jump. */
  boolean across(int slot) {
    int twin = mesh.twin(next(slot));
    if (twin == BinaryTriangulation.NONE) {
      return false;
    }
    int facing = previous(twin);
    nodes[0] = mesh.node(slot);
    nodes[1] = mesh.node(facing);
    nodes[2] = mesh.node(next(slot));
    nodes[3] = mesh.node(previous(slot));
    double dx = mesh.column(nodes[3]) - mesh.column(nodes[2]);
    double dy = mesh.row(nodes[3]) - mesh.row(nodes[2]);
    length = Math.sqrt(dx * dx + dy * dy);
    int own = slot % 3;
    int other = facing % 3;
    double perLength = 1 / length;
    heights = (HEIGHT[own] + HEIGHT[other]) * length;
    factors[0] = STEEPNESS[own] * perLength;
    factors[1] = STEEPNESS[other] * perLength;
    factors[2] = -factors[0] * FOOT[own] - factors[1] * (1 - FOOT[other]);
    factors[3] = -factors[0] * (1 - FOOT[own]) - factors[1] * FOOT[other];
    return true;
  }

  double length() {
    return length;
  }

  /** Returns the jump in slope for values given by node. */
  double jump(double... values) {
    double sum = 0;
    for (int k = 0; k < 4; k++) {
      sum += factors[k] * values[nodes[k]];
    }
    return sum;
  }

  /** Returns the weight of the squared jump in the plate's energy; the spacing is in root cells. */
  double weight(Plate plate, double spacing) {
    return switch (plate) {
      case PAPER -> length / spacing;
      case SCALED -> 2 * length / heights;
      // With equal weights an even mesh bends alike in every direction, with 3/4 of the energy.
      case ISOTROPIC -> 4.0 / 3;
    };
  }
}
