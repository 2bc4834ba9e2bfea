package io.terrafit.core.internal.method.hermite;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.internal.spatial.mesh.Triangulation;

/**
 * Sums what subdivision adds to the first patch at one place, for one thread. It follows only the
 * child that holds the place, with the fans of its three corners, which are all that its own
 * children depend on; so it equals the refinement of the whole mesh.
 */
final class SubdivisionLimit {
  /** Jumps shrink at least threefold a level, and a jump travels one spoke a level. */
  static final int MOST_LEVELS = 16;

  private static final double LEAST_SHRINK = 3;

  private final Triangulation mesh;
  private final Jumps jumps;
  private final SubdivisionRule rule;
  private final Fan[] first = new Fan[3];
  private final Fan[][] levels = new Fan[2][3];
  private final double[] place = new double[3];
  private final int[] edges = new int[2 * MOST_LEVELS + 4];
  private int loaded = NONE;

  SubdivisionLimit(Triangulation mesh, Jumps jumps, SubdivisionRule rule, boolean plainMean) {
    this.mesh = mesh;
    this.jumps = jumps;
    this.rule = rule;
    for (int corner = 0; corner < 3; corner++) {
      first[corner] = Fan.of(rule, plainMean);
      levels[0][corner] = Fan.of(rule, plainMean);
      levels[1][corner] = Fan.of(rule, plainMean);
    }
  }

  /** Returns the change at barycentric coordinates, until the jumps are within the tolerance. */
  double change(int triangle, double a, double b, double c, double tolerance, int depth) {
    if (triangle != loaded) {
      for (int corner = 0; corner < 3; corner++) {
        load(3 * triangle + corner, first[corner]);
      }
      loaded = triangle;
    }
    place[0] = a;
    place[1] = b;
    place[2] = c;
    double sum = 0;
    Fan[] fans = first;
    double largest = largest(fans);
    for (int level = 0; level < depth && largest > tolerance; level++) {
      int corner = place[0] >= 0.5 ? 0 : place[1] >= 0.5 ? 1 : 2;
      boolean inCorner = place[corner] >= 0.5;
      sum += inCorner ? toCorner(corner, fans) : toCentre(fans);
      if (largest <= LEAST_SHRINK * tolerance) {
        break;
      }
      Fan[] children = levels[level & 1];
      if (inCorner) {
        splitCorner(corner, fans, children);
      } else {
        splitCentre(fans, children);
      }
      fans = children;
      largest = largest(fans);
    }
    return sum;
  }

  private static double largest(Fan... fans) {
    return Math.max(fans[0].largest(), Math.max(fans[1].largest(), fans[2].largest()));
  }

  private static void splitCorner(int corner, Fan[] fans, Fan... children) {
    children[0].halve(fans[corner]);
    children[1].between(fans[corner], fans[next(corner)], 4);
    children[2].between(fans[previous(corner)], fans[corner], 0);
  }

  private static void splitCentre(Fan[] fans, Fan... children) {
    for (int corner = 0; corner < 3; corner++) {
      children[corner].between(fans[corner], fans[next(corner)], 5);
    }
  }

  /** Moves the place into a corner's child, and returns what the step adds there. */
  private double toCorner(int corner, Fan... fans) {
    double a = 2 * place[corner] - 1;
    double b = 2 * place[next(corner)];
    double c = 2 * place[previous(corner)];
    place[0] = a;
    place[1] = b;
    place[2] = c;
    return rule.inCorner(fans[corner].correction(), a, b, c)
        + rule.inCorner(fans[previous(corner)].correction(), a, c, b);
  }

  private double toCentre(Fan... fans) {
    double a = 1 - 2 * place[2];
    double b = 1 - 2 * place[0];
    double c = 1 - 2 * place[1];
    place[0] = a;
    place[1] = b;
    place[2] = c;
    return rule.inCentre(fans[0].correction(), a, b, c)
        + rule.inCentre(fans[1].correction(), b, c, a)
        + rule.inCentre(fans[2].correction(), c, a, b);
  }

  /** Loads the spokes about a half-edge's origin, as far as they can matter. */
  private void load(int start, Fan fan) {
    int count = 0;
    int edge = start;
    do {
      edges[count] = edge;
      count++;
      edge = mesh.turn(edge);
    } while (edge != start && edge != NONE && count < MOST_LEVELS + 2);
    // An open or very large fan gets a blank spoke, and its other side is read clockwise.
    int blank = count;
    int from = edges.length;
    if (edge != start) {
      int back = start;
      while (mesh.twin(back) != NONE && from > MOST_LEVELS + 3) {
        back = next(mesh.twin(back));
        from--;
        edges[from] = back;
      }
      edges[blank] = NONE;
      System.arraycopy(edges, from, edges, blank + 1, edges.length - from);
      count += 1 + edges.length - from;
    }
    fan.reset(count);
    for (int spoke = 0; spoke < count; spoke++) {
      jumps.copy(edges[spoke], fan, spoke);
    }
  }
}
