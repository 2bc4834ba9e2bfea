package io.terrafit.core.internal.method.loop;

import io.terrafit.core.internal.spatial.PointIndex;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Neighbouring sites that lie far closer than the spacing and yet disagree. An even plate would
 * carry the slope between them far out and swing to many times their difference. So the plate is
 * softened about each pair, the more the nearer to it, out to the run that the step would need on
 * the data's steep ground. The surface still passes through both sites.
 */
public final class SteepPairs {
  /** Sites are close below this share of the spacing. */
  private static final double CLOSE = 0.25;

  /** Steep ground has the slope that this share of the other neighbours stay below. */
  private static final double STEEP_QUANTILE = 0.95;

  /** A close pair counts when it is this many times steeper than that. */
  private static final double EXCESS = 2;

  /** This many sites about a pair show whether its slope is simply that of the ground there. */
  private static final int WITNESSES = 12;

  /** On a plane, a pair's slope is at most about the witnesses' range over their reach. */
  private static final double LOCAL_EXCESS = 2;

  /** Witnesses within this share of the pair's run are a knot of their own, and show no ground. */
  private static final double KNOT = 0.25;

  private final double[][] sites;
  private final double[] values;
  private final int[] pairs;
  private final double longestRun;
  private final double steepSlope;

  /**
   * Finds the steep pairs among neighbours.
   *
   * @param rounding the difference of values that means nothing
   */
  SteepPairs(SiteNet net, double[] values, double spacing, double rounding) {
    sites = net.sites();
    int[] neighbours = net.neighbours();
    this.values = values;
    longestRun = EXCESS * CLOSE * spacing;
    double[] slopes =
        IntStream.range(0, neighbours.length / 2)
            .filter(e -> distance(neighbours, e) >= CLOSE * spacing)
            .mapToDouble(e -> step(neighbours, e) / distance(neighbours, e))
            .sorted()
            .toArray();
    steepSlope = slopes.length == 0 ? 0 : slopes[(int) (STEEP_QUANTILE * slopes.length)];
    PointIndex.Search nearest = new PointIndex(sites).search(WITNESSES);
    pairs =
        IntStream.range(0, neighbours.length / 2)
            .filter(e -> step(neighbours, e) > rounding)
            .filter(e -> run(neighbours, e) > EXCESS * distance(neighbours, e))
            .filter(e -> standsOut(neighbours, e, nearest))
            .flatMap(e -> IntStream.of(neighbours[2 * e], neighbours[2 * e + 1]))
            .toArray();
  }

  private boolean standsOut(int[] ends, int edge, PointIndex.Search nearest) {
    int found = nearest.around(middle(ends, edge));
    DoubleSummaryStatistics around =
        IntStream.range(0, found).mapToDouble(i -> values[nearest.index(i)]).summaryStatistics();
    double reach = nearest.distance(found - 1);
    double groundSlope = (around.getMax() - around.getMin()) / reach;
    return reach < KNOT * run(ends, edge)
        || step(ends, edge) > LOCAL_EXCESS * groundSlope * distance(ends, edge);
  }

  public int count() {
    return pairs.length / 2;
  }

  /** Returns the largest difference of values within a pair. */
  public double largestStep() {
    return IntStream.range(0, count()).mapToDouble(e -> step(pairs, e)).max().orElse(0);
  }

  /** Returns the plate's stiffness about each vertex of a net, given the vertex of each site. */
  public double[] stiffness(LoopSurface net, int[] vertexOfSite) {
    double[] stiffness = new double[net.mesh().vertexCount()];
    Arrays.fill(stiffness, 1);
    int[] queue = new int[stiffness.length];
    Star star = new Star();
    for (int pair = 0; pair < count(); pair++) {
      Zone zone = new Zone(middle(pairs, pair), distance(pairs, pair), run(pairs, pair));
      queue[0] = vertexOfSite[pairs[2 * pair]];
      zone.soften(stiffness, net, queue[0]);
      int size = 1;
      for (int done = 0; done < size; done++) {
        star.around(net.mesh(), queue[done]);
        for (int j = 0; j < star.size(); j++) {
          if (zone.soften(stiffness, net, star.neighbour(j))) {
            queue[size] = star.neighbour(j);
            size++;
          }
        }
      }
    }
    return stiffness;
  }

  private double[] middle(int[] ends, int edge) {
    return Arrays.stream(sites)
        .mapToDouble(axis -> (axis[ends[2 * edge]] + axis[ends[2 * edge + 1]]) / 2)
        .toArray();
  }

  private double run(int[] ends, int edge) {
    return Math.min(longestRun, step(ends, edge) / steepSlope);
  }

  private double step(int[] ends, int edge) {
    return Math.abs(values[ends[2 * edge]] - values[ends[2 * edge + 1]]);
  }

  private double distance(int[] ends, int edge) {
    double squared = 0;
    for (double[] axis : sites) {
      squared += Math.pow(axis[ends[2 * edge]] - axis[ends[2 * edge + 1]], 2);
    }
    return Math.sqrt(squared);
  }

  /** The surroundings of a pair whose sites are {@code width} apart. */
  private record Zone(double[] middle, double width, double run) {
    /** Lowers a vertex's stiffness to what the pair asks for, and tells whether it was higher. */
    boolean soften(double[] stiffness, LoopSurface net, int vertex) {
      double squared = 0;
      for (int k = 0; k < middle.length; k++) {
        squared += Math.pow(net.control(vertex, k) - middle[k], 2);
      }
      double share = Math.max(width, Math.sqrt(squared)) / run;
      // Under a power of 1 the swing would grow on its way out; from 2 the plate would come loose.
      double wanted = share * Math.sqrt(share);
      boolean higher = stiffness[vertex] > wanted;
      stiffness[vertex] = Math.min(stiffness[vertex], wanted);
      return higher;
    }
  }
}
