package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.IntList;
import io.terrafit.core.internal.numeric.SparseMatrix;
import java.util.Arrays;

/**
 * The matrix Φ that holds the value of each basis function at each site.
 *
 * @param bySite Φ
 * @param byVertex its transpose
 */
public record SiteBasis(SparseMatrix bySite, SparseMatrix byVertex) {
  /** Evaluates the basis at sites that are given as one array an axis. */
  public static SiteBasis of(Inversion net, double[][] sites, Job job) {
    int vertices = net.surface().mesh().vertexCount();
    SparseMatrix basis = SparseMatrix.build(sites[0].length, vertices, new Rows(net, sites), job);
    return new SiteBasis(basis, basis.transpose());
  }

  /**
   * Adds a vertex's row of ΦᵀWΦ: the energy of a spring of weight w between each site and the
   * surface.
   */
  public void addSprings(int vertex, double[] weights, SparseMatrix.Row target) {
    for (int k = byVertex.rowStart()[vertex]; k < byVertex.rowStart()[vertex + 1]; k++) {
      int site = byVertex.columns()[k];
      bySite.addRowTo(target, site, weights[site] * byVertex.values()[k]);
    }
  }

  /** Returns ΦᵀWf, the pull of those springs on the vertices of a level surface. */
  public double[] pull(double[] weights, double[] values, Job job) {
    double[] stretched = new double[values.length];
    Arrays.setAll(stretched, site -> weights[site] * values[site]);
    double[] pull = new double[byVertex.rowCount()];
    byVertex.multiply(stretched, pull, job);
    return pull;
  }

  private static final class Rows implements SparseMatrix.RowSource {
    private final Inversion net;
    private final double[][] sites;
    private final Inversion.Cursor cursor;
    private final ControlPatch patch = new ControlPatch();
    private final IntList vertices = new IntList();

    Rows(Inversion net, double[][] sites) {
      this.net = net;
      this.sites = sites;
      cursor = net.cursor();
    }

    @Override
    public SparseMatrix.RowSource forTask() {
      return new Rows(net, sites);
    }

    @Override
    public void fill(int site, SparseMatrix.Row row) {
      double[] place = new double[sites.length];
      Arrays.setAll(place, k -> sites[k][site]);
      cursor.moveTo(place);
      patch.loadBasis(net.surface().mesh(), cursor.triangle(), vertices);
      double[] values = new double[3 * vertices.size()];
      patch.evaluate(cursor.weight(0), cursor.weight(1), cursor.weight(2), values);
      for (int i = 0; i < vertices.size(); i++) {
        row.add(vertices.get(i), values[3 * i]);
      }
    }
  }
}
