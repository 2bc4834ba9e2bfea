package io.terrafit.core.internal.method.hermite;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spatial.mesh.Triangulation;

/**
 * Picks the sites from which a vertex's derivatives are estimated, itself first. For one thread.
 */
final class Stencil {
  /** Nearest points whose least variance is below this share of their greatest lie on a line. */
  private static final double LINE_LIKE = 0.02;

  private final PatchDomain domain;
  private final Triangulation mesh;
  private final int[] sites;

  /** Half-edges to cross, in the order in which they were met. */
  private final int[] frontier;

  private int count;
  private int queued;
  private double scale;

  Stencil(PatchDomain domain, int capacity) {
    this.domain = domain;
    mesh = domain.mesh();
    sites = new int[capacity];
    frontier = new int[3 * capacity];
  }

  int count() {
    return count;
  }

  int site(int rank) {
    return sites[rank];
  }

  /** Returns the distance over which the estimate will be used. */
  double scale() {
    return scale;
  }

  /**
   * Spreads from a vertex across the triangles. Unlike the nearest points, the sites so found
   * surround it, also where the samples lie along contours or tracks.
   */
  void spreadFrom(int vertex) {
    sites[0] = vertex;
    count = 1;
    queued = 0;
    int start = mesh.edgeFrom(vertex);
    int triangles = 0;
    double squares = 0;
    for (int edge = start; edge != NONE; edge = turn(edge, start)) {
      if (domain.cover(edge / 3) == NONE) {
        triangles++;
        squares += squared(edge) + squared(previous(edge));
      }
    }
    scale = Math.sqrt(squares / (2 * triangles));
    // A hub with more neighbours than there is room for takes some from every side.
    int stride = triangles < sites.length - 1 ? 1 : 1 + 2 * triangles / (sites.length - 2);
    int seen = 0;
    for (int edge = start; edge != NONE; edge = turn(edge, start)) {
      if (domain.cover(edge / 3) == NONE) {
        if (seen % stride == 0) {
          add(mesh.target(edge));
          add(mesh.origin(previous(edge)));
          enqueue(next(edge));
        }
        seen++;
      }
    }
    for (int taken = 0; taken < queued && count < sites.length; taken++) {
      int across = domain.twin(frontier[taken]);
      if (across != NONE && add(mesh.origin(previous(across)))) {
        enqueue(next(across));
        enqueue(previous(across));
      }
    }
  }

  /** Takes the nearest sites, and tells whether they spread both ways, clear of any line. */
  boolean takeNearest(int vertex, PointIndex.Search search) {
    count = search.around(mesh.x(vertex), mesh.y(vertex));
    scale = search.distance(count - 1);
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int rank = 0; rank < count; rank++) {
      sites[rank] = search.index(rank);
      double dx = (mesh.x(sites[rank]) - mesh.x(vertex)) / scale;
      double dy = (mesh.y(sites[rank]) - mesh.y(vertex)) / scale;
      xx += dx * dx;
      xy += dx * dy;
      yy += dy * dy;
    }
    return xx * yy - xy * xy > LINE_LIKE * (xx + yy) * (xx + yy)
        && !domain.hasLineWithin(scale, vertex);
  }

  private int turn(int edge, int start) {
    int turned = mesh.turn(edge);
    return turned == start ? NONE : turned;
  }

  private double squared(int edge) {
    return mesh.dx(edge) * mesh.dx(edge) + mesh.dy(edge) * mesh.dy(edge);
  }

  private void enqueue(int edge) {
    frontier[queued] = edge;
    queued++;
  }

  private boolean add(int site) {
    for (int rank = count - 1; rank >= 0; rank--) {
      if (sites[rank] == site) {
        return false;
      }
    }
    if (count == sites.length) {
      return false;
    }
    sites[count] = site;
    count++;
    return true;
  }
}
