package io.terrafit.core.internal.validation;

import io.terrafit.core.Samples;
import io.terrafit.core.internal.spatial.ZOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.locationtech.jts.geom.Envelope;

/** Cuts a large survey into windows, so that the cost of validating it does not grow with it. */
final class Windows {
  /** A survey that costs up to this much to fit is validated whole. */
  private static final int WHOLE = 5600;

  private static final double SIDE = Validation.WINDOW_SIDE;
  private static final double MARGIN = Validation.WINDOW_MARGIN;
  private static final int FEWEST_SAMPLES = 30;
  private static final int MOST_SAMPLES = 60_000;
  private static final int MOST_WINDOWS = 40;

  /** A sample costs a fit about this share of what a square of one spacing does. */
  private static final double SAMPLE_COST = 0.25;

  private Windows() {}

  /** Returns windows in an order of which every beginning is a fair draw from the survey's area. */
  static List<Window> of(Samples samples) {
    Envelope bounds = samples.bounds();
    if (samples.size() < 4 * WHOLE && cost(samples) <= WHOLE) {
      return List.of(new Window(samples, bounds::contains, cost(samples)));
    }
    // Not whole spacings, nor from the very corner, so that no lattice point lies on a border.
    double side = SIDE * samples.spacing();
    double width = bounds.getWidth() / Math.max(1, Math.round(bounds.getWidth() / side)) * 1.0001;
    double height =
        bounds.getHeight() / Math.max(1, Math.round(bounds.getHeight() / side)) * 1.0001;
    Map<Long, Integer> counts = new HashMap<>();
    int stride = 1 + samples.size() / 1_000_000;
    for (int i = 0; i < samples.size(); i += stride) {
      counts.merge(cell(samples, i, bounds, width, height), stride, Integer::sum);
    }
    List<Long> cells =
        counts.keySet().stream().filter(c -> counts.get(c) >= FEWEST_SAMPLES).sorted().toList();
    List<Window> windows = new ArrayList<>();
    for (int k : spreadOrder(cells.size())) {
      double x = bounds.getMinX() + ZOrder.column(cells.get(k)) * width;
      double y = bounds.getMinY() + ZOrder.row(cells.get(k)) * height;
      windows.add(cut(samples, new Envelope(x, x + width, y, y + height)));
    }
    return windows.isEmpty() ? List.of(cut(samples, bounds)) : windows;
  }

  /** Returns the window that a box is with its margin. */
  static Window inside(Samples samples, Envelope box) {
    return cut(samples, core(box, samples));
  }

  /** Returns x and y of places scattered over the cores of some boxes. */
  static double[][] scatter(List<Envelope> boxes, Samples samples, int count) {
    List<Envelope> cores = boxes.stream().map(box -> core(box, samples)).toList();
    Random random = new Random(1);
    double[][] places = new double[2][count];
    for (int i = 0; i < count; i++) {
      Envelope part = cores.get(i % cores.size());
      places[0][i] = part.getMinX() + random.nextDouble() * part.getWidth();
      places[1][i] = part.getMinY() + random.nextDouble() * part.getHeight();
    }
    return places;
  }

  private static Envelope core(Envelope box, Samples samples) {
    Envelope core = box.copy();
    core.expandBy(-MARGIN * samples.spacing());
    return core;
  }

  /** Golden-ratio steps along the Z-order curve leave no large part of the survey out. */
  private static List<Integer> spreadOrder(int count) {
    List<Integer> order = new ArrayList<>();
    for (int step = 0; order.size() < Math.min(count, MOST_WINDOWS); step++) {
      int k = (int) ((0.3 + step * 0.6180339887) % 1 * count);
      if (!order.contains(k)) {
        order.add(k);
      }
    }
    return order;
  }

  private static Window cut(Samples samples, Envelope core) {
    Envelope outer = core.copy();
    outer.expandBy(MARGIN * samples.spacing());
    Samples inside = samples.within(outer);
    if (inside.size() > MOST_SAMPLES) {
      Random random = new Random(1);
      int size = inside.size();
      inside = inside.subset(i -> random.nextInt(size) < MOST_SAMPLES);
    }
    return new Window(inside, core::contains, cost(inside));
  }

  /** Estimates a fit's cost: the squares of one spacing that lie near samples, and the samples. */
  private static double cost(Samples samples) {
    Envelope bounds = samples.bounds();
    double side = 2.01 * samples.spacing();
    Set<Long> occupied = new HashSet<>();
    for (int i = 0; i < samples.size(); i++) {
      occupied.add(cell(samples, i, bounds, side, side));
    }
    return 4 * occupied.size() + SAMPLE_COST * samples.size();
  }

  private static long cell(Samples samples, int i, Envelope bounds, double width, double height) {
    return ZOrder.key(
        (int) ((samples.x(i) - bounds.getMinX()) / width),
        (int) ((samples.y(i) - bounds.getMinY()) / height));
  }

  /** The samples of a core and of a margin around it; only those of the core are tested on. */
  record Window(Samples samples, Core core, double cost) {}

  /** The part of a window that is tested on. */
  @FunctionalInterface
  interface Core {
    boolean contains(double x, double y);
  }
}
