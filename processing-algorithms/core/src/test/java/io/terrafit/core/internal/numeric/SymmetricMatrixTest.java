package io.terrafit.core.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.Job;
import io.terrafit.core.Monitor;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On a square lattice that is large enough for several runs and a border between them. */
class SymmetricMatrixTest {
  private static final Job JOB = Job.of(3, new Monitor() {});
  private static final int SIDE = 200;
  private static final int SIZE = SIDE * SIDE;
  private final SparseMatrix whole = SparseMatrix.build(SIZE, SIZE, SymmetricMatrixTest::row, JOB);
  private final SymmetricMatrix half = SymmetricMatrix.build(SIZE, SymmetricMatrixTest::row, JOB);

  private final double[] b = new Random(1).doubles(SIZE).toArray();

  @Test
  void multipliesAsTheWholeMatrixDoes() {
    double[] product = new double[SIZE];
    half.multiply(b, product, JOB);

    assertThat(product).containsExactly(times(whole, b), within(1e-12));
    assertThat(times(half.full(JOB), b)).containsExactly(product, within(1e-12));
  }

  @Test
  void aForwardSweepLeavesItsResidual() {
    double[] x = new double[SIZE];
    double[] residual = new double[SIZE];
    half.sweepForward(b, x, residual, JOB);
    ConjugateGradients.addMultiple(residual, 1, times(whole, x));

    assertThat(residual).containsExactly(b, within(1e-12));
  }

  @Test
  void aPairOfSweepsIsSymmetricAndTheSameOnAnyThreads() {
    double[] other = new Random(2).doubles(SIZE, -1, 1).toArray();

    assertThat(ConjugateGradients.dot(other, swept(b, JOB)))
        .isCloseTo(ConjugateGradients.dot(b, swept(other, JOB)), within(1e-9));
    assertThat(swept(b, JOB)).isEqualTo(swept(b, Job.onCallingThread()));
  }

  @Test
  void coarsensAsGalerkinDoes() {
    SparseMatrix.RowSource halving =
        (i, row) -> {
          row.add(i / 2, 0.75);
          row.add((i + SIDE) % SIZE / 2, 0.25);
        };
    Multigrid.Transfer transfer =
        new Multigrid.Transfer(SparseMatrix.build(SIZE, SIZE / 2, halving, JOB));
    double[] expected =
        times(transfer.restriction(), times(whole, times(transfer.prolongation(), b)));

    assertThat(times(half.coarsened(transfer, JOB).full(JOB), b))
        .containsExactly(expected, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void choleskySolvesItWhereverTheUnknownsLie(boolean onTheLattice) {
    int size = onTheLattice ? SIZE : 300;
    SparseMatrix matrix = SparseMatrix.build(size, size, (i, row) -> row(i, size, row), JOB);
    double[][] axes = new double[2][size];
    Arrays.setAll(axes[0], i -> onTheLattice ? i % SIDE : 0);
    Arrays.setAll(axes[1], i -> onTheLattice ? i / SIDE : 0);
    double[] x = new double[size];
    new SparseCholesky(matrix, axes, JOB).solve(b, x);

    assertThat(times(matrix, x)).containsExactly(Arrays.copyOf(b, size), within(1e-10));
  }

  @Test
  void choleskyRefusesAnIndefiniteMatrix() {
    SparseMatrix matrix = SparseMatrix.build(2, 2, (i, row) -> row.add(i, 0.5 - i), JOB);

    assertThatThrownBy(() -> new SparseCholesky(matrix, new double[1][2], JOB))
        .isInstanceOf(ArithmeticException.class);
  }

  private double[] swept(double[] right, Job job) {
    double[] x = new double[SIZE];
    half.sweepForward(right, x, new double[SIZE], job);
    half.sweepBackward(right, x, new double[SIZE], job);
    return x;
  }

  private static double[] times(SparseMatrix matrix, double[] vector) {
    double[] product = new double[matrix.rowCount()];
    matrix.multiply(vector, product, JOB);
    return product;
  }

  private static void row(int i, SparseMatrix.Row row) {
    row(i, SIZE, row);
  }

  /** Springs of uneven stiffness to the four neighbours, and a soft one to the ground. */
  private static void row(int i, int size, SparseMatrix.Row row) {
    row.add(i, 0.01);
    for (int other : new int[] {i - 1, i + 1, i - SIDE, i + SIDE}) {
      if (other >= 0 && other < size && (other / SIDE == i / SIDE || other % SIDE == i % SIDE)) {
        row.add(i, 1 + (i + other) % 7);
        row.add(other, -1 - (i + other) % 7);
      }
    }
  }
}
