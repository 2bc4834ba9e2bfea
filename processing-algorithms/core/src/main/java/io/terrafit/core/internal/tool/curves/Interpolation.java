package io.terrafit.core.internal.tool.curves;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.curves.Curves;
import io.terrafit.core.curves.Curves.Scheme;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;

/** Subdivides all the lines of a layer together, so that they keep out of each other's way. */
record Interpolation(Settings settings, GroundMetric ground, Fineness fineness) {
  /** Flattening one bend can make it meet another, but seldom many times over. */
  private static final int ROUNDS = 12;

  /** Returns the refined strand of each line; those that are rings of polygons are named too. */
  List<Strand> apply(List<Coordinate[]> lines, List<Coordinate[]> borders, Job job) {
    Set<Coordinate> junctions = junctions(borders, job);
    Predicate<Coordinate> pinned = v -> ground.isOnEdge(v) || junctions.contains(key(v));
    Scheme scheme = settings.get(Curves.SCHEME);
    List<Strand> strands =
        job.map(
            lines.size(),
            i -> {
              double[] angles = new Tangents(lines.get(i), ground, pinned, settings).angles();
              Strand strand = new Strand(lines.get(i), angles, ground, scheme, fineness);
              strand.refine(job);
              job.progress(0.5 * i / lines.size());
              return strand;
            });
    untangle(strands, job);
    return strands;
  }

  private void untangle(List<Strand> strands, Job job) {
    for (int round = 0; round < ROUNDS; round++) {
      Map<Strand, BitSet> crossing = Crossings.among(strands, ground, job);
      if (crossing.isEmpty()) {
        return;
      }
      crossing.forEach(
          (strand, segments) -> {
            segments.stream().forEach(strand::flatten);
            strand.refine(job);
          });
      job.progress(1 - 0.5 / (round + 2));
    }
  }

  /** Returns the vertices where borders part. As corners, they leave no gap and no overlap. */
  private static Set<Coordinate> junctions(List<Coordinate[]> rings, Job job) {
    Map<Coordinate, Coordinate[]> neighbours = new HashMap<>();
    Set<Coordinate> junctions = new HashSet<>();
    for (Coordinate[] ring : rings) {
      job.checkCancelled();
      for (int i = 1; i < ring.length; i++) {
        Coordinate[] pair = {ring[i - 1], ring[i % (ring.length - 1) + 1]};
        Arrays.sort(pair);
        Coordinate[] seen = neighbours.putIfAbsent(key(ring[i]), pair);
        if (seen != null && !Arrays.equals(seen, pair)) {
          junctions.add(key(ring[i]));
        }
      }
    }
    return junctions;
  }

  /** Adding 0 turns -0 into 0, which is equal to it but hashes differently. */
  private static Coordinate key(Coordinate vertex) {
    return new Coordinate(vertex.x + 0.0, vertex.y + 0.0);
  }
}
