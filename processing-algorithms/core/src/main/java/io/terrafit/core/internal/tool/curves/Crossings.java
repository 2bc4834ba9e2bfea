package io.terrafit.core.internal.tool.curves;

import io.terrafit.core.Job;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.Map;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.noding.BasicSegmentString;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;

/** Finds the segments whose curves cross although their chords do not. */
final class Crossings implements SegmentIntersector {
  private final LineIntersector intersector = new RobustLineIntersector();
  private final Map<Strand, BitSet> found = new IdentityHashMap<>();
  private final GroundMetric ground;
  private final Job job;

  private Crossings(GroundMetric ground, Job job) {
    this.ground = ground;
    this.job = job;
  }

  /** Returns the segments at fault in each strand that has any. */
  static Map<Strand, BitSet> among(Collection<Strand> strands, GroundMetric ground, Job job) {
    Crossings crossings = new Crossings(ground, job);
    new MCIndexNoder(crossings)
        .computeNodes(strands.stream().map(s -> new BasicSegmentString(s.curve(), s)).toList());
    return crossings.found;
  }

  @Override
  public void processIntersections(SegmentString one, int i, SegmentString other, int j) {
    job.checkCancelled();
    Coordinate a = one.getCoordinate(i);
    Coordinate b = one.getCoordinate(i + 1);
    Coordinate c = other.getCoordinate(j);
    Coordinate d = other.getCoordinate(j + 1);
    if (a.equals2D(d) || b.equals2D(c) || ground.jumps(a, b) || ground.jumps(c, d)) {
      return;
    }
    intersector.computeIntersection(a, b, c, d);
    if (intersector.isProper()) {
      Strand first = (Strand) one.getData();
      Strand second = (Strand) other.getData();
      blame(first, first.segmentOf(i), second, second.segmentOf(j));
    }
  }

  @Override
  public boolean isDone() {
    return false;
  }

  private void blame(Strand first, int i, Strand second, int j) {
    intersector.computeIntersection(
        first.vertex(i), first.vertex(i + 1), second.vertex(j), second.vertex(j + 1));
    if (intersector.getIntersectionNum() < 2 && !intersector.isInteriorIntersection()) {
      found.computeIfAbsent(first, strand -> new BitSet()).set(i);
      found.computeIfAbsent(second, strand -> new BitSet()).set(j);
    }
  }
}
