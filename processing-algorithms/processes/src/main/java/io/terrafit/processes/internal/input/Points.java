package io.terrafit.processes.internal.input;

import io.terrafit.processes.internal.crs.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A batch of measurements, or the vertices of one line.
 *
 * @param columns x, y and the value; then the weight if there is one or a gradient follows; then
 *     the gradient's two parts
 */
record Points(double[][] columns) implements Places {
  static final int VALUE = 2;
  static final int WEIGHT = 3;
  static final int GRADIENT = 4;

  @Override
  public double[] x() {
    return columns[0];
  }

  @Override
  public double[] y() {
    return columns[1];
  }

  int size() {
    return x().length;
  }

  boolean hasGradients() {
    return columns.length > GRADIENT;
  }

  /** Returns an entry, or the fallback if the batch lacks the column. */
  double get(int column, int i, double fallback) {
    return column < columns.length ? columns[column][i] : fallback;
  }

  /** Gathers rows into batches, so that growing never copies all of them. */
  static final class Buffer {
    private static final int BATCH = 8192;

    private final List<Points> full = new ArrayList<>();
    private final double[][] open;
    private int size;

    Buffer(int width) {
      open = new double[width][BATCH];
    }

    void add(double[] row) {
      for (int column = 0; column < open.length; column++) {
        open[column][size] = row[column];
      }
      size++;
      if (size == BATCH) {
        close();
      }
    }

    /** Returns the rows added since the last call. */
    List<Points> drain() {
      close();
      List<Points> batches = List.copyOf(full);
      full.clear();
      return batches;
    }

    private void close() {
      if (size > 0) {
        full.add(
            new Points(
                Arrays.stream(open).map(c -> Arrays.copyOf(c, size)).toArray(double[][]::new)));
        size = 0;
      }
    }
  }
}
