package io.terrafit.core.internal.method.leastsquares.triangles;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.ZOrder;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * The paper's counting and error measures: a cell is refined when it holds more than so many
 * samples and, if there is a tolerance, the fit misses one of them by more.
 *
 * @param tolerance negative to refine by count alone
 */
record MeasureRefiner(SampleSet samples, RootGrid roots, int pointsPerCell, double tolerance)
    implements MeshRefiner {
  @Override
  public long[] cellsToRefine(int level, LevelFit coarser, Job job) {
    long[] cells = new long[samples.size()];
    Arrays.setAll(
        cells, i -> roots.cell(level, roots.column(samples.x(i)), roots.row(samples.y(i))));
    int[] order = ZOrder.sort(cells);
    LongStream.Builder chosen = LongStream.builder();
    int count = 0;
    boolean missed = false;
    for (int k = 0; k < cells.length; k++) {
      count++;
      missed = missed || tolerance < 0 || misses(coarser, order[k]);
      if (k + 1 == cells.length || cells[k + 1] != cells[k]) {
        if (missed && count > pointsPerCell) {
          chosen.add(cells[k]);
        }
        job.checkCancelled();
        count = 0;
        missed = false;
      }
    }
    return chosen.build().toArray();
  }

  private boolean misses(LevelFit fit, int i) {
    return Math.abs(fit.heightAt(samples.x(i), samples.y(i)) - samples.z(i)) > tolerance;
  }
}
