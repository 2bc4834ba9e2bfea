package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import java.util.stream.IntStream;

/**
 * Looks for places where a surface doubles back over its domain. Triangles flatten on the way to a
 * fold, so it subdivides only the thin ones further, and reports those that end up turned over.
 */
public final class FoldCheck {
  private static final int DEPTH = 5;

  /** Twice the area over the sum of the squared sides; 0.29 at best, 0.1 with an angle of 12°. */
  private static final double THIN = 0.1;

  private static final int BLOCK = 4096;

  private final LoopSurface net;
  private final LocalChart chart;
  private final ControlPatch root = new ControlPatch();

  private FoldCheck(SiteDomain domain, LoopSurface net) {
    this.net = net;
    chart = new LocalChart(domain);
  }

  /** Returns the triangles that hold a fold, in rising order. */
  public static int[] foldedTriangles(SiteDomain domain, LoopSurface net, Job job) {
    int count = net.mesh().triangleCount();
    boolean[] folded = new boolean[count];
    job.forRanges(
        count,
        BLOCK,
        (from, to) -> {
          FoldCheck check = new FoldCheck(domain, net);
          IntStream.range(from, to).forEach(t -> folded[t] = check.isFolded(t));
        });
    return IntStream.range(0, count).filter(t -> folded[t]).toArray();
  }

  private boolean isFolded(int triangle) {
    chart.centreAt(net.point(net.mesh().origin(3 * triangle)));
    root.load(net, triangle);
    return hasFoldedChild(root, 1);
  }

  private boolean hasFoldedChild(ControlPatch patch, int depth) {
    for (int which = 0; which <= ControlPatch.MIDDLE; which++) {
      double shape = shape(patch, which);
      if (depth == DEPTH
          ? !(shape > 0)
          : !(shape > THIN) && hasFoldedChild(patch.child(which), depth + 1)) {
        return true;
      }
    }
    return false;
  }

  private double shape(ControlPatch patch, int child) {
    double ux = 0;
    double uy = 0;
    double vx = 0;
    double vy = 0;
    for (int k = 0; k < net.width(); k++) {
      double u = patch.childSide(child, 1, k);
      double v = patch.childSide(child, 2, k);
      ux += chart.axis(0, k) * u;
      uy += chart.axis(1, k) * u;
      vx += chart.axis(0, k) * v;
      vy += chart.axis(1, k) * v;
    }
    return (ux * vy - uy * vx) / (2 * (ux * ux + uy * uy + vx * vx + vy * vy - ux * vx - uy * vy));
  }
}
