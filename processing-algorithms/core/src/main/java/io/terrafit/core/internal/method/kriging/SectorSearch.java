package io.terrafit.core.internal.method.kriging;

import java.util.Arrays;

/**
 * A rule for choosing a neighbourhood: every observation in a square, then the nearest in each of
 * eight directions, thinned more and more with distance so that a dense line cannot hide the next.
 *
 * @param perSector how many to take in each direction
 * @param clusterCost how many a thinned cluster counts as; below 1, lines get a wider view
 * @param finest a cluster of this radius is thinned to one observation, however near it is
 */
record SectorSearch(double perSector, double clusterCost, double finest) {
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
    Candidates queue = new Candidates(tree, x, y);
    queue.add(ClusterTree.ROOT);
    while (!queue.isEmpty()) {
      int node = queue.poll();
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
        queue.add(tree.first(node));
        queue.add(tree.second(node));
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

  /** A binary heap of clusters, by how near to a place any of each can be. */
  private static final class Candidates {
    private final ClusterTree tree;
    private final double x;
    private final double y;
    private int[] nodes = new int[128];
    private double[] nearest = new double[128];
    private int size;

    Candidates(ClusterTree tree, double x, double y) {
      this.tree = tree;
      this.x = x;
      this.y = y;
    }

    boolean isEmpty() {
      return size == 0;
    }

    void add(int node) {
      if (size == nodes.length) {
        nodes = Arrays.copyOf(nodes, 2 * size);
        nearest = Arrays.copyOf(nearest, 2 * size);
      }
      double dx = tree.x(node) - x;
      double dy = tree.y(node) - y;
      raise(size, node, Math.sqrt(dx * dx + dy * dy) - tree.radius(node));
      size++;
    }

    /** Sinks the hole to the bottom without a branch, and lets the last entry rise from there. */
    int poll() {
      int first = nodes[0];
      size--;
      int hole = 0;
      while (2 * hole + 1 < size) {
        int left = 2 * hole + 1;
        int child =
            left + (int) (Double.doubleToRawLongBits(nearest[left + 1] - nearest[left]) >>> 63);
        if (child == size) {
          break;
        }
        nodes[hole] = nodes[child];
        nearest[hole] = nearest[child];
        hole = child;
      }
      raise(hole, nodes[size], nearest[size]);
      return first;
    }

    private void raise(int from, int node, double distance) {
      int at = from;
      while (at > 0 && distance < nearest[(at - 1) >> 1]) {
        nodes[at] = nodes[(at - 1) >> 1];
        nearest[at] = nearest[(at - 1) >> 1];
        at = (at - 1) >> 1;
      }
      nodes[at] = node;
      nearest[at] = distance;
    }
  }
}
