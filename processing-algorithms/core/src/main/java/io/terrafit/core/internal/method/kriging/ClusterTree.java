package io.terrafit.core.internal.method.kriging;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.geom.Envelope;

/**
 * A binary tree of ever smaller clusters of samples, each with one observation that stands for it:
 * its mean where averaging removes more noise than it adds blur, else its most central sample. A
 * cluster whose blur is negligible is not divided, so dense noisy data is reduced to means.
 */
final class ClusterTree {
  static final int ROOT = 0;

  /** A cluster stays whole if its blur is under this share of the noise left in its mean. */
  private static final double NEGLIGIBLE = 0.05;

  /** x, y and z of each node in turn. A node's first child follows it. */
  private double[] nodes = new double[3 * 64];

  /** Noise, blur and radius of each node in turn; see {@link Neighbourhood#add}. */
  private float[] spreads = new float[3 * 64];

  /** Each node's second child, or 0 for a leaf. */
  private int[] seconds = new int[64];

  private int size;

  /**
   * Clusters the samples. With a nugget of 0 nothing is averaged.
   *
   * @param blur gives the variance between the mean of a cluster and the field at its centre, from
   *     the cluster's root mean square radius
   */
  ClusterTree(SampleSet samples, double nugget, DoubleUnaryOperator blur, Job job) {
    new Builder(samples, nugget, blur, job).build(0, samples.size());
  }

  /** Returns how many observations are left after averaging. */
  int leaves() {
    return (size + 1) / 2;
  }

  double x(int node) {
    return nodes[3 * node];
  }

  double y(int node) {
    return nodes[3 * node + 1];
  }

  /** Returns how far from x, y the leaves below a node can be. */
  double radius(int node) {
    return spreads[3 * node + 2];
  }

  boolean isLeaf(int node) {
    return seconds[node] == 0;
  }

  int first(int node) {
    return node + 1;
  }

  int second(int node) {
    return seconds[node];
  }

  void addTo(Neighbourhood points, int node) {
    points.add(x(node), y(node), nodes[3 * node + 2], spreads[3 * node], spreads[3 * node + 1]);
  }

  /** Counts the leaves in the square that reaches this far from x, y, stopping past a limit. */
  int count(int node, double x, double y, double reach, int limit) {
    if (Math.max(Math.abs(x(node) - x), Math.abs(y(node) - y)) > reach + radius(node)) {
      return 0;
    }
    if (isLeaf(node)) {
      return 1;
    }
    int count = count(first(node), x, y, reach, limit);
    return count > limit ? count : count + count(second(node), x, y, reach, limit - count);
  }

  private record Mean(double x, double y, double z, double weight) {}

  /** Halves clusters across their longer side. */
  private final class Builder {
    private final SampleSet samples;
    private final double nugget;
    private final DoubleUnaryOperator blur;
    private final Job job;
    private final int[] order;

    Builder(SampleSet samples, double nugget, DoubleUnaryOperator blur, Job job) {
      this.samples = samples;
      this.nugget = nugget;
      this.blur = blur;
      this.job = job;
      order = new int[samples.size()];
      Arrays.setAll(order, i -> i);
    }

    int build(int from, int to) {
      if (size == seconds.length) {
        job.checkCancelled();
        int capacity = (int) Math.min(2L * order.length, 2L * size);
        seconds = Arrays.copyOf(seconds, capacity);
        nodes = Arrays.copyOf(nodes, Math.multiplyExact(3, capacity));
        spreads = Arrays.copyOf(spreads, nodes.length);
      }
      int node = size;
      size++;
      if (to - from == 1) {
        standIn(node, order[from]);
      } else if (summarize(node, from, to)) {
        int middle = divide(node, from, to);
        build(from, middle);
        int second = build(middle, to);
        seconds[node] = second;
      }
      return node;
    }

    private void standIn(int node, int sample) {
      put(
          node,
          samples.x(sample),
          samples.y(sample),
          samples.z(sample),
          1 / samples.weight(sample));
    }

    private void put(int node, double x, double y, double z, double noise) {
      nodes[3 * node] = x;
      nodes[3 * node + 1] = y;
      nodes[3 * node + 2] = z;
      spreads[3 * node] = (float) Math.min(noise, Float.MAX_VALUE);
    }

    /** Chooses the node's observation, and tells whether the cluster is worth dividing. */
    private boolean summarize(int node, int from, int to) {
      Mean mean = mean(from, to);
      double weight = mean.weight;
      double spread = spread(from, to, mean);
      double blurred = blur.applyAsDouble(Math.sqrt(spread));
      int central = central(from, to, mean.x, mean.y, spread);
      boolean whole = blurred * weight < NEGLIGIBLE * nugget;
      if (whole || nugget / weight + blurred < nugget / samples.weight(central)) {
        put(node, mean.x, mean.y, mean.z, 1 / weight);
        spreads[3 * node + 1] = (float) blurred;
      } else {
        standIn(node, central);
      }
      return !whole;
    }

    private Mean mean(int from, int to) {
      double weight = 0;
      double x = 0;
      double y = 0;
      double z = 0;
      for (int k = from; k < to; k++) {
        int i = order[k];
        weight += samples.weight(i);
        double share = samples.weight(i) / weight;
        x += share * (samples.x(i) - x);
        y += share * (samples.y(i) - y);
        z += share * (samples.z(i) - z);
      }
      return new Mean(x, y, z, weight);
    }

    /** Returns the mean squared distance from the mean. */
    private double spread(int from, int to, Mean mean) {
      double sum = 0;
      for (int k = from; k < to; k++) {
        sum += samples.weight(order[k]) * squaredDistance(order[k], mean.x, mean.y);
      }
      return sum / mean.weight;
    }

    /** Of samples equally central, as any two are, the earlier wins whatever the rounding. */
    private int central(int from, int to, double x, double y, double spread) {
      int best = order[from];
      double least = Double.POSITIVE_INFINITY;
      for (int k = from; k < to; k++) {
        double cost = (spread + squaredDistance(order[k], x, y)) / samples.weight(order[k]);
        if (cost < least * (1 - 1e-6)) {
          least = cost;
          best = order[k];
        }
      }
      return best;
    }

    /** Sets the node's radius, and returns where its second child's samples start. */
    private int divide(int node, int from, int to) {
      Envelope box = new Envelope();
      double farthest = 0;
      for (int k = from; k < to; k++) {
        box.expandToInclude(samples.x(order[k]), samples.y(order[k]));
        farthest = Math.max(farthest, squaredDistance(order[k], x(node), y(node)));
      }
      spreads[3 * node + 2] = Math.nextUp((float) Math.sqrt(farthest));
      // A little off the middle and the square, so that a lattice brings no ties.
      boolean wide = box.getWidth() > 1.0137 * box.getHeight();
      double cut =
          wide
              ? box.getMinX() + 0.50137 * box.getWidth()
              : box.getMinY() + 0.50137 * box.getHeight();
      int middle = from;
      for (int k = from; k < to; k++) {
        int i = order[k];
        if ((wide ? samples.x(i) : samples.y(i)) < cut) {
          order[k] = order[middle];
          order[middle] = i;
          middle++;
        }
      }
      return middle == from || middle == to ? (from + to) >>> 1 : middle;
    }

    private double squaredDistance(int sample, double x, double y) {
      double dx = samples.x(sample) - x;
      double dy = samples.y(sample) - y;
      return dx * dx + dy * dy;
    }
  }
}
