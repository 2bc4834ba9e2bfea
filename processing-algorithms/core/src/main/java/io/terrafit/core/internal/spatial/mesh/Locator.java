package io.terrafit.core.internal.spatial.mesh;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/** Finds places by walking from a hint or from a coarse lattice of starts. Immutable. */
final class Locator {
  private static final int TRIANGLES_A_CELL = 8;

  /** A hint farther away than this many triangles is worse than the lattice. */
  private static final int HINT_STEPS = 6;

  private final HalfEdges mesh;
  private final Envelope box = new Envelope();
  private final int columns;
  private final int rows;

  /** A triangle in or near each cell, row by row. */
  private final int[] starts;

  Locator(HalfEdges mesh) {
    this.mesh = mesh;
    int[] triangles = mesh.triangles();
    for (int v = 0; v < mesh.x().length; v++) {
      box.expandToInclude(mesh.x()[v], mesh.y()[v]);
    }
    int cells = 1 + triangles.length / 3 / TRIANGLES_A_CELL;
    columns =
        (int) Math.max(1, Math.min(cells, Math.sqrt(cells * box.getWidth() / box.getHeight())));
    rows = cells / columns;
    starts = new int[columns * rows];
    Arrays.fill(starts, NONE);
    for (int edge = 0; edge < triangles.length; edge += 3) {
      starts[cell(mesh.x()[triangles[edge]], mesh.y()[triangles[edge]])] = edge / 3;
    }
    int last = 0;
    for (int cell = 0; cell < starts.length; cell++) {
      last = starts[cell] == NONE ? last : starts[cell];
      starts[cell] = last;
    }
  }

  int locate(double x, double y) {
    return settle(mesh.walk(starts[cell(x, y)], x, y, Integer.MAX_VALUE), x, y);
  }

  int locate(double x, double y, int hint) {
    int found = mesh.walk(hint < 0 ? ~hint / 3 : hint, x, y, HINT_STEPS);
    return found == HalfEdges.LOST ? locate(x, y) : settle(found, x, y);
  }

  /** Returns where the foot of a place lies on a half-edge: 0 at its start and 1 at its end. */
  double along(int edge, double x, double y) {
    int a = mesh.triangles()[edge];
    int b = mesh.triangles()[next(edge)];
    double dx = mesh.x()[b] - mesh.x()[a];
    double dy = mesh.y()[b] - mesh.y()[a];
    return ((x - mesh.x()[a]) * dx + (y - mesh.y()[a]) * dy) / (dx * dx + dy * dy);
  }

  /** Picks one of the possible answers, so that the way there does not matter. */
  private int settle(int found, double x, double y) {
    if (found < 0) {
      return ~nearestOnHull(~found, x, y);
    }
    int least = found;
    for (int edge = 3 * found; edge < 3 * found + 3; edge++) {
      int vertex = mesh.triangles()[edge];
      if (mesh.x()[vertex] == x && mesh.y()[vertex] == y) {
        return leastAround(edge);
      }
      int twin = mesh.halfedges()[edge];
      if (twin != NONE && twin < edge && mesh.side(edge, x, y) == 0) {
        least = twin / 3;
      }
    }
    return least;
  }

  private int leastAround(int outgoing) {
    int least = outgoing;
    int edge = outgoing;
    do {
      int incoming = previous(edge);
      int twin = mesh.halfedges()[incoming];
      edge = twin == NONE ? mesh.nextOnHull(incoming) : twin;
      least = Math.min(least, edge);
    } while (edge != outgoing);
    return least / 3;
  }

  /** From an edge that faces the place, the distance falls steadily towards the nearest one. */
  private int nearestOnHull(int facing, double x, double y) {
    int edge = facing;
    if (along(edge, x, y) >= 1) {
      do {
        edge = mesh.nextOnHull(edge);
      } while (edge != facing && along(edge, x, y) >= 1);
      return edge;
    }
    while (along(edge, x, y) < 0) {
      int before = mesh.previousOnHull(edge);
      if (before == facing || along(before, x, y) >= 1) {
        break;
      }
      edge = before;
    }
    return edge;
  }

  private int cell(double x, double y) {
    int column = (int) ((x - box.getMinX()) / box.getWidth() * columns);
    int row = (int) ((y - box.getMinY()) / box.getHeight() * rows);
    return Math.max(0, Math.min(rows - 1, row)) * columns
        + Math.max(0, Math.min(columns - 1, column));
  }
}
