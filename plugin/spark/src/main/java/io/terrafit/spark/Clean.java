package io.terrafit.spark;

import io.terrafit.core.internal.data.PointList;
import io.terrafit.core.internal.store.BucketSummary;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * The clean points of one square, along the curve.
 *
 * @param boxes around each run of them: west, east, south and north
 */
record Clean(BucketSummary share, PointList points, double[] boxes) implements Serializable {
  private static final int RUN = 256;
  private static final int SIDES = 4;

  /** Spark holds a few dozen records before it thinks of spilling, so each is small. */
  private static final int PIECE = 1 << 16;

  static Clean of(BucketSummary share, PointList points) {
    double[] boxes = new double[SIDES * ((points.size() + RUN - 1) / RUN)];
    for (int from = 0; from < points.size(); from += RUN) {
      Envelope box = points.box(from, Math.min(points.size(), from + RUN));
      double[] sides = {box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY()};
      System.arraycopy(sides, 0, boxes, from / RUN * SIDES, SIDES);
    }
    return new Clean(share, PointList.of(points.numbers()), boxes);
  }

  Envelope box() {
    Envelope box = new Envelope();
    for (int run = 0; run < boxes.length / SIDES; run++) {
      box.expandToInclude(box(run));
    }
    return box;
  }

  /** Returns the points in any of some areas, and a few others, as pieces of the curve. */
  List<PointList> pieces(List<Envelope> areas) {
    List<Envelope> near = areas.stream().filter(box()::intersects).toList();
    double[] numbers = points.numbers();
    List<Integer> runs = new ArrayList<>();
    for (int run = 0; run < boxes.length / SIDES; run++) {
      if (near.stream().anyMatch(box(run)::intersects)) {
        runs.add(run);
      }
    }
    List<PointList> pieces = new ArrayList<>();
    for (int from = 0; from < runs.size(); from += PIECE / RUN) {
      pieces.add(join(numbers, runs.subList(from, Math.min(runs.size(), from + PIECE / RUN))));
    }
    return pieces;
  }

  private static PointList join(double[] numbers, List<Integer> runs) {
    int full = PointList.WIDTH * RUN;
    int last = Math.min(full, numbers.length - runs.get(runs.size() - 1) * full);
    double[] joined = new double[(runs.size() - 1) * full + last];
    for (int k = 0; k < runs.size(); k++) {
      int count = Math.min(full, joined.length - k * full);
      System.arraycopy(numbers, runs.get(k) * full, joined, k * full, count);
    }
    return PointList.of(joined);
  }

  private Envelope box(int run) {
    int at = SIDES * run;
    return new Envelope(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  }
}
