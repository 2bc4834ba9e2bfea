package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.LEVELS;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.PLATE;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.POINTS_PER_CELL;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.RESOLUTION;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.SOLVER;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.CompartmentTrend;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.leastsquares.triangles.LevelSolver.Solution;
import io.terrafit.core.internal.spatial.ZOrder;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.leastsquares.LeastSquares.Refine;
import io.terrafit.core.leastsquares.LeastSquares.Solver;
import io.terrafit.core.leastsquares.MultilevelSurface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;

/** One run of the paper's coarse-to-fine scheme: refine, carry the fit over, solve, and again. */
public final class LevelFitter {
  /** What the tree, the mesh and the matrices of all levels take together, measured. */
  private static final long BYTES_PER_VERTEX = 800;

  /** Missing a 3D breakline by this share of the values' range earns a note. */
  private static final double MISSED_SHARE = 0.02;

  /**
   * Lines of more than this many spacings a sample take most of the mesh, so trials only sketch
   * them. That raises the held-out error by a few percent, for every setting alike.
   */
  private static final double DENSE_LINES = 0.25;

  /** The trials of a smaller survey are quick enough to afford the lines of one of this size. */
  private static final int FEW_SAMPLES = 1000;

  private final Settings settings;
  private final SampleSet samples;
  private final Anisotropy anisotropy;
  private final CompartmentTrend trend;
  private final SampleSet flattened;
  private final BinaryTriangulation tree;
  private final double tolerance;

  /** Null without lines. */
  private LineStations stations;

  private final List<Map<String, Object>> solves = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private MeshCut cut;
  private int levels = 1;
  private LevelFit fit;
  private NormalEquations equations;

  private LevelFitter(Settings settings, SampleSet samples) {
    MeshSettings.check(settings);
    this.settings = settings;
    this.samples = samples;
    anisotropy = Anisotropy.of(settings);
    SampleSet stretched = anisotropy.apply(samples).withLinePoints();
    trend = new CompartmentTrend(stretched);
    flattened = trend.subtractFrom(stretched);
    tree = new BinaryTriangulation(MeshSettings.roots(settings, flattened));
    tolerance = MeshSettings.tolerance(settings, samples);
    fit = new LevelFit(tree, new double[tree.vertexCount()], null);
  }

  /** Fits the samples; what the settings leave out takes the paper's default. */
  public static MultilevelSurface fit(Settings settings, SampleSet samples, Job job) {
    LevelFitter fitter = new LevelFitter(settings, samples);
    fitter.refine(
        MeshSettings.refiner(settings, fitter.flattened, fitter.tree.roots(), fitter.tolerance),
        false,
        job);
    job.progress(0.25);
    fitter.solve(settings, LevelSolver.FINAL, job);
    fitter.noteMissedTolerance();
    fitter.noteMissedBreaklines();
    return fitter.surface();
  }

  /** Returns a fitter whose mesh is ready for trial solves, and no finer than accuracy needs. */
  static LevelFitter forTrials(Settings settings, SampleSet samples, Job job) {
    LevelFitter fitter = new LevelFitter(settings, samples);
    int points = settings.get(POINTS_PER_CELL);
    double length = samples.lines().lengthWithin(samples.bounds());
    fitter.refine(
        new SpacingRefiner(fitter.flattened, fitter.tree.roots(), points, samples.spacing() / 2),
        length > DENSE_LINES * Math.max(samples.size(), FEW_SAMPLES) * samples.spacing(),
        job);
    return fitter;
  }

  /** Grows the mesh to its last level, solving those before it if the scheme needs them. */
  private void refine(MeshRefiner refiner, boolean sketchy, Job job) {
    boolean nested =
        MeshSettings.usesTolerance(settings) || settings.get(SOLVER) == Solver.GAUSS_SEIDEL;
    int most = settings.find(LEVELS).orElse(Integer.MAX_VALUE);
    if (!flattened.lines().isEmpty()) {
      double around =
          Math.max(
              MeshSettings.resolution(settings, flattened), SpacingRefiner.evenCellSize(flattened));
      stations = new LineStations(flattened, tree.roots(), around / 2, sketchy, job);
    }
    int lastAlongLines = stations == null ? -1 : stations.lastLevel();
    int lastBetween = tree.roots().levels();
    for (int level = 0; level <= Math.max(lastBetween, lastAlongLines) && levels < most; level++) {
      if (nested) {
        solve(settings, LevelSolver.FINAL, job);
      }
      long[] cells =
          level > lastBetween
              ? new long[0]
              : refiner.cellsToRefine(level, nested ? fit : null, job);
      lastBetween = cells.length == 0 ? -1 : lastBetween;
      if (level <= lastAlongLines) {
        cells =
            LongStream.concat(Arrays.stream(cells), stations.cells(level))
                .sorted()
                .distinct()
                .toArray();
      }
      if (cells.length == 0) {
        return;
      }
      requireMemory(2L * cells.length, job.memory());
      for (int i = 0; i < cells.length; i++) {
        if (i % 65_536 == 0) {
          job.checkCancelled();
        }
        tree.activate(level, ZOrder.column(cells[i]), ZOrder.row(cells[i]));
      }
      levels++;
    }
  }

  /** Solves the mesh as it stands, starting from the last fit, with this smoothing and tension. */
  void solve(Settings smoothing, double residual, Job job) {
    if (equations == null || equations.mesh().vertexCount() != tree.vertexCount()) {
      LevelMesh finer = new LevelMesh(tree, tree.vertexCount());
      cut = stations == null ? null : new MeshCut(finer, flattened.lines(), stations.index(), job);
      BreaklineConstraints ties =
          cut == null
              ? null
              : new BreaklineConstraints(cut, stations, trend, flattened.spacing(), job);
      equations =
          new NormalEquations(
              cut == null ? finer : cut.mesh(), ties, flattened, settings.get(PLATE), job);
    }
    LevelMesh mesh = equations.mesh();
    double[] guess = mesh.byNode(fit.refinedTo(mesh.vertexCount()).values());
    Solution solution = LevelSolver.solve(equations, smoothing, guess, residual, job);
    fit = new LevelFit(tree, mesh.byVertex(solution.values()), cut);
    record(mesh, solution);
  }

  /** Returns the last fit. */
  MultilevelSurface surface() {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("levels", levels);
    details.put("vertices", fit.values().length);
    details.put("solves", List.copyOf(solves));
    return new LeastSquaresSurface(
        settings, samples, anisotropy, trend, fit, levels, details, List.copyOf(notes));
  }

  private void record(LevelMesh mesh, Solution solution) {
    if (!solves.isEmpty() && solves.get(solves.size() - 1).get("level").equals(levels)) {
      return;
    }
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("level", levels);
    facts.put("vertices", mesh.nodeCount());
    facts.put("lambda", solution.lambda());
    facts.put("iterations", solution.convergence().iterations());
    facts.put("residual", solution.convergence().residual());
    solves.add(facts);
    notes.clear();
    if (solution.raised()) {
      note("The smoothing was raised to %.2g to make the equations solvable.", solution.lambda());
    }
  }

  private void noteMissedTolerance() {
    if (MeshSettings.refine(settings) != Refine.ERROR
        && MeshSettings.refine(settings) != Refine.BOTH) {
      return;
    }
    int missed = 0;
    double worst = 0;
    for (int i = 0; i < flattened.size(); i++) {
      double misfit = Math.abs(fit.heightAt(flattened.x(i), flattened.y(i)) - flattened.z(i));
      missed += misfit > tolerance ? 1 : 0;
      worst = Math.max(worst, misfit);
    }
    if (missed > 0) {
      note(
          "The tolerance of %.4g was not reached at %d of %d points; the largest misfit is %.4g."
              + " Less smoothing or a finer resolution gets closer.",
          tolerance, missed, flattened.size(), worst);
    }
  }

  private void noteMissedBreaklines() {
    double worst = 0;
    for (int i = samples.size(); i < flattened.size(); i++) {
      worst =
          Math.max(worst, Math.abs(fit.heightAt(flattened.x(i), flattened.y(i)) - flattened.z(i)));
    }
    double range = worst > 0 ? samples.withLinePoints().range() : 0;
    if (range > 0 && worst > MISSED_SHARE * range) {
      note(
          "The surface misses a 3D breakline by up to %.4g, where lines or their bends lie too close"
              + " together for the mesh. The method hermite follows them exactly.",
          worst);
    }
  }

  private void note(String format, Object... values) {
    notes.add(String.format(Locale.ROOT, format, values));
  }

  private void requireMemory(long vertices, long heap) {
    if (vertices * BYTES_PER_VERTEX > heap) {
      throw new BadInputException(
          "The mesh would have over %,d vertices, too many for a heap of %d MB. Give a %s above"
              + " %.3g, or Java more memory (JAVA_OPTS=-Xmx...).",
          vertices, heap >> 20, RESOLUTION, tree.roots().cellSize(levels - 1));
    }
  }
}
