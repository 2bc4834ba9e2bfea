package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Sums small dense matrices on vertices at most three edges apart into one symmetric matrix. */
public final class PlateAssembly {
  private static final int REACH = 3;

  private final int[] start;
  private final int[] columns;
  private final double[] values;
  private final double[] diagonal;

  /** Each vertex's place in the small matrix that is being added, or -1. */
  private final int[] local;

  private final LocalVertices touched = new LocalVertices();
  private double[] square = new double[0];

  public PlateAssembly(VertexGraph graph, Job job) {
    int count = graph.size();
    start = new int[count + 1];
    IntStream.Builder pattern = IntStream.builder();
    VertexGraph.Search search = graph.search();
    for (int row = 0; row < count; row++) {
      job.checkCancelled();
      start[row + 1] = start[row];
      int found = search.around(row, REACH);
      for (int i = 1; i < found; i++) {
        if (search.vertex(i) < row) {
          pattern.add(search.vertex(i));
          start[row + 1]++;
        }
      }
    }
    columns = pattern.build().toArray();
    values = new double[columns.length];
    diagonal = new double[count];
    local = new int[count];
    Arrays.fill(local, -1);
  }

  /** Adds a symmetric matrix, given row by row, on these vertices. */
  public void add(LocalVertices vertices, double[] matrix) {
    int size = vertices.size();
    for (int i = 0; i < size; i++) {
      local[vertices.vertex(i)] = i;
    }
    for (int i = 0; i < size; i++) {
      int row = vertices.vertex(i);
      diagonal[row] += matrix[i * size + i];
      for (int k = start[row]; k < start[row + 1]; k++) {
        int j = local[columns[k]];
        if (j >= 0) {
          values[k] += matrix[i * size + j];
        }
      }
    }
    for (int i = 0; i < size; i++) {
      local[vertices.vertex(i)] = -1;
    }
  }

  /** Adds factor × rrᵀ, where r is a row of a matrix. */
  public void addSquare(SparseMatrix rows, int row, double factor) {
    int from = rows.rowStart()[row];
    int size = rows.rowStart()[row + 1] - from;
    if (square.length < size * size) {
      square = new double[size * size];
    }
    touched.clear();
    for (int i = 0; i < size; i++) {
      touched.indexOf(rows.columns()[from + i]);
      for (int j = 0; j < size; j++) {
        square[i * size + j] = factor * rows.values()[from + i] * rows.values()[from + j];
      }
    }
    add(touched, square);
  }

  /** Returns the sum so far. It shares its arrays with this assembly. */
  public SymmetricMatrix matrix() {
    return new SymmetricMatrix(new SparseMatrix(diagonal.length, start, columns, values), diagonal);
  }
}
