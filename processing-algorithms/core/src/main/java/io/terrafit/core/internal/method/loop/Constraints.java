package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.ConjugateGradients;
import io.terrafit.core.internal.numeric.SparseMatrix;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * The conditions Φg = f that make a surface pass through its sites, and the least change of the
 * control values g that meets them. Each site is a vertex, so that change is local and its system
 * ΦD⁻¹Φᵀ well conditioned. Holds its scratch space: for one thread.
 */
public final class Constraints {
  private static final int MOST_STEPS = 500;

  private final SparseMatrix basis;

  /** The diagonal D: what it costs to move each control value. */
  private final double[] costs;

  private final ConjugateGradients solver;
  private final double[] misfit;
  private final double[] multipliers;
  private final Job job;

  Constraints(SparseMatrix basis, double[] costs, Job job) {
    this.basis = basis;
    this.costs = costs;
    this.job = job;
    int count = basis.rowCount();
    misfit = new double[count];
    multipliers = new double[count];
    SymmetricMatrix gram = gram(basis, costs, job);
    double[] scratch = new double[count];
    solver =
        new ConjugateGradients(
            count,
            gram::multiply,
            (vector, result) -> {
              gram.sweepForward(vector, result, scratch);
              gram.sweepBackward(vector, result, scratch);
            });
  }

  /** Returns Φ: the value of each basis function at each site, given as one array an axis. */
  public static SparseMatrix basisAt(Inversion net, double[][] sites, Job job) {
    // Not a ThreadLocal, through which idle workers would keep the mesh alive.
    Map<Thread, BasisRows> workers = new ConcurrentHashMap<>();
    Function<Thread, BasisRows> hire = thread -> new BasisRows(net, sites);
    return SparseMatrix.build(
        sites[0].length,
        net.surface().mesh().vertexCount(),
        (site, row) -> workers.computeIfAbsent(Thread.currentThread(), hire).fill(site, row),
        job);
  }

  private static SymmetricMatrix gram(SparseMatrix basis, double[] costs, Job job) {
    SparseMatrix sitesOf = basis.transpose();
    double[] diagonal = new double[basis.rowCount()];
    SparseMatrix.RowSource rows =
        (site, row) -> {
          for (int k = basis.rowStart()[site]; k < basis.rowStart()[site + 1]; k++) {
            int vertex = basis.columns()[k];
            double scaled = basis.values()[k] / costs[vertex];
            diagonal[site] += scaled * basis.values()[k];
            // A transpose lists its columns in rising order.
            for (int m = sitesOf.rowStart()[vertex]; sitesOf.columns()[m] < site; m++) {
              row.add(sitesOf.columns()[m], scaled * sitesOf.values()[m]);
            }
          }
        };
    return new SymmetricMatrix(
        SparseMatrix.build(diagonal.length, diagonal.length, rows, job), diagonal);
  }

  /** Returns the largest difference between the values and the surface at the sites. */
  double largestMisfit(double[] control, double[] values) {
    double largest = 0;
    for (int site = 0; site < misfit.length; site++) {
      largest = Math.max(largest, Math.abs(values[site] - basis.dotRow(site, control)));
    }
    return largest;
  }

  /**
   * Moves control values towards the values at the sites, until this share of the misfit is left.
   */
  void project(double[] control, double[] values, double share) {
    Arrays.setAll(misfit, site -> values[site] - basis.dotRow(site, control));
    solve(share);
    for (int site = 0; site < misfit.length; site++) {
      for (int k = basis.rowStart()[site]; k < basis.rowStart()[site + 1]; k++) {
        int vertex = basis.columns()[k];
        control[vertex] += multipliers[site] * basis.values()[k] / costs[vertex];
      }
    }
  }

  /** Takes from forces on the vertices what the sites bear, until this share of that is left. */
  void relieve(double[] forces, double share) {
    for (int site = 0; site < misfit.length; site++) {
      double sum = 0;
      for (int k = basis.rowStart()[site]; k < basis.rowStart()[site + 1]; k++) {
        int vertex = basis.columns()[k];
        sum += basis.values()[k] * forces[vertex] / costs[vertex];
      }
      misfit[site] = -sum;
    }
    solve(share);
    addTransposed(basis, multipliers, forces);
  }

  /** Adds Mᵀ times a vector to another. */
  public static void addTransposed(SparseMatrix matrix, double[] vector, double[] sum) {
    for (int row = 0; row < vector.length; row++) {
      for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
        sum[matrix.columns()[k]] += matrix.values()[k] * vector[row];
      }
    }
  }

  private void solve(double share) {
    Arrays.fill(multipliers, 0);
    // Stopping short only slows the caller, who checks the misfit in the end.
    solver.solve(misfit, multipliers, share, MOST_STEPS, job);
  }

  /** One thread's means of evaluating basis functions. */
  private static final class BasisRows {
    private final ControlMesh mesh;
    private final Inversion.Cursor cursor;
    private final double[][] sites;
    private final double[] place;
    private final ControlPatch patch = new ControlPatch();
    private final LocalVertices vertices = new LocalVertices();

    BasisRows(Inversion net, double[][] sites) {
      this.sites = sites;
      mesh = net.surface().mesh();
      cursor = net.cursor();
      place = new double[sites.length];
    }

    void fill(int site, SparseMatrix.Row row) {
      Arrays.setAll(place, k -> sites[k][site]);
      cursor.moveTo(place);
      patch.loadBasis(mesh, cursor.triangle(), vertices);
      double[] values = new double[3 * vertices.size()];
      patch.evaluate(cursor.weight(0), cursor.weight(1), cursor.weight(2), values);
      for (int i = 0; i < vertices.size(); i++) {
        row.add(vertices.vertex(i), values[3 * i]);
      }
    }
  }
}
