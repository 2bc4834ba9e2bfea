package io.terrafit.core.internal.numeric;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.SparseMatrix.Row;
import io.terrafit.core.internal.numeric.SparseMatrix.RowSource;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A sparse symmetric matrix that stores each pair of entries once, so that a product or a
 * Gauss-Seidel sweep reads half as much memory. Immutable.
 *
 * <p>The unknowns, which should be numbered along a space-filling curve, fall into a few runs.
 * Those that touch an earlier run form the border, and are swept last. The rest of each run touches
 * no other, so the runs are swept in parallel, and the sweep is an exact one in a fixed order
 * whatever the threads. A pair of entries belongs to the row that is swept later.
 */
public final class SymmetricMatrix {
  /** More runs would lengthen the border, which only one thread sweeps. */
  private static final int MOST_RUNS = 8;

  private final SparseMatrix half;
  private final double[] diagonal;

  /** The rows of each run without those of the border, and then the border. */
  private final int[][] runs;

  private SymmetricMatrix(SparseMatrix half, double[] diagonal, int[][] runs) {
    this.half = half;
    this.diagonal = diagonal;
    this.runs = runs;
  }

  /** Builds a matrix row by row, in parallel. What lies right of the diagonal may be left out. */
  public static SymmetricMatrix build(int size, RowSource source, Job job) {
    double[] diagonal = new double[size];
    SparseMatrix below = SparseMatrix.build(size, size, new Below(source, diagonal), job);
    int count = Math.max(1, Math.min(MOST_RUNS, Integer.highestOneBit(size / SparseMatrix.BLOCK)));
    int length = size / count + 1;
    boolean[] border = new boolean[size];
    int[][] runs = new int[count + 1][];
    job.forEach(
        count,
        run ->
            runs[run] = innerRows(below, run * length, Math.min(size, (run + 1) * length), border));
    runs[count] = IntStream.range(length, size).filter(row -> border[row]).toArray();
    return new SymmetricMatrix(count == 1 ? below : movedToBorder(below, border), diagonal, runs);
  }

  /** Marks the rows of a run that lie on the border, and returns the others. */
  private static int[] innerRows(SparseMatrix below, int from, int to, boolean[] border) {
    int[] inner = new int[to - from];
    int count = 0;
    for (int row = from; row < to; row++) {
      for (int k = below.rowStart()[row]; k < below.rowStart()[row + 1]; k++) {
        border[row] |= below.columns()[k] < from;
      }
      inner[count] = row;
      count += border[row] ? 0 : 1;
    }
    return Arrays.copyOf(inner, count);
  }

  /** Gives the entries between an inner row and the border to the border's rows. */
  private static SparseMatrix movedToBorder(SparseMatrix below, boolean[] border) {
    int[] start = below.rowStart();
    int[] columns = below.columns();
    int[] free = new int[start.length];
    for (int row = 0; row < border.length; row++) {
      for (int k = start[row]; k < start[row + 1]; k++) {
        free[1 + (border[columns[k]] && !border[row] ? columns[k] : row)]++;
      }
    }
    for (int row = 0; row < border.length; row++) {
      free[row + 1] += free[row];
    }
    SparseMatrix moved =
        new SparseMatrix(
            border.length, free.clone(), new int[columns.length], new double[columns.length]);
    for (int row = 0; row < border.length; row++) {
      for (int k = start[row]; k < start[row + 1]; k++) {
        int owner = border[columns[k]] && !border[row] ? columns[k] : row;
        int at = free[owner]++;
        moved.columns()[at] = row + columns[k] - owner;
        moved.values()[at] = below.values()[k];
      }
    }
    return moved;
  }

  /** Returns a weighted sum of matrices that were built with the same entries in the same order. */
  public static SymmetricMatrix sum(List<SymmetricMatrix> alike, double... weights) {
    SymmetricMatrix first = alike.get(0);
    double[] values = new double[first.half.values().length];
    double[] diagonal = new double[first.size()];
    for (int m = 0; m < alike.size(); m++) {
      ConjugateGradients.addMultiple(values, weights[m], alike.get(m).half.values());
      ConjugateGradients.addMultiple(diagonal, weights[m], alike.get(m).diagonal);
    }
    return new SymmetricMatrix(
        new SparseMatrix(first.size(), first.half.rowStart(), first.half.columns(), values),
        diagonal,
        first.runs);
  }

  public int size() {
    return diagonal.length;
  }

  public double[] diagonal() {
    return diagonal.clone();
  }

  /** Returns the sum of the squares of all entries. */
  public double squaredNorm() {
    return ConjugateGradients.dot(diagonal, diagonal)
        + 2 * ConjugateGradients.dot(half.values(), half.values());
  }

  /** Returns the matrix with both halves stored. */
  public SparseMatrix full(Job job) {
    SparseMatrix mirrored = half.transpose();
    RowSource rows =
        (row, target) -> {
          half.addRowTo(target, row, 1);
          target.add(row, diagonal[row]);
          mirrored.addRowTo(target, row, 1);
        };
    return SparseMatrix.build(size(), size(), rows, job);
  }

  /** Returns Galerkin's coarse matrix PᵀAP, as M + Mᵀ with M made of the stored half of A. */
  public SymmetricMatrix coarsened(Multigrid.Transfer transfer, Job job) {
    SparseMatrix prolongation = transfer.prolongation();
    SparseMatrix restriction = transfer.restriction();
    // Without the product AP, which would take as much memory as A.
    RowSource rows =
        (row, target) -> {
          for (int m = restriction.rowStart()[row]; m < restriction.rowStart()[row + 1]; m++) {
            int fine = restriction.columns()[m];
            double weight = restriction.values()[m];
            prolongation.addRowTo(target, fine, weight * diagonal[fine] / 2);
            for (int k = half.rowStart()[fine]; k < half.rowStart()[fine + 1]; k++) {
              prolongation.addRowTo(target, half.columns()[k], weight * half.values()[k]);
            }
          }
        };
    int size = prolongation.columnCount();
    SparseMatrix coarse = SparseMatrix.build(size, size, rows, job);
    SparseMatrix mirrored = coarse.transpose();
    return build(
        size,
        (row, target) -> {
          coarse.addRowTo(target, row, 1);
          mirrored.addRowTo(target, row, 1);
        },
        job);
  }

  /** Sets {@code product} to this matrix times a vector. */
  public void multiply(double[] vector, double[] product, Job job) {
    inOrder(rows -> multiply(rows, vector, product), job);
  }

  /**
   * Sets x by a Gauss-Seidel sweep over Ax = b from zero, and {@code residual}, which may be b, to
   * b - Ax.
   */
  public void sweepForward(double[] b, double[] x, double[] residual, Job job) {
    inOrder(rows -> sweepForward(rows, b, x, residual), job);
  }

  /** Improves x by a sweep in the opposite order, which makes a pair of sweeps symmetric. */
  public void sweepBackward(double[] b, double[] x, double[] scratch, Job job) {
    System.arraycopy(b, 0, scratch, 0, size());
    sweepBackward(runs[runs.length - 1], scratch, x);
    job.forEach(runs.length - 1, run -> sweepBackward(runs[run], scratch, x));
  }

  private void inOrder(Consumer<int[]> pass, Job job) {
    job.forEach(runs.length - 1, run -> pass.accept(runs[run]));
    pass.accept(runs[runs.length - 1]);
  }

  private void multiply(int[] rows, double[] vector, double[] product) {
    int[] start = half.rowStart();
    int[] columns = half.columns();
    double[] values = half.values();
    for (int row : rows) {
      double own = vector[row];
      double sum = diagonal[row] * own;
      for (int k = start[row]; k < start[row + 1]; k++) {
        sum += values[k] * vector[columns[k]];
        product[columns[k]] += values[k] * own;
      }
      product[row] = sum;
    }
  }

  private void sweepForward(int[] rows, double[] b, double[] x, double[] residual) {
    for (int row : rows) {
      x[row] = 1 / diagonal[row] * (b[row] - half.dotRow(row, x));
      residual[row] = 0;
      subtractColumn(row, x[row], residual);
    }
  }

  private void sweepBackward(int[] rows, double[] rest, double[] x) {
    for (int i = rows.length - 1; i >= 0; i--) {
      int row = rows[i];
      x[row] = 1 / diagonal[row] * (rest[row] - half.dotRow(row, x));
      subtractColumn(row, x[row], rest);
    }
  }

  /**
   * Takes what an unknown contributes to the rows that are swept before it off their right sides.
   */
  private void subtractColumn(int unknown, double value, double[] right) {
    int[] columns = half.columns();
    double[] values = half.values();
    for (int k = half.rowStart()[unknown]; k < half.rowStart()[unknown + 1]; k++) {
      right[columns[k]] -= values[k] * value;
    }
  }

  /** What another source has left of the diagonal; the diagonal is put aside. */
  private record Below(RowSource source, double[] diagonal) implements RowSource {
    @Override
    public void fill(int row, Row target) {
      source.fill(row, target);
      diagonal[row] = target.truncate(row);
    }

    @Override
    public RowSource forTask() {
      return new Below(source.forTask(), diagonal);
    }
  }
}
