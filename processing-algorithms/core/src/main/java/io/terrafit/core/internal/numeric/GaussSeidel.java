package io.terrafit.core.internal.numeric;

import io.terrafit.core.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gauss-Seidel sweeps over a symmetric matrix. Blocks of rows that share no unknown run in
 * parallel, so a sweep is an exact one in a fixed order, whatever the threads.
 */
public final class GaussSeidel {
  private static final int BLOCK = 4096;

  private final SparseMatrix matrix;
  private final double[] inverseDiagonal;

  /** Groups of blocks that do not touch each other. */
  private final List<int[]> colours = new ArrayList<>();

  public GaussSeidel(SparseMatrix matrix) {
    this.matrix = matrix;
    inverseDiagonal = Arrays.stream(matrix.diagonal()).map(entry -> 1 / entry).toArray();
    int[] colour = new int[(matrix.rowCount() + BLOCK - 1) / BLOCK];
    for (int block = 0; block < colour.length; block++) {
      BitSet taken = new BitSet();
      int first = block * BLOCK;
      for (int k = matrix.rowStart()[first]; k < matrix.rowStart()[end(block)]; k++) {
        if (matrix.columns()[k] < first) {
          taken.set(colour[matrix.columns()[k] / BLOCK]);
        }
      }
      colour[block] = taken.nextClearBit(0);
    }
    for (int c : Arrays.stream(colour).distinct().toArray()) {
      colours.add(IntStream.range(0, colour.length).filter(block -> colour[block] == c).toArray());
    }
  }

  /** Relaxes every unknown of Ax = b once. */
  public void forward(double[] b, double[] x, Job job) {
    for (int[] blocks : colours) {
      job.forEach(blocks.length, i -> relax(b, x, blocks[i] * BLOCK, end(blocks[i]), 1));
    }
  }

  /** Relaxes every unknown once, in the opposite order, which makes a pair of sweeps symmetric. */
  public void backward(double[] b, double[] x, Job job) {
    for (int c = colours.size() - 1; c >= 0; c--) {
      int[] blocks = colours.get(c);
      job.forEach(blocks.length, i -> relax(b, x, end(blocks[i]) - 1, blocks[i] * BLOCK - 1, -1));
    }
  }

  /** Sweeps until both the relative change of x and the relative residual are within tolerance. */
  public Convergence solve(double[] b, double[] x, double tolerance, int maxSweeps, Job job) {
    double[] before = new double[x.length];
    double[] image = new double[x.length];
    double worst = Double.POSITIVE_INFINITY;
    int sweeps = 0;
    while (worst > tolerance && sweeps < maxSweeps) {
      System.arraycopy(x, 0, before, 0, x.length);
      forward(b, x, job);
      matrix.multiply(x, image, job);
      worst = Math.max(relativeDistance(before, x), relativeDistance(image, b));
      sweeps++;
    }
    return new Convergence(sweeps, worst, tolerance);
  }

  private void relax(double[] b, double[] x, int first, int stop, int step) {
    for (int row = first; row != stop; row += step) {
      x[row] += (b[row] - matrix.dotRow(row, x)) * inverseDiagonal[row];
    }
  }

  private int end(int block) {
    return Math.min(matrix.rowCount(), (block + 1) * BLOCK);
  }

  private static double relativeDistance(double[] vector, double[] reference) {
    double squares = 0;
    for (int i = 0; i < vector.length; i++) {
      squares += (vector[i] - reference[i]) * (vector[i] - reference[i]);
    }
    return squares == 0 ? 0 : Math.sqrt(squares / ConjugateGradients.dot(reference, reference));
  }
}
