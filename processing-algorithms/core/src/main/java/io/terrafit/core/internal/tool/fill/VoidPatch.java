package io.terrafit.core.internal.tool.fill;

import io.terrafit.core.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The heights that fill one void. Only the shallows of a large one are solved cell by cell. Its
 * smooth middle comes from a raster of half the resolution, and so on, so the cost follows the rim.
 */
final class VoidPatch {
  /** The width of the shallows, in cells. */
  private static final int SHALLOWS = 16;

  /** The bytes that the solver takes for each unknown, at its peak. */
  private static final int SOLVER_BYTES = 900;

  /** The share of its surroundings' relief by which a fill may rise above or sink below them. */
  private static final double MOST_OVERSHOOT = 0.5;

  private static final double[] ON_CELL = {0, 1, 0, 0};
  private static final double[] MIDWAY = {-1 / 16.0, 9 / 16.0, 9 / 16.0, -1 / 16.0};

  private VoidPatch() {}

  /** Returns the heights; the slope at the rim fades within this share of the void's depth. */
  static double[] heights(Gap gap, HeightView ground, double slack, Job job) {
    VoidTrend trend = VoidTrend.around(gap, ground);
    HeightView rest = trend.removedFrom(ground);
    double fade = slack * gap.depth();
    double[] heights = solve(gap.cells(), gap.distances(), rest, 1 + fade, job);
    while (fade > 1 && overshoots(heights, trend)) {
      fade = Math.min(fade / 3, gap.depth());
      heights = solve(gap.cells(), gap.distances(), rest, 1 + fade, job);
    }
    for (int i = 0; i < heights.length; i++) {
      heights[i] += trend.plane().heightAt(gap.cells().column(i), gap.cells().row(i));
    }
    return heights;
  }

  /** Returns the memory that solving a void takes. */
  static long bytes(Gap gap, HeightView ground) {
    long shallow = shallowCount(gap.cells(), gap.distances(), ground);
    return SOLVER_BYTES * (isWide(shallow, gap.cells()) ? shallow : gap.cells().size());
  }

  private static boolean overshoots(double[] heights, VoidTrend trend) {
    double margin =
        MOST_OVERSHOOT * (trend.highest() - trend.lowest()) + Math.ulp((float) trend.plane().z());
    return Arrays.stream(heights)
        .anyMatch(z -> z > trend.highest() + margin || z < trend.lowest() - margin);
  }

  private static double[] solve(
      Cells cells, float[] distances, HeightView ground, double reach, Job job) {
    if (!isWide(shallowCount(cells, distances, ground), cells)) {
      return Plate.solve(cells, ground, reach, job);
    }
    double[] heights = fromCoarser(cells, distances, ground, reach, job);
    Cells shallows = cells.where(i -> isShallow(distances[i], cells.row(i), ground));
    HeightView banks =
        ground.with(
            (column, row) -> {
              int cell = cells.find(column, row);
              return cell < 0 ? ground.at(column, row) : heights[cell];
            });
    double[] solved = Plate.solve(shallows, banks, reach, job);
    for (int i = 0; i < solved.length; i++) {
      heights[cells.find(shallows.column(i), shallows.row(i))] = solved[i];
    }
    return heights;
  }

  /** Returns heights that hold beyond the shallows. */
  private static double[] fromCoarser(
      Cells cells, float[] distances, HeightView ground, double reach, Job job) {
    Cells coarse = cells.thinned(2, 2);
    float[] coarseDistances = new float[coarse.size()];
    for (int i = 0; i < coarseDistances.length; i++) {
      coarseDistances[i] = distances[cells.find(2 * coarse.column(i), 2 * coarse.row(i))];
    }
    HeightView half = ground.window(0, 0, (ground.columns() + 1) / 2, (ground.rows() + 1) / 2, 2);
    double[] solved = solve(coarse, coarseDistances, half, reach, job);
    double[] heights = new double[cells.size()];
    job.forRanges(
        heights.length,
        1 << 14,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (!isShallow(distances[i], cells.row(i), ground)) {
              heights[i] = cubic(cells.column(i), cells.row(i), coarse, solved, half);
            }
          }
        });
    return heights;
  }

  private static double cubic(int column, int row, Cells coarse, double[] solved, HeightView half) {
    double[] across = column % 2 == 0 ? ON_CELL : MIDWAY;
    double[] down = row % 2 == 0 ? ON_CELL : MIDWAY;
    double sum = 0;
    for (int k = 0; k < 16; k++) {
      double weight = across[k % 4] * down[k / 4];
      if (weight != 0) {
        int atColumn = Math.max(0, Math.min(half.columns() - 1, column / 2 + k % 4 - 1));
        int atRow = Math.max(0, Math.min(half.rows() - 1, row / 2 + k / 4 - 1));
        sum += weight * solved[coarse.find(atColumn, atRow)];
      }
    }
    return sum;
  }

  private static boolean isWide(long shallow, Cells cells) {
    return cells.size() > 20_000 && shallow > 0 && 3 * shallow < 2L * cells.size();
  }

  private static long shallowCount(Cells cells, float[] distances, HeightView ground) {
    return IntStream.range(0, distances.length)
        .filter(i -> isShallow(distances[i], cells.row(i), ground))
        .count();
  }

  private static boolean isShallow(double distance, int row, HeightView ground) {
    return distance <= SHALLOWS * Math.max(ground.width(row), ground.height());
  }
}
