package io.terrafit.core.internal.validation;

import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.ZOrder;
import io.terrafit.core.internal.spi.SelectionPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.locationtech.jts.geom.Envelope;

/** Cuts a large survey into windows, so that the cost of validating it does not grow with it. */
public final class Windows {
  /** The side of a window's core, and the margin around it, in sample spacings. */
  public static final double SIDE = 40.3;

  public static final double MARGIN = 4.1;

  /** Ground counts by its area, but for no more than this many squares of a spacing a point. */
  private static final double SPARSEST = 10;

  private static final int AREA_STEPS = 1 << 24;
  private static final int FEWEST_SAMPLES = 30;
  public static final int MOST_SAMPLES = 60_000;
  private static final int MOST_WINDOWS = 64;

  /** A sample costs a fit about this share of what a square of one spacing does. */
  private static final double SAMPLE_COST = 0.25;

  /**
   * A mesh is finer along a line, cut there and factored where lines are many, so one spacing of it
   * costs this many squares.
   */
  private static final double LINE_COST = 4;

  private Windows() {}

  /** Returns windows in an order of which every beginning is a fair draw from the survey's area. */
  static List<Window> of(SampleSet samples) {
    Envelope bounds = samples.bounds();
    if (samples.size() < 4 * SelectionPolicy.VALIDATED_WHOLE
        && cost(samples) <= SelectionPolicy.VALIDATED_WHOLE) {
      return List.of(new Window(samples, bounds::contains, cost(samples)));
    }
    List<Window> windows =
        places(samples.table(), samples.size(), bounds, samples.spacing()).stream()
            .map(box -> inside(samples, box))
            .filter(window -> window.samples().size() >= FEWEST_SAMPLES)
            .toList();
    return windows.isEmpty() ? List.of(cut(samples, bounds)) : windows;
  }

  /**
   * Returns the boxes of windows with their margins, of which every beginning is a fair draw from
   * the surveyed area.
   *
   * @param drawn all the survey's points, or a random draw of them
   */
  public static List<Envelope> places(
      PointTable drawn, long surveySize, Envelope bounds, double spacing) {
    double scale = AREA_STEPS / (1.000137 * bounds.maxExtent());
    long[] keys = new long[drawn.size()];
    Arrays.setAll(keys, i -> ZOrder.key(drawn.x(i), drawn.y(i), bounds, scale));
    int[] order = ZOrder.sort(keys);
    // The step along the curve from one point to the next measures the area that it stands for.
    double most = SPARSEST * Math.pow(spacing * scale, 2) * surveySize / keys.length;
    double[] areas = new double[keys.length];
    for (int i = 1; i < keys.length; i++) {
      areas[i] = areas[i - 1] + Math.min(most, keys[i] - keys[i - 1]);
    }
    double width = side(bounds.getWidth(), spacing);
    double height = side(bounds.getHeight(), spacing);
    List<Envelope> places = new ArrayList<>();
    for (int step = 0; step < 4 * MOST_WINDOWS && places.size() < MOST_WINDOWS; step++) {
      // Golden-ratio steps along the curve leave no large part of the survey out.
      int found =
          Arrays.binarySearch(areas, (0.3 + step * 0.6180339887) % 1 * areas[areas.length - 1]);
      int i = order[found < 0 ? -found - 1 : found];
      double x =
          bounds.getMinX()
              + (width > 0 ? Math.floor((drawn.x(i) - bounds.getMinX()) / width) * width : 0);
      double y =
          bounds.getMinY()
              + (height > 0 ? Math.floor((drawn.y(i) - bounds.getMinY()) / height) * height : 0);
      Envelope box = new Envelope(x, x + width, y, y + height);
      box.expandBy(MARGIN * spacing);
      if (!places.contains(box)) {
        places.add(box);
      }
    }
    return places;
  }

  /** Returns the samples, or a random draw of them if they are too many for a window. */
  public static SampleSet thinned(SampleSet samples) {
    Random random = new Random(1);
    return samples.size() <= MOST_SAMPLES
        ? samples
        : samples.subset(i -> random.nextInt(samples.size()) < MOST_SAMPLES);
  }

  /**
   * Divides a length a little more than the survey's, so that no lattice point lies on a border.
   */
  private static double side(double length, double spacing) {
    return 1.0001 * length / Math.max(1, Math.round(length / (SIDE * spacing)));
  }

  /** Returns the window that a box is with its margin. */
  static Window inside(SampleSet samples, Envelope box) {
    return cut(samples, core(box, samples));
  }

  /** Returns x and y of places scattered over the cores of some boxes. */
  static double[][] scatter(List<Envelope> boxes, SampleSet samples, int count) {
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

  private static Envelope core(Envelope box, SampleSet samples) {
    Envelope core = box.copy();
    core.expandBy(-MARGIN * samples.spacing());
    return core;
  }

  private static Window cut(SampleSet samples, Envelope core) {
    Envelope outer = core.copy();
    outer.expandBy(MARGIN * samples.spacing());
    SampleSet inside = thinned(samples.within(outer));
    return new Window(inside, core::contains, cost(inside));
  }

  /**
   * Estimates a fit's cost: the squares of one spacing that lie near samples, the samples and the
   * lines.
   */
  static double cost(SampleSet samples) {
    Envelope bounds = samples.bounds();
    double side = 2.01 * samples.spacing();
    Set<Long> occupied = new HashSet<>();
    for (int i = 0; i < samples.size(); i++) {
      int column = (int) ((samples.x(i) - bounds.getMinX()) / side);
      occupied.add(ZOrder.key(column, (int) ((samples.y(i) - bounds.getMinY()) / side)));
    }
    return 4 * occupied.size()
        + SAMPLE_COST * samples.size()
        + LINE_COST * samples.lines().lengthWithin(bounds) / samples.spacing();
  }

  /** The samples of a core and of a margin around it; only those of the core are tested on. */
  record Window(SampleSet samples, Core core, double cost) {}

  /** The part of a window that is tested on. */
  @FunctionalInterface
  interface Core {
    boolean contains(double x, double y);
  }
}
