package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.IntList;
import io.terrafit.core.internal.numeric.Multigrid;
import io.terrafit.core.internal.numeric.Multigrid.Transfer;
import io.terrafit.core.internal.numeric.SparseMatrix;
import io.terrafit.core.internal.numeric.SymmetricMatrix;
import io.terrafit.core.internal.spatial.ZOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Keeps about a quarter of a level's vertices and interpolates the others from them. The weights
 * reproduce linear functions, which cost no bending energy; multigrid stalls without that.
 */
public final class VertexCoarsening {
  /** A vertex whose weights add up to more than this in size is kept instead. */
  private static final double MOST_WEIGHT = 3;

  /** Up to this size a level is factored. */
  private static final int DIRECT = 1000;

  private final Level fine;
  private final LocalChart chart;

  /** The kept vertex that each vertex is or lies next to. */
  private final int[] owners;

  private final IntList sources = new IntList();
  private double[] offsets = new double[0];
  private double[] weights = new double[0];

  /** Coarsens a level, keeping the stiffest vertices: the sites, and where the mesh is finest. */
  private VertexCoarsening(Level fine, double[] stiffness) {
    this.fine = fine;
    int count = fine.vertices().length;
    chart = new LocalChart(fine.domain());

    owners = new int[count];
    chooseOwners(stiffness);
  }

  /** Returns an approximate inverse, in linear time, of a plate's matrix on a net's vertices. */
  public static Multigrid multigrid(SymmetricMatrix matrix, Inversion net, Job job) {
    int[] all = IntStream.range(0, matrix.size()).toArray();
    ControlMesh mesh = net.surface().mesh();
    SparseMatrix.RowSource neighbours =
        (vertex, row) -> {
          Star star = new Star().around(mesh, vertex);
          for (int j = 0; j < star.size(); j++) {
            row.add(star.neighbour(j), 1);
          }
        };
    Level level =
        new Level(
            net.domain(),
            net.surface(),
            all,
            SparseMatrix.build(all.length, all.length, neighbours, job));
    List<SymmetricMatrix> matrices = new ArrayList<>(List.of(matrix));
    List<Transfer> transfers = new ArrayList<>();
    SymmetricMatrix last = matrix;
    while (last.size() > DIRECT) {
      job.checkCancelled();
      Result coarser = new VertexCoarsening(level, last.diagonal()).result(job);
      if (coarser.level.vertices.length == last.size()) {
        break;
      }
      level = coarser.level;
      last = last.coarsened(coarser.transfer, job);
      transfers.add(coarser.transfer);
      matrices.add(last);
    }
    return new Multigrid(matrices, new Multigrid.Hierarchy(transfers, level.axes()), 1, job);
  }

  private void chooseOwners(double[] stiffness) {
    long[] keys = new long[owners.length];
    // Rounded to a few bits, so that rounding noise cannot change the order.
    Arrays.setAll(keys, v -> (Long.MAX_VALUE - Double.doubleToLongBits(stiffness[v])) >>> 50);
    Arrays.fill(owners, -1);
    SparseMatrix graph = fine.graph();
    for (int vertex : ZOrder.sort(keys)) {
      if (owners[vertex] < 0) {
        owners[vertex] = vertex;
        for (int k = graph.rowStart()[vertex]; k < graph.rowStart()[vertex + 1]; k++) {
          int other = graph.columns()[k];
          if (owners[other] < 0
              || fine.squaredDistance(other, vertex) < fine.squaredDistance(other, owners[other])) {
            owners[other] = vertex;
          }
        }
      }
    }
  }

  /** Looks one edge away, and then two, for kept vertices that surround this one. */
  private boolean interpolate(int vertex) {
    chart.centreAt(fine.net().point(fine.vertices()[vertex]));
    sources.clear();
    sources.include(owners[vertex]);
    addOwnersAround(vertex);
    if (sources.size() >= 3 && fitPlane() <= MOST_WEIGHT) {
      return true;
    }
    for (int k = fine.graph.rowStart()[vertex]; k < fine.graph.rowStart()[vertex + 1]; k++) {
      addOwnersAround(fine.graph.columns()[k]);
    }
    return sources.size() >= 3 && fitPlane() <= MOST_WEIGHT;
  }

  private void addOwnersAround(int vertex) {
    for (int k = fine.graph.rowStart()[vertex]; k < fine.graph.rowStart()[vertex + 1]; k++) {
      sources.include(owners[fine.graph.columns()[k]]);
    }
  }

  /** Sets the weights of a plane fitted by inverse distance, and returns the sum of their sizes. */
  private double fitPlane() {
    int size = sources.size();
    if (weights.length < size) {
      weights = new double[size];
      offsets = new double[2 * size];
    }
    double total = 0;
    double meanX = 0;
    double meanY = 0;
    for (int i = 0; i < size; i++) {
      double x = chart.along(0, fine.net(), fine.vertices()[sources.get(i)]);
      double y = chart.along(1, fine.net(), fine.vertices()[sources.get(i)]);
      offsets[2 * i] = x;
      offsets[2 * i + 1] = y;
      double squared = x * x + y * y;
      weights[i] = 1 / (squared * squared);
      total += weights[i];
      meanX += weights[i] * x;
      meanY += weights[i] * y;
    }
    meanX /= total;
    meanY /= total;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < size; i++) {
      weights[i] /= total;
      offsets[2 * i] -= meanX;
      offsets[2 * i + 1] -= meanY;
      xx += weights[i] * offsets[2 * i] * offsets[2 * i];
      xy += weights[i] * offsets[2 * i] * offsets[2 * i + 1];
      yy += weights[i] * offsets[2 * i + 1] * offsets[2 * i + 1];
    }
    double determinant = xx * yy - xy * xy;
    if (!(determinant > 1e-8 * (xx + yy) * (xx + yy))) {
      return Double.POSITIVE_INFINITY;
    }
    double tiltX = (xy * meanY - yy * meanX) / determinant;
    double tiltY = (xy * meanX - xx * meanY) / determinant;
    double sizes = 0;
    for (int i = 0; i < size; i++) {
      weights[i] *= 1 + tiltX * offsets[2 * i] + tiltY * offsets[2 * i + 1];
      sizes += Math.abs(weights[i]);
    }
    return sizes;
  }

  private void fillRow(int vertex, SparseMatrix.Row row) {
    if (owners[vertex] == vertex || !interpolate(vertex)) {
      owners[vertex] = vertex;
      row.add(vertex, 1);
    } else {
      for (int i = 0; i < sources.size(); i++) {
        row.add(sources.get(i), weights[i]);
      }
    }
  }

  /** Returns the coarser level and the interpolation from it. */
  private Result result(Job job) {
    int count = owners.length;
    // In order, on one thread, since a vertex that has to be kept serves those after it.
    SparseMatrix fromKept = SparseMatrix.build(count, count, this::fillRow, Job.onCallingThread());
    int[] kept = IntStream.range(0, count).filter(v -> owners[v] == v).toArray();
    int[] index = new int[count];
    for (int i = 0; i < kept.length; i++) {
      index[kept[i]] = i;
    }
    int[] columns = Arrays.stream(fromKept.columns()).map(v -> index[v]).toArray();
    SparseMatrix groups =
        SparseMatrix.build(count, kept.length, (v, row) -> row.add(index[owners[v]], 1), job);
    SparseMatrix touching = groups.transpose().times(fine.graph.times(groups, job), job);
    return new Result(
        new Level(
            fine.domain,
            fine.net,
            Arrays.stream(kept).map(v -> fine.vertices[v]).toArray(),
            touching),
        new Transfer(
            new SparseMatrix(kept.length, fromKept.rowStart(), columns, fromKept.values())));
  }

  /** A coarser level, and the matrix that takes its values to the finer one. */
  private record Result(Level level, Transfer transfer) {}

  /**
   * Some vertices of a control net, and a matrix that has an entry for each two neighbours among
   * them.
   */
  private record Level(SiteDomain domain, LoopSurface net, int[] vertices, SparseMatrix graph) {
    double squaredDistance(int a, int b) {
      double sum = 0;
      for (int k = 0; k < domain.dimension(); k++) {
        double step = net.control(vertices[a], k) - net.control(vertices[b], k);
        sum += step * step;
      }
      return sum;
    }

    /** Returns the places, one array an axis. */
    double[][] axes() {
      return IntStream.range(0, domain.dimension())
          .mapToObj(k -> Arrays.stream(vertices).mapToDouble(v -> net.control(v, k)).toArray())
          .toArray(double[][]::new);
    }
  }
}
