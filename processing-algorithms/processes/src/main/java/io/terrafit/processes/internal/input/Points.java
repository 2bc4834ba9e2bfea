package io.terrafit.processes.internal.input;

import io.terrafit.core.internal.store.SpillStore;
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

    private final List<StoredPoints> full = new ArrayList<>();
    private final SpillStore spill;
    private double[][] open;
    private int size;

    Buffer(int width, SpillStore spill) {
      this.spill = spill;
      open = new double[width][BATCH];
    }

    void add(double[] row) {
      for (int column = 0; column < open.length; column++) {
        open[column][size] = row[column];
      }
      advance();
    }

    /** Adds a row to a buffer of three columns. */
    void add(double x, double y, double value) {
      open[0][size] = x;
      open[1][size] = y;
      open[VALUE][size] = value;
      advance();
    }

    /** Returns the rows added since the last call. */
    List<StoredPoints> drain() {
      if (size > 0) {
        Arrays.setAll(open, column -> Arrays.copyOf(open[column], size));
        close();
      }
      List<StoredPoints> batches = new ArrayList<>(full);
      full.clear();
      return batches;
    }

    private void advance() {
      size++;
      if (size == BATCH) {
        close();
      }
    }

    private void close() {
      full.add(new StoredPoints(new Points(open), spill));
      open = new double[open.length][BATCH];
      size = 0;
    }
  }
}
