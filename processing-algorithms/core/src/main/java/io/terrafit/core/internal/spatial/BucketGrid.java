package io.terrafit.core.internal.spatial;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Points of a plane, sorted into square cells row by row. Where they lie evenly, those around a
 * place are a few short runs of the arrays; elsewhere a query declines. Immutable.
 */
final class BucketGrid {
  private static final double POINTS_PER_CELL = 1.5;

  /** A query declines a disc that spans more rows than this. */
  private static final int MOST_ROWS = 48;

  /** A search declines to look at more points than these, and so many for each that it wants. */
  private static final int MOST_SCANNED = 160;

  private static final int SCANNED_EACH = 12;

  private final double minX;
  private final double minY;
  private final double cellsPerUnit;
  private final int columns;
  private final int rows;

  /** The points of cell c stand from {@code start[c]} up to {@code start[c + 1]}. */
  private final int[] start;

  private final int[] order;

  /** x and y of each point in turn, arranged as {@link #order} is. */
  private final double[] points;

  BucketGrid(double[] x, double[] y) {
    double[] across = range(x);
    double[] along = range(y);
    minX = across[0];
    minY = along[0];
    double width = across[1] - minX;
    double height = along[1] - minY;
    double share = POINTS_PER_CELL / x.length;
    double side = Math.max(Math.sqrt(width * height * share), Math.max(width, height) * share);
    cellsPerUnit = Double.isFinite(1 / side) ? 1 / side : 0;
    columns = 1 + (int) (width * cellsPerUnit);
    rows = 1 + (int) (height * cellsPerUnit);
    start = new int[columns * rows + 1];
    order = new int[x.length];
    points = new double[Math.multiplyExact(2, x.length)];
    count(x, y);
    place(x, y);
  }

  /** Builds a tree of the same points. */
  KdTree toTree() {
    return new KdTree(2, order.clone(), points.clone());
  }

  /** Visits every point within a radius of a place, or none if it returns false. */
  boolean forEachWithin(double radius, double x, double y, IntConsumer visitor) {
    double reach = padded(radius);
    int left = column(x - reach);
    int right = column(x + reach) + 1;
    int bottom = row(y - reach);
    int top = row(y + reach);
    if (!(Double.isFinite(x + y) && isFew(left, right, bottom, top, 2 * MOST_SCANNED))) {
      return false;
    }
    for (int row = bottom; row <= top; row++) {
      for (int i = start[row * columns + left]; i < start[row * columns + right]; i++) {
        if (squaredTo(i, x, y) <= radius * radius) {
          visitor.accept(order[i]);
        }
      }
    }
    return true;
  }

  private void count(double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      start[row(y[i]) * columns + column(x[i])]++;
    }
    for (int cell = 1; cell < start.length; cell++) {
      start[cell] += start[cell - 1];
    }
  }

  private void place(double[] x, double[] y) {
    for (int i = x.length - 1; i >= 0; i--) {
      int at = --start[row(y[i]) * columns + column(x[i])];
      order[at] = i;
      points[2 * at] = x[i];
      points[2 * at + 1] = y[i];
    }
  }

  private boolean isFew(int left, int right, int bottom, int top, int most) {
    if (top - bottom >= MOST_ROWS) {
      return false;
    }
    int count = 0;
    for (int row = bottom; row <= top; row++) {
      count += start[row * columns + right] - start[row * columns + left];
    }
    return count <= most;
  }

  private int column(double x) {
    return Math.max(0, Math.min(columns - 1, (int) ((x - minX) * cellsPerUnit)));
  }

  private int row(double y) {
    return Math.max(0, Math.min(rows - 1, (int) ((y - minY) * cellsPerUnit)));
  }

  private double squaredTo(int position, double x, double y) {
    double dx = points[2 * position] - x;
    double dy = points[2 * position + 1] - y;
    return dx * dx + dy * dy;
  }

  /** No point whose rounded distance is within the radius lies beyond this. */
  private static double padded(double radius) {
    return radius * (1 + 1e-9);
  }

  private static double[] range(double... values) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      min = value < min ? value : min;
      max = value > max ? value : max;
    }
    return new double[] {min, max};
  }

  /**
   * Finds nearest points as those of a disc whose size it guesses from the last answers. The guess
   * decides only how long that takes. For one thread.
   */
  final class Sweep {
    private static final int ATTEMPTS = 5;

    private final NearestRanking nearest;
    private final int mostScanned;

    /** The guessed disc is so much larger in area than the last ones had to be. */
    private final double margin;

    private final double leastGuess;
    private double guess;

    private int[] positions = new int[0];
    private double[] squared = new double[0];
    private int[] sorted = new int[0];
    private int[] ringStart = new int[1];

    Sweep(NearestRanking nearest) {
      this.nearest = nearest;
      int wanted = nearest.capacity();
      mostScanned = MOST_SCANNED + SCANNED_EACH * wanted;
      margin = 1 + 1.6 / Math.sqrt(wanted);
      guess = margin * wanted / (Math.PI * POINTS_PER_CELL * cellsPerUnit * cellsPerUnit);
      leastGuess = guess / 4096;
    }

    /** Fills the empty ranking, or leaves it empty and returns false. */
    boolean rank(double x, double y) {
      int wanted = nearest.capacity();
      double limit = guess;
      boolean sound = Double.isFinite(x + y) && limit > 1e-290 && limit < 1e290;
      for (int attempt = 0; sound && attempt < ATTEMPTS; attempt++) {
        int count = collect(x, y, limit);
        if (count < 0) {
          return false;
        }
        if (count >= wanted) {
          sortIntoRings(count, limit);
          offer(count);
          return true;
        }
        limit *= 2 * count < wanted ? 4 : 1.7;
      }
      return false;
    }

    /** Learns from the full ranking, whoever filled it. */
    void learn() {
      double needed = margin * nearest.squaredDistance(nearest.size() - 1);
      double mean = guess < 16 * needed ? (guess + needed) / 2 : 4 * needed;
      guess = mean > leastGuess ? mean : leastGuess;
    }

    /** Lists the points within a squared distance and counts them; -1 if they may be too many. */
    private int collect(double x, double y, double limit) {
      double reach = padded(Math.sqrt(limit));
      int left = column(x - reach);
      int right = column(x + reach) + 1;
      int bottom = row(y - reach);
      int top = row(y + reach);
      if (!isFew(left, right, bottom, top, mostScanned)) {
        return -1;
      }
      int count = 0;
      for (int row = bottom; row <= top; row++) {
        int from = start[row * columns + left];
        int to = start[row * columns + right];
        if (count + to - from > positions.length) {
          grow(2 * (count + to - from));
        }
        count = scan(from, to, x, y, limit, count);
      }
      return count;
    }

    /** Has no branch that the processor could mispredict: a point too far is just overwritten. */
    private int scan(int from, int to, double x, double y, double limit, int listed) {
      int count = listed;
      for (int i = from; i < to; i++) {
        double distance = squaredTo(i, x, y);
        positions[count] = i;
        squared[count] = distance;
        count += (int) (Double.doubleToRawLongBits(distance - limit) >>> 63);
      }
      return count;
    }

    /** Rings of equal area hold about one point each, so the ranking has little left to do. */
    private void sortIntoRings(int count, double limit) {
      double rings = count / limit;
      Arrays.fill(ringStart, 0, count + 1, 0);
      for (int k = 0; k < count; k++) {
        ringStart[(int) (squared[k] * rings)]++;
      }
      for (int ring = 0; ring < count; ring++) {
        ringStart[ring + 1] += ringStart[ring];
      }
      for (int k = 0; k < count; k++) {
        int at = --ringStart[(int) (squared[k] * rings)];
        sorted[at] = k;
      }
    }

    private void offer(int count) {
      for (int at = 0; at < count; at++) {
        nearest.offer(order[positions[sorted[at]]], squared[sorted[at]]);
      }
    }

    private void grow(int capacity) {
      positions = Arrays.copyOf(positions, capacity);
      squared = Arrays.copyOf(squared, capacity);
      sorted = new int[capacity];
      ringStart = new int[capacity + 1];
    }
  }
}
