package io.terrafit.core.internal.spatial;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * An immutable index of points in any number of dimensions. Of equally distant points the one with
 * the lower index is the nearer, so answers do not depend on how they are found: in {@link
 * BucketGrid} where points of a plane lie evenly, else in a {@link KdTree} that is built when first
 * needed.
 */
public final class PointIndex {
  private final int size;

  /** Null unless the points lie in a plane. */
  private final BucketGrid buckets;

  @SuppressWarnings("PMD.AvoidUsingVolatile") // read on every query, set once
  private volatile KdTree tree;

  /** Indexes points given as one array an axis. */
  public PointIndex(double[]... axes) {
    size = axes[0].length;
    buckets = axes.length == 2 && size > 0 ? new BucketGrid(axes[0], axes[1]) : null;
    if (buckets == null) {
      int[] order = new int[size];
      Arrays.setAll(order, i -> i);
      double[] points = new double[Math.multiplyExact(size, axes.length)];
      Arrays.setAll(points, i -> axes[i % axes.length][i / axes.length]);
      tree = new KdTree(axes.length, order, points);
    }
  }

  public int size() {
    return size;
  }

  /** Returns a reusable search for up to k nearest points, for one thread. */
  public Search search(int k) {
    return new Search(Math.min(k, size));
  }

  /** Visits the index of every point no farther than the radius from a place. */
  public void forEachWithin(double radius, double[] place, IntConsumer visitor) {
    if (buckets == null || !buckets.forEachWithin(radius, place[0], place[1], visitor)) {
      tree().forEachWithin(radius * radius, place, visitor);
    }
  }

  /** Returns, for so many places, the distance to the farthest of their k nearest points. */
  public double[] distances(int k, int count, IntFunction<double[]> places) {
    Search search = search(k);
    double[] distances = new double[count];
    Arrays.setAll(distances, i -> search.distance(search.around(places.apply(i)) - 1));
    return distances;
  }

  private KdTree tree() {
    if (tree == null) {
      synchronized (this) {
        if (tree == null) {
          tree = buckets.toTree();
        }
      }
    }
    return tree;
  }

  /** Finds nearest points and holds the last answer, nearest first. */
  public final class Search {
    private final NearestRanking nearest;
    private final BucketGrid.Sweep sweep;

    private Search(int k) {
      nearest = new NearestRanking(k);
      sweep = buckets == null || k == 0 ? null : buckets.new Sweep(nearest);
    }

    /** Searches around a place in a plane and returns how many points were found. */
    public int around(double x, double y) {
      if (sweep == null) {
        return inTree(x, y);
      }
      nearest.clear();
      if (sweep.rank(x, y) || inTree(x, y) > 0) {
        sweep.learn();
      }
      return nearest.size();
    }

    /** Searches around a place and returns how many points were found. */
    public int around(double[] place) {
      return sweep == null ? inTree(place) : around(place[0], place[1]);
    }

    /** Returns the index of the point of this rank; the nearest has rank 0. */
    public int index(int rank) {
      return nearest.index(rank);
    }

    public double squaredDistance(int rank) {
      return nearest.squaredDistance(rank);
    }

    public double distance(int rank) {
      return Math.sqrt(nearest.squaredDistance(rank));
    }

    private int inTree(double... place) {
      nearest.clear();
      if (nearest.capacity() > 0) {
        tree().rank(place, nearest);
      }
      return nearest.size();
    }
  }
}
