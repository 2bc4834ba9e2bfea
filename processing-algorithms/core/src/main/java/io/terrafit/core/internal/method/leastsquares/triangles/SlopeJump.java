package io.terrafit.core.internal.method.leastsquares.triangles;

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
    int facing = mesh.facing(slot);
    if (facing == BinaryTriangulation.NONE) {
      return false;
    }
    nodes[0] = mesh.node(slot);
    nodes[1] = mesh.node(facing);
    nodes[2] = mesh.node(LevelMesh.next(slot));
    nodes[3] = mesh.node(LevelMesh.previous(slot));
    double dx = mesh.column(nodes[3]) - mesh.column(nodes[2]);
    double dy = mesh.row(nodes[3]) - mesh.row(nodes[2]);
    length = Math.sqrt(dx * dx + dy * dy);
    heights = 0;
    factors[2] = 0;
    factors[3] = 0;
    addWing(0, slot % 3);
    addWing(1, facing % 3);
    return true;
  }

  /** In a right isosceles triangle the foot of a corner's height is the middle or an end. */
  private void addWing(int wing, int corner) {
    double height = corner == 0 ? length / 2 : length;
    heights += height;
    factors[wing] = 1 / height;
    if (corner == 0) {
      factors[2] -= factors[wing] / 2;
      factors[3] -= factors[wing] / 2;
    } else {
      factors[(corner == 2) == (wing == 0) ? 2 : 3] -= factors[wing];
    }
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
