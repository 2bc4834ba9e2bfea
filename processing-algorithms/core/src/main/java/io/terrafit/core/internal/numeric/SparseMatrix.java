package io.terrafit.core.internal.numeric;

import io.terrafit.core.Job;
import java.util.Arrays;
import java.util.List;

/**
 * A matrix in compressed rows. Row r has the entries from {@code rowStart[r]} up to {@code
 * rowStart[r + 1]}, in no particular order. Nobody changes the arrays once it is built.
 */
public record SparseMatrix(int columnCount, int[] rowStart, int[] columns, double[] values) {
  /** The rows that are worth a task of their own. */
  static final int BLOCK = 8192;

  /** Each task that builds rows takes scratch space as long as a row, so there are few. */
  private static final int MOST_BUILDERS = 8;

  /** Builds a matrix row by row, in parallel. */
  public static SparseMatrix build(int rowCount, int columnCount, RowSource source, Job job) {
    int length = Math.max(BLOCK / 4, rowCount / MOST_BUILDERS + 1);
    int[] rowStart = new int[rowCount + 1];
    List<SparseMatrix> blocks =
        job.map(
            (rowCount + length - 1) / length,
            block ->
                rows(
                    block * length,
                    Math.min(length, rowCount - block * length),
                    columnCount,
                    source.forTask(),
                    job));
    int size =
        Math.toIntExact(blocks.stream().mapToLong(block -> block.rowStart[block.rowCount()]).sum());
    int[] columns = new int[size];

    for (int b = 0; b < blocks.size(); b++) {
      SparseMatrix block = blocks.get(b);
      int first = rowStart[b * length];
      for (int row = 1; row <= block.rowCount(); row++) {
        rowStart[b * length + row] = first + block.rowStart[row];
      }
      System.arraycopy(block.columns, 0, columns, first, block.rowStart[block.rowCount()]);
      blocks.set(b, new SparseMatrix(columnCount, block.rowStart, null, block.values));
    }
    // Only now that the blocks' columns are garbage, since this is the peak of a fit's memory.
    double[] values = new double[size];
    for (int b = 0; b < blocks.size(); b++) {
      int count = blocks.get(b).rowStart[blocks.get(b).rowCount()];
      System.arraycopy(blocks.get(b).values, 0, values, rowStart[b * length], count);
    }
    return new SparseMatrix(columnCount, rowStart, columns, values);
  }

  /** Returns some successive rows, in arrays with room to spare. */
  private static SparseMatrix rows(
      int first, int count, int columnCount, RowSource source, Job job) {
    Row row = new Row(columnCount);
    int[] start = new int[count + 1];
    int[] columns = new int[4 * count];
    double[] values = new double[columns.length];
    for (int i = 0; i < count; i++) {
      if (i % BLOCK == 0) {
        job.checkCancelled();
      }
      source.fill(first + i, row);
      start[i + 1] = start[i] + row.size;
      if (start[i + 1] > columns.length) {
        // The rows so far tell how long the rest will be.
        columns = Arrays.copyOf(columns, (int) (1.08 * start[i + 1] * count / (i + 1)));
        values = Arrays.copyOf(values, columns.length);
      }
      row.moveTo(columns, values, start[i]);
    }
    return new SparseMatrix(columnCount, start, columns, values);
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
    Arrays.fill(product, 0);
    addProduct(vector, 1, product, job);
  }

  /** Adds a multiple of one row to a row being built. */
  public void addRowTo(Row target, int row, double factor) {
    int size = target.size;
    for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
      size = target.add(size, columns[k], factor * values[k]);
    }
    target.size = size;
  }

  /** Adds a multiple of this matrix times a vector to another. */
  public void addProduct(double[] vector, double factor, double[] sum, Job job) {
    job.forRanges(
        rowCount(),
        BLOCK,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            sum[row] += factor * dotRow(row, vector);
          }
        });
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

  /** Says what a matrix's rows hold. */
  @FunctionalInterface
  public interface RowSource {
    void fill(int row, Row target);

    /**
     * Returns the source that one of several parallel tasks calls; a copy if it has scratch space.
     */
    default RowSource forTask() {
      return this;
    }
  }

  /** The row being built; entries added to the same column are summed. */
  public static final class Row {
    private final double[] sums;

    /** 1 for the columns that are listed. */
    private final byte[] listed;

    private final int[] columns;
    private int size;

    private Row(int columnCount) {
      sums = new double[columnCount];
      listed = new byte[columnCount];
      columns = new int[columnCount + 1];
    }

    public void add(int column, double value) {
      size = add(size, column, value);
    }

    /** Has no branch, since whether a column is new cannot be predicted. */
    private int add(int count, int column, double value) {
      int grown = count + 1 - listed[column];
      columns[count] = column;
      listed[column] = 1;
      sums[column] += value;
      return grown;
    }

    /** Drops the entries from a column on, and returns the one that was in that column. */
    double truncate(int limit) {
      double atLimit = sums[limit];
      int kept = 0;
      for (int i = 0; i < size; i++) {
        int column = columns[i];
        int keep = column - limit >>> 31;
        columns[kept] = column;
        listed[column] = 0;
        sums[column] = keep == 0 ? 0 : sums[column];
        kept += keep;
      }
      size = kept;
      return atLimit;
    }

    private void moveTo(int[] allColumns, double[] allValues, int at) {
      for (int i = 0; i < size; i++) {
        int column = columns[i];
        allColumns[at + i] = column;
        allValues[at + i] = sums[column];
        sums[column] = 0;
        listed[column] = 0;
      }
      size = 0;
    }
  }
}
