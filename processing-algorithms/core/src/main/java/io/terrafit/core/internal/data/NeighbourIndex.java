package io.terrafit.core.internal.data;

import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spatial.lines.Edge;
import io.terrafit.core.internal.spatial.lines.LineIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Finds the nearest samples without crossing a fault. Near a fault's tip the way around it counts,
 * so distances change continuously everywhere but across the fault. Immutable.
 */
public final class NeighbourIndex {
  /** Where some of the nearest are hidden, this many times as many are looked at. */
  private static final int WIDER = 8;

  private final SampleSet samples;
  private final SampleSpace space;
  private final LineIndex faults;
  private final Set<Coordinate> tips;
  private final Group all;
  private final Map<Integer, Group> compartments = new HashMap<>();

  public NeighbourIndex(SampleSet samples) {
    this.samples = samples;
    faults = LineIndex.ofFaults(samples.lines());
    tips = faults.tips();
    space = new SampleSpace(samples);
    all = new Group(space.index(), IntUnaryOperator.identity());
    if (!faults.edges().isEmpty()) {
      samples.byCompartment().forEach((number, own) -> compartments.put(number, group(own)));
    }
  }

  /** Returns the coordinates in which distances are measured. */
  public SampleSpace space() {
    return space;
  }

  /** Returns a reusable search for up to k nearest samples, for one thread. */
  public Search search(int k) {
    return new Search(k);
  }

  /** Visits the samples that are no farther than the radius from one of them, and in its sight. */
  public void forEachWithin(double radius, int sample, IntConsumer visitor) {
    double[] centre = space.place(sample);
    if (compartments.isEmpty()) {
      all.index.forEachWithin(radius, centre, visitor);
      return;
    }
    List<Edge> near = faults.meeting(LineIndex.square(centre[0], centre[1], radius));
    all.index.forEachWithin(
        radius,
        centre,
        other -> {
          if (near.isEmpty() || !Edge.anySeparates(near, place(sample), place(other))) {
            visitor.accept(other);
          }
        });
  }

  private Group group(int... members) {
    return new Group(
        new PointIndex(
            Arrays.stream(members).mapToDouble(samples::x).toArray(),
            Arrays.stream(members).mapToDouble(samples::y).toArray()),
        member -> members[member]);
  }

  private Coordinate place(int sample) {
    return new Coordinate(samples.x(sample), samples.y(sample));
  }

  /** Some of the samples, and the index among all of each. */
  private record Group(PointIndex index, IntUnaryOperator sample) {}

  private record Way(int sample, double length) {}

  /** Holds the last answer, nearest first. It is empty only if there are no samples at all. */
  public final class Search {
    private final int most;
    private final boolean unfaulted = compartments.isEmpty();
    private Group group = all;
    private PointIndex.Search straight;

    /** The answer if faults hide some of the nearest; else empty. */
    private List<Way> ways = List.of();

    private Search(int most) {
      this.most = most;
      straight = all.index.search(most);
    }

    /** Searches around a place and returns how many samples were found. */
    public int around(double x, double y) {
      return unfaulted ? space.around(straight, x, y) : amongFaults(new Coordinate(x, y));
    }

    /** Returns the index of the sample of this rank; the nearest has rank 0. */
    public int index(int rank) {
      return unfaulted ? straight.index(rank) : indexAmongFaults(rank);
    }

    public double squaredDistance(int rank) {
      return unfaulted ? straight.squaredDistance(rank) : squaredAmongFaults(rank);
    }

    public double distance(int rank) {
      return Math.sqrt(squaredDistance(rank));
    }

    private int indexAmongFaults(int rank) {
      return ways.isEmpty() ? group.sample.applyAsInt(straight.index(rank)) : ways.get(rank).sample;
    }

    private double squaredAmongFaults(int rank) {
      return ways.isEmpty() ? straight.squaredDistance(rank) : Math.pow(ways.get(rank).length, 2);
    }

    private int amongFaults(Coordinate from) {
      group = compartments.getOrDefault(samples.lines().compartment(from.x, from.y), all);
      straight = group.index.search(most);
      ways = List.of();
      int found = straight.around(from.x, from.y);
      List<Edge> near = faults.meeting(LineIndex.square(from.x, from.y, distance(found - 1)));
      if (!near.isEmpty()
          && IntStream.range(0, found)
              .anyMatch(rank -> Edge.anySeparates(near, from, place(index(rank))))) {
        ways = shortestWays(from);
      }
      return ways.isEmpty() ? found : ways.size();
    }

    private List<Way> shortestWays(Coordinate from) {
      PointIndex.Search wider = group.index.search(WIDER * Math.max(most, WIDER));
      int found = wider.around(from.x, from.y);
      List<Edge> near = faults.meeting(LineIndex.square(from.x, from.y, wider.distance(found - 1)));
      List<Coordinate> corners =
          near.stream()
              .flatMap(edge -> Stream.of(edge.from(), edge.to()))
              .filter(end -> tips.contains(end) && !Edge.anySeparates(near, from, end))
              .toList();
      List<Way> open = new ArrayList<>();
      int direct = 0;
      for (int rank = 0; rank < found && direct < most; rank++) {
        int sample = group.sample.applyAsInt(wider.index(rank));
        Coordinate to = place(sample);
        if (Edge.anySeparates(near, from, to)) {
          corners.stream()
              .filter(tip -> !Edge.anySeparates(near, tip, to))
              .mapToDouble(tip -> from.distance(tip) + tip.distance(to))
              .min()
              .ifPresent(length -> open.add(new Way(sample, length)));
        } else {
          open.add(new Way(sample, wider.distance(rank)));
          direct++;
        }
      }
      open.sort(Comparator.comparingDouble(Way::length));
      return open.subList(0, Math.min(most, open.size()));
    }
  }
}
