package io.terrafit.core.internal.method.leastsquares.triangles;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spatial.ZOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Refines evenly between the samples, more finely where they crowd, and gradually less away from
 * them. Unlike the paper's measures it also refines empty cells, since gaps are what a raster
 * shows.
 */
final class SpacingRefiner implements MeshRefiner {
  /** Far from the data a cell is about this many times smaller than its distance from them. */
  private static final double GRADING = 4;

  private static final double EVEN_REACH = 1.5;

  /** Even the smallest survey gets this many cells across, so that no facets show. */
  private static final int LEAST_CELLS = 96;

  private final SampleSet samples;
  private final RootGrid roots;
  private final int pointsPerCell;
  private final double evenSize;
  private final PointIndex index;
  private long[] refined;

  SpacingRefiner(SampleSet samples, RootGrid roots, int pointsPerCell, double evenSize) {
    this.evenSize = evenSize;
    this.samples = samples;
    this.roots = roots;
    this.pointsPerCell = pointsPerCell;
    index = new PointIndex(samples.xs(), samples.ys());
  }

  /** Returns the cell size down to which the space between the samples is refined. */
  static double evenCellSize(SampleSet samples) {
    double side = Math.max(samples.bounds().getWidth(), samples.bounds().getHeight());
    return side > 0 ? Math.min(samples.spacing() / 2, side / LEAST_CELLS) : samples.spacing();
  }

  @Override
  public long[] cellsToRefine(int level, LevelFit coarser, Job job) {
    long[] candidates = level == 0 ? rootCells() : quarters(refined);
    double size = roots.cellSize(level);
    boolean even = size > evenSize / Math.sqrt(2);
    double reach = even ? Math.max(GRADING * size, EVEN_REACH * samples.spacing()) : size;

    boolean[] wanted = new boolean[candidates.length];
    job.forRanges(
        candidates.length,
        4096,
        (from, to) -> {
          PointIndex.Search nearest = index.search(1);
          for (int i = from; i < to; i++) {
            double x = roots.minX() + (ZOrder.column(candidates[i]) + 0.5) * size;
            double y = roots.minY() + (ZOrder.row(candidates[i]) + 0.5) * size;
            wanted[i] =
                even
                    ? nearest.around(x, y) == 1 && nearest.distance(0) <= reach
                    : countWithin(reach, x, y) > pointsPerCell;
          }
        });
    refined =
        IntStream.range(0, wanted.length)
            .filter(i -> wanted[i])
            .mapToLong(i -> candidates[i])
            .toArray();
    return Arrays.copyOf(refined, refined.length);
  }

  private int countWithin(double reach, double x, double y) {
    int[] count = {0};
    index.forEachWithin(reach, new double[] {x, y}, sample -> count[0]++);
    return count[0];
  }

  private long[] rootCells() {
    return IntStream.range(0, roots.columns() * roots.rows())
        .mapToLong(i -> ZOrder.key(i % roots.columns(), i / roots.columns()))
        .toArray();
  }

  private static long[] quarters(long... cells) {
    return LongStream.range(0, 4L * cells.length)
        .map(i -> 4 * cells[(int) (i / 4)] + i % 4)
        .toArray();
  }
}
