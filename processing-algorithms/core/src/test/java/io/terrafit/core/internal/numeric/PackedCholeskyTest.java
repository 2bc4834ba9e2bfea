package io.terrafit.core.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

class PackedCholeskyTest {
  @Property(seed = "1", tries = 40)
  void agreesWithElimination(@ForAll @IntRange(min = 1, max = 23) int order, @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(order, random);
    DMatrixRMaj b = RandomMatrices_DDRM.rectangle(order, 1, random);
    DMatrixRMaj expected = new DMatrixRMaj(order, 1);
    CommonOps_DDRM.solve(matrix, b, expected);
    double[] cells = packed(matrix);

    assertThat(PackedCholesky.factorize(cells, order)).isTrue();
    PackedCholesky.solveLower(cells, order, b.data);
    PackedCholesky.solveUpper(cells, order, b.data);

    assertThat(b.data).containsExactly(expected.data, within(1e-10));
  }

  @Property(seed = "1", tries = 30)
  void refusesWhatIsNotPositiveDefinite(
      @ForAll @IntRange(min = 1, max = 9) int order, @ForAll @IntRange(max = 8) int spoilt) {
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(order, new Random(1));
    matrix.set(spoilt % order, spoilt % order, 0);

    assertThat(PackedCholesky.factorize(packed(matrix), order)).isFalse();
  }

  /** What an earlier system left in the array must not matter. */
  private static double[] packed(DMatrixRMaj matrix) {
    double[] cells = PackedCholesky.allocate(matrix.numRows);
    Arrays.fill(cells, Double.NaN);
    for (int i = 0; i < matrix.numRows; i++) {
      System.arraycopy(matrix.data, i * matrix.numCols, cells, PackedCholesky.row(i), i + 1);
    }
    return cells;
  }
}
