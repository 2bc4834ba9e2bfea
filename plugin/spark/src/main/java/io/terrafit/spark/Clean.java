package io.terrafit.spark;

import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.store.BucketSummary;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/**
 * The clean points of one square, along the curve.
 *
 * @param boxes around each run of them: west, east, south and north
 */
record Clean(BucketSummary summary, PointTable points, double[] boxes) implements Serializable {
  private static final int RUN = 256;
  private static final int SIDES = 4;

  /** Spark holds a few dozen records before it thinks of spilling, so each is small. */
  private static final int PIECE = 1 << 16;

  static Clean of(BucketSummary summary, PointTable points) {
    double[] boxes = new double[SIDES * ((points.size() + RUN - 1) / RUN)];
    for (int from = 0; from < points.size(); from += RUN) {
      Envelope box = points.box(from, Math.min(points.size(), from + RUN));
      double[] sides = {box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY()};
      System.arraycopy(sides, 0, boxes, from / RUN * SIDES, SIDES);
    }
    return new Clean(summary, points, boxes);
  }

  Envelope box() {
    Envelope box = new Envelope();
    for (int run = 0; run < boxes.length / SIDES; run++) {
      box.expandToInclude(box(run));
    }
    return box;
  }

  /** Returns the points in any of some areas, and a few others, as pieces of the curve. */
  List<PointTable> pieces(List<Envelope> areas) {
    List<Envelope> near = areas.stream().filter(box()::intersects).toList();

    List<Integer> runs = new ArrayList<>();
    for (int run = 0; run < boxes.length / SIDES; run++) {
      if (near.stream().anyMatch(box(run)::intersects)) {
        runs.add(run);
      }
    }
    List<PointTable> pieces = new ArrayList<>();
    for (int from = 0; from < runs.size(); from += PIECE / RUN) {
      pieces.add(join(runs.subList(from, Math.min(runs.size(), from + PIECE / RUN))));
    }
    return pieces;
  }

  private PointTable join(List<Integer> runs) {
    return points.pick(
        runs.stream()
            .flatMapToInt(
                run -> IntStream.range(run * RUN, Math.min(points.size(), (run + 1) * RUN)))
            .toArray());
  }

  private Envelope box(int run) {
    int at = SIDES * run;
    return new Envelope(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  }
}
