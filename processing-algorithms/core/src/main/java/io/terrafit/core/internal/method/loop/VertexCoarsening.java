package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.SparseMatrix;
import io.terrafit.core.internal.spatial.ZOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Keeps about a quarter of a level's vertices and interpolates the others from them. The weights
 * reproduce linear functions, which cost no bending energy; multigrid stalls without that.
 */
public final class VertexCoarsening {
  /** A vertex whose weights add up to more than this in size is kept instead. */
  private static final double MOST_WEIGHT = 3;

  private static final int FARTHEST_REACH = 2;

  private final Level fine;
  private final LocalChart chart;
  private final VertexGraph.Search search;

  /** The kept vertex that each vertex is or lies next to. */
  private final int[] owners;

  private final LocalVertices sources = new LocalVertices();
  private double[] offsets = new double[0];
  private double[] weights = new double[0];

  private final int[] rowStart;
  private int[] columns;
  private double[] values;

  /** Coarsens a level, keeping the stiffest vertices: the sites, and where the mesh is finest. */
  VertexCoarsening(Level fine, double[] stiffness, Job job) {
    this.fine = fine;
    int count = fine.graph().size();
    chart = new LocalChart(fine.domain());
    search = fine.graph().search();
    owners = new int[count];
    chooseOwners(stiffness);
    rowStart = new int[count + 1];
    columns = new int[4 * count];
    values = new double[4 * count];
    for (int vertex = 0; vertex < count; vertex++) {
      job.checkCancelled();
      if (owners[vertex] == vertex || !interpolate(vertex)) {
        owners[vertex] = vertex;
        sources.clear();
        sources.indexOf(vertex);
        reserve();
        weights[0] = 1;
      }
      appendRow(vertex);
    }
  }

  private void chooseOwners(double[] stiffness) {
    long[] keys = new long[owners.length];
    // Rounded to a few bits, so that rounding noise cannot change the order.
    Arrays.setAll(keys, v -> (Long.MAX_VALUE - Double.doubleToLongBits(stiffness[v])) >>> 50);
    Arrays.fill(owners, -1);
    VertexGraph graph = fine.graph();
    for (int vertex : ZOrder.sort(keys)) {
      if (owners[vertex] < 0) {
        owners[vertex] = vertex;
        for (int k = graph.start()[vertex]; k < graph.start()[vertex + 1]; k++) {
          int other = graph.neighbours()[k];
          if (owners[other] < 0
              || fine.squaredDistance(other, vertex) < fine.squaredDistance(other, owners[other])) {
            owners[other] = vertex;
          }
        }
      }
    }
  }

  /** Looks ever farther for kept vertices that surround this one. */
  private boolean interpolate(int vertex) {
    chart.centreAt(fine.net(), fine.vertices()[vertex]);
    for (int reach = 1; reach <= FARTHEST_REACH; reach++) {
      sources.clear();
      int found = search.around(vertex, reach);
      for (int i = 0; i < found; i++) {
        sources.indexOf(owners[search.vertex(i)]);
      }
      if (sources.size() >= 3 && fitPlane() <= MOST_WEIGHT) {
        return true;
      }
    }
    return false;
  }

  /** Sets the weights of a plane fitted by inverse distance, and returns the sum of their sizes. */
  private double fitPlane() {
    reserve();
    int size = sources.size();
    double total = 0;
    double meanX = 0;
    double meanY = 0;
    for (int i = 0; i < size; i++) {
      double x = chart.along(0, fine.net(), fine.vertices()[sources.vertex(i)]);
      double y = chart.along(1, fine.net(), fine.vertices()[sources.vertex(i)]);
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

  private void reserve() {
    if (weights.length < sources.size()) {
      weights = new double[sources.size()];
      offsets = new double[2 * sources.size()];
    }
  }

  private void appendRow(int vertex) {
    int at = rowStart[vertex];
    rowStart[vertex + 1] = at + sources.size();
    if (rowStart[vertex + 1] > columns.length) {
      columns = Arrays.copyOf(columns, rowStart[vertex + 1] * 3 / 2);
      values = Arrays.copyOf(values, columns.length);
    }
    for (int i = 0; i < sources.size(); i++) {
      columns[at + i] = sources.vertex(i);
      values[at + i] = weights[i];
    }
  }

  /** Returns the coarser level and the interpolation from it. */
  Result result() {
    int[] kept = IntStream.range(0, owners.length).filter(v -> owners[v] == v).toArray();
    int[] index = new int[owners.length];
    for (int i = 0; i < kept.length; i++) {
      index[kept[i]] = i;
    }
    int length = rowStart[owners.length];
    Level coarse =
        new Level(
            fine.domain(),
            fine.net(),
            Arrays.stream(kept).map(v -> fine.vertices()[v]).toArray(),
            fine.graph().merged(Arrays.stream(owners).map(v -> index[v]).toArray(), kept.length));
    return new Result(
        coarse,
        new SparseMatrix(
            kept.length,
            rowStart,
            Arrays.stream(columns, 0, length).map(v -> index[v]).toArray(),
            Arrays.copyOf(values, length)));
  }

  /** A coarser level, and the matrix that takes its values to the finer one. */
  record Result(Level level, SparseMatrix interpolation) {}

  /** Some vertices of a control net, and who neighbours whom among them. */
  public record Level(SiteDomain domain, LoopSurface net, int[] vertices, VertexGraph graph) {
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
