package io.terrafit.core.internal.tool.fill;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.internal.raster.Dem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * Fills the voids of DEMs.
 *
 * @param edges whether nodata that reaches the raster's edge is filled too
 * @param memory the bytes that the voids may take, beside {@link #CELL_BYTES}
 */
public record Filler(boolean edges, boolean withErrors, long memory) {
  /** The bytes that each cell of the DEM takes beside its height. */
  public static final int CELL_BYTES = Double.BYTES + Float.BYTES;

  /** The bytes that an empty cell takes, apart from the solver's. */
  private static final int EMPTY_BYTES = 48;

  /** The bytes that a void takes however small it is. */
  private static final int VOID_BYTES = 200;

  /** Larger voids are filled one at a time, each on all threads. */
  private static final int LARGE = 20_000;

  /** Beside a pole a row shrinks to a point, which the solver could not follow. */
  private static final double MOST_OBLONG = 32;

  /**
   * Fills a DEM that has at least one valid cell.
   *
   * @param aspect for each row, the true width of its cells over their height
   */
  public Filled fill(Dem dem, IntToDoubleFunction aspect, Job job) {
    HeightView ground = ground(dem, aspect);
    BitSet empty = new BitSet(dem.heights().length);
    float[] errors = new float[withErrors ? dem.heights().length : 0];
    for (int cell = 0; cell < dem.heights().length; cell++) {
      if (Double.isNaN(dem.heights()[cell])) {
        empty.set(cell);
      }
    }
    int emptyCells = empty.cardinality();
    if (withErrors) {
      empty.stream().forEach(cell -> errors[cell] = Float.NaN);
    }
    List<Gap> gaps = find(empty, ground, job);
    if (gaps.isEmpty()) {
      return new Filled(dem.heights(), errors, 0, 0, 0, emptyCells, 0);
    }
    TrialFills trialFills =
        TrialFills.of(gaps, ground, withErrors, job.stage("calibrating", 0.1, 0.4));
    Optional<ErrorModel> model =
        Optional.of(trialFills.misses())
            .filter(trials -> trials.size() >= ErrorModel.LEAST_TRIALS)
            .map(ErrorModel::new);
    double[] heights = dem.heights().clone();
    forEach(
        gaps,
        job.stage("filling", 0.4, 1),
        gap -> {
          double[] patch = VoidPatch.heights(gap, ground, trialFills.slacks()[gap.octave()], job);
          for (int i = 0; i < patch.length; i++) {
            heights[index(gap, i, ground)] = patch[i];
          }
          if (withErrors) {
            drawErrors(gap, ground, model, errors, job);
          }
        });
    int filled = gaps.stream().mapToInt(gap -> gap.cells().size()).sum();
    int largest = gaps.stream().mapToInt(gap -> gap.cells().size()).max().orElseThrow();
    int trials = model.isPresent() ? trialFills.misses().size() : 0;
    return new Filled(heights, errors, gaps.size(), filled, largest, emptyCells - filled, trials);
  }

  private List<Gap> find(BitSet empty, HeightView ground, Job job) {
    long bytes = (long) EMPTY_BYTES * empty.cardinality() + VOID_BYTES * mostVoids(empty, ground);
    requireRoom(edges ? bytes : bytes / 2);
    List<Cells> voids = Gap.split(empty, ground.columns(), ground.rows(), job::checkCancelled);
    voids.removeIf(cells -> !edges && Gap.touchesEdge(cells, ground));
    long held = voids.stream().mapToLong(v -> (long) EMPTY_BYTES * v.size() + VOID_BYTES).sum();
    requireRoom(held);
    List<Gap> gaps = job.map(voids.size(), i -> Gap.of(voids.get(i), ground));
    requireRoom(
        held + gaps.stream().mapToLong(gap -> VoidPatch.bytes(gap, ground)).max().orElse(0));
    return gaps;
  }

  /** Every void has a cell with no empty one to its left or above it. */
  private static long mostVoids(BitSet empty, HeightView ground) {
    int columns = ground.columns();
    return empty.stream()
        .filter(
            i ->
                (i % columns == 0 || !empty.get(i - 1)) && (i < columns || !empty.get(i - columns)))
        .count();
  }

  private void requireRoom(long bytes) {
    if (bytes > memory) {
      throw new BadInputException(
          "The voids need %,d MB of memory, but only %,d MB can be spared. Cut the raster into"
              + " parts, or raise -Xmx in JAVA_OPTS. If most cells are empty, use fit instead.",
          bytes / 1_000_000 + 1, Math.max(0, memory) / 1_000_000);
    }
  }

  private static void forEach(List<Gap> gaps, Job job, Consumer<Gap> task) {
    double total = gaps.stream().mapToInt(gap -> gap.cells().size()).sum();
    AtomicLong done = new AtomicLong();
    Consumer<Gap> counted =
        task.andThen(gap -> job.progress(done.addAndGet(gap.cells().size()) / total));
    List<Gap> small = gaps.stream().filter(gap -> gap.cells().size() <= LARGE).toList();
    job.forEach(small.size(), i -> counted.accept(small.get(i)));
    gaps.stream().filter(gap -> gap.cells().size() > LARGE).forEach(counted);
  }

  /** Without a model the error is the relief of the surroundings, which errs on the wide side. */
  private static void drawErrors(
      Gap gap, HeightView ground, Optional<ErrorModel> model, float[] errors, Job job) {
    if (model.isEmpty()) {
      VoidTrend trend = VoidTrend.around(gap, ground);
      for (int i = 0; i < gap.cells().size(); i++) {
        double share = Math.sqrt(gap.distances()[i] / gap.depth());
        errors[index(gap, i, ground)] = (float) (share * (trend.highest() - trend.lowest()) / 2);
      }
      return;
    }
    Clues clues = new Clues(gap, ground, ground, 1);
    job.forRanges(
        gap.cells().size(),
        LARGE,
        (from, to) -> {
          double[] own = new double[Clues.COUNT];
          for (int i = from; i < to; i++) {
            errors[index(gap, i, ground)] = (float) model.get().error(clues.describe(i, own));
          }
        });
  }

  private static int index(Gap gap, int cell, HeightView ground) {
    return gap.cells().row(cell) * ground.columns() + gap.cells().column(cell);
  }

  private static HeightView ground(Dem dem, IntToDoubleFunction aspect) {
    double[] widths = new double[dem.rows()];
    Arrays.setAll(
        widths, r -> Math.max(1 / MOST_OBLONG, Math.min(MOST_OBLONG, aspect.applyAsDouble(r))));
    double unit = Math.min(1, widths[dem.rows() / 2]);
    Arrays.setAll(widths, row -> widths[row] / unit);
    return new HeightView(dem.columns(), dem.rows(), row -> widths[row], 1 / unit, dem::at);
  }
}
