package io.terrafit.core.internal.kriging;

import java.util.PriorityQueue;
import java.util.Queue;

/**
 * A rule for choosing a neighbourhood: every observation in a square, then the nearest in each of
 * eight directions, thinned more and more with distance so that a dense line cannot hide the next.
 *
 * @param perSector how many to take in each direction
 * @param clusterCost how many a thinned cluster counts as; below 1, lines get a wider view
 * @param finest a cluster of this radius is thinned to one observation, however near it is
 */
record Selection(double perSector, double clusterCost, double finest) {
  private static final int SECTORS = 8;
  private static final int MOST = 96;

  /** A cluster is thinned to one observation if its radius is under this share of its distance. */
  private static final double OPENING = 0.2;

  /** A cluster whose radius is under this share of its distance lies in about one sector. */
  private static final double NARROW = 0.4;

  private static final double TURN_COS = Math.cos(0.3);
  private static final double TURN_SIN = Math.sin(0.3);

  /** Chooses around the square that reaches this far from x, y, roughly the nearest first. */
  Neighbourhood around(ClusterTree tree, double x, double y, double reach) {
    Neighbourhood points = new Neighbourhood();
    double[] taken = new double[SECTORS];
    Queue<Candidate> queue = new PriorityQueue<>();
    queue.add(Candidate.of(tree, ClusterTree.ROOT, x, y));
    while (!queue.isEmpty()) {
      int node = queue.poll().node();
      double dx = tree.x(node) - x;
      double dy = tree.y(node) - y;
      double radius = tree.radius(node);
      double distance = Math.sqrt(dx * dx + dy * dy);
      boolean outside = Math.max(Math.abs(dx), Math.abs(dy)) > reach + radius;
      int sector = sector(dx, dy);
      double small = Math.max(finest, OPENING * (distance - reach / 2));
      boolean full = taken[sector] >= perSector || points.size() >= MOST;
      if (outside && full && radius <= Math.max(small, NARROW * distance)) {
        continue;
      }
      if (tree.isLeaf(node) || outside && radius <= small) {
        tree.addTo(points, node);
        if (outside) {
          taken[sector] += tree.isLeaf(node) ? 1 : clusterCost;
        }
      } else {
        queue.add(Candidate.of(tree, tree.first(node), x, y));
        queue.add(Candidate.of(tree, tree.second(node), x, y));
      }
    }
    return points;
  }

  /** The sectors are turned so that the rows and diagonals of a lattice are not their borders. */
  private static int sector(double dx, double dy) {
    double u = TURN_COS * dx + TURN_SIN * dy;
    double v = TURN_COS * dy - TURN_SIN * dx;
    return (u > 0 ? 4 : 0) + (v > 0 ? 2 : 0) + (Math.abs(u) > Math.abs(v) ? 1 : 0);
  }

  /** A cluster, and how near any of it can be. */
  private record Candidate(int node, double nearest) implements Comparable<Candidate> {
    static Candidate of(ClusterTree tree, int node, double x, double y) {
      double dx = tree.x(node) - x;
      double dy = tree.y(node) - y;
      return new Candidate(node, Math.sqrt(dx * dx + dy * dy) - tree.radius(node));
    }

    @Override
    public int compareTo(Candidate other) {
      return Double.compare(nearest, other.nearest);
    }
  }
}
