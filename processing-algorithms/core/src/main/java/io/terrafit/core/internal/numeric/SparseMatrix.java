package io.terrafit.core.internal.numeric;

import io.terrafit.core.Job;
import java.util.Arrays;
import java.util.List;

/**
 * A matrix in compressed rows. Row r has the entries from {@code rowStart[r]} up to {@code
 * rowStart[r + 1]}, in no particular order. Nobody changes the arrays once it is built.
 */
public record SparseMatrix(int columnCount, int[] rowStart, int[] columns, double[] values) {
  /** Rows in one parallel task; fixed, so that results do not depend on the threads. */
  static final int BLOCK = 8192;

  /** Builds a matrix row by row, in parallel. */
  public static SparseMatrix build(int rowCount, int columnCount, RowSource source, Job job) {
    int[] rowStart = new int[rowCount + 1];
    List<Row> blocks =
        job.map(
            (rowCount + BLOCK - 1) / BLOCK,
            block -> {
              Row row = new Row();
              for (int r = block * BLOCK; r < Math.min(rowCount, (block + 1) * BLOCK); r++) {
                source.fill(r, row);
                rowStart[r + 1] = row.finish();
              }
              return row;
            });
    Arrays.setAll(rowStart, r -> r == 0 ? 0 : Math.addExact(rowStart[r - 1], rowStart[r]));
    int[] columns = new int[rowStart[rowCount]];
    double[] values = new double[columns.length];
    for (int block = 0; block < blocks.size(); block++) {
      Row rows = blocks.get(block);
      System.arraycopy(rows.columns, 0, columns, rowStart[block * BLOCK], rows.size);
      System.arraycopy(rows.values, 0, values, rowStart[block * BLOCK], rows.size);
    }
    return new SparseMatrix(columnCount, rowStart, columns, values);
  }

  public int rowCount() {
    return rowStart.length - 1;
  }

  /** Returns the product of one row and a vector. */
  public double dotRow(int row, double[] vector) {
    double sum = 0;
    for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
      sum += values[k] * vector[columns[k]];
    }
    return sum;
  }

  /** Sets {@code product} to this matrix times a vector. */
  public void multiply(double[] vector, double[] product, Job job) {
    job.forRanges(
        rowCount(),
        BLOCK,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            product[row] = dotRow(row, vector);
          }
        });
  }

  /** Adds a multiple of one row to a row being built. */
  public void addRowTo(Row target, int row, double factor) {
    for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
      target.add(columns[k], factor * values[k]);
    }
  }

  public SparseMatrix transpose() {
    int[] start = new int[columnCount + 1];
    for (int column : columns) {
      start[column + 1]++;
    }
    Arrays.setAll(start, c -> c == 0 ? 0 : start[c - 1] + start[c]);
    int[] next = start.clone();
    int[] rows = new int[columns.length];
    double[] moved = new double[columns.length];
    for (int row = 0; row < rowCount(); row++) {
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        int to = next[columns[k]]++;
        rows[to] = row;
        moved[to] = values[k];
      }
    }
    return new SparseMatrix(rowCount(), start, rows, moved);
  }

  /** Returns this matrix times another. */
  public SparseMatrix times(SparseMatrix other, Job job) {
    RowSource product =
        (row, target) -> {
          for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
            other.addRowTo(target, columns[k], values[k]);
          }
        };
    return build(rowCount(), other.columnCount, product, job);
  }

  /** Returns a weighted sum of matrices that were built with the same entries in the same order. */
  public static SparseMatrix sum(List<SparseMatrix> alike, double... weights) {
    SparseMatrix first = alike.get(0);
    double[] sum = new double[first.values.length];
    for (int m = 0; m < alike.size(); m++) {
      double[] values = alike.get(m).values;
      for (int k = 0; k < sum.length; k++) {
        sum[k] += weights[m] * values[k];
      }
    }
    return new SparseMatrix(first.columnCount, first.rowStart, first.columns, sum);
  }

  /** Returns the main diagonal. */
  public double[] diagonal() {
    double[] diagonal = new double[rowCount()];
    for (int row = 0; row < diagonal.length; row++) {
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        diagonal[row] += columns[k] == row ? values[k] : 0;
      }
    }
    return diagonal;
  }

  /** Says what a matrix's rows hold. Several threads call it at once. */
  @FunctionalInterface
  public interface RowSource {
    void fill(int row, Row target);
  }

  /** The row being built; entries added to the same column are summed. */
  public static final class Row {
    private int[] columns = new int[256];
    private double[] values = new double[256];
    private int start;
    private int size;

    /** An open hash table from column to position plus one; earlier rows' entries count as free. */
    private int[] slots = new int[256];

    private Row() {}

    public void add(int column, double value) {
      int slot = slot(column);
      if (slots[slot] > start) {
        values[slots[slot] - 1] += value;
        return;
      }
      if (size == columns.length) {
        columns = Arrays.copyOf(columns, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      columns[size] = column;
      values[size] = value;
      size++;
      slots[slot] = size;
      if (4 * (size - start) > slots.length) {
        slots = new int[4 * slots.length];
        for (int k = start; k < size; k++) {
          slots[slot(columns[k])] = k + 1;
        }
      }
    }

    private int slot(int column) {
      int mask = slots.length - 1;
      int slot = column * 0x9E3779B1 >>> 8 & mask;
      while (slots[slot] > start && columns[slots[slot] - 1] != column) {
        slot = slot + 1 & mask;
      }
      return slot;
    }

    private int finish() {
      int length = size - start;
      start = size;
      return length;
    }
  }
}
