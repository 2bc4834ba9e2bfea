package io.terrafit.spark;

import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.store.BucketSummary;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/**
 * The clean points of one square, along the curve.
 *
 * @param runs the box around each run of them
 */
record Clean(BucketSummary summary, PointTable points, List<Envelope> runs, Envelope box)
    implements Serializable {
  private static final int RUN = 256;

  /** Spark holds a few dozen records before it thinks of spilling, so each is small. */
  private static final int PIECE = 1 << 16;

  static Clean of(BucketSummary summary, PointTable points) {
    List<Envelope> runs = new ArrayList<>();
    for (int from = 0; from < points.size(); from += RUN) {
      runs.add(points.box(from, Math.min(points.size(), from + RUN)));
    }
    return new Clean(summary, points, runs, points.box(0, points.size()));
  }

  /** Returns the points in any of some areas, and a few others, as pieces of the curve. */
  List<PointTable> pieces(List<Envelope> areas) {
    List<Envelope> near = areas.stream().filter(box::intersects).toList();
    int[] wanted =
        IntStream.range(0, runs.size())
            .filter(run -> near.stream().anyMatch(runs.get(run)::intersects))
            .flatMap(run -> IntStream.range(run * RUN, Math.min(points.size(), (run + 1) * RUN)))
            .toArray();
    List<PointTable> pieces = new ArrayList<>();
    for (int from = 0; from < wanted.length; from += PIECE) {
      pieces.add(
          points.pick(Arrays.copyOfRange(wanted, from, Math.min(wanted.length, from + PIECE))));
    }
    return pieces;
  }
}
