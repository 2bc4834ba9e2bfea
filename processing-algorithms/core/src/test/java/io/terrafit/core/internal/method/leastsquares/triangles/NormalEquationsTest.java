package io.terrafit.core.internal.method.leastsquares.triangles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.Scatter;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.ConjugateGradients;
import io.terrafit.core.internal.numeric.SparseMatrix;
import io.terrafit.core.internal.numeric.SymmetricMatrix;
import io.terrafit.core.leastsquares.LeastSquares.Plate;
import io.terrafit.testing.KnownSurfaces;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NormalEquationsTest {
  private static final Job JOB = Job.unattended();
  private static final Samples FRANKE = Scatter.of(KnownSurfaces::franke, 400, 1, 3);

  @ParameterizedTest
  @CsvSource({"0.001,0", "1,0", "1000,0", "0.01,0.5", "0.1,1"})
  void multigridAgreesWithADenseSolve(double lambda, double tension) {
    NormalEquations equations =
        new NormalEquations(graded(), null, SampleSet.copyOf(FRANKE), Plate.ISOTROPIC, JOB);
    SparseMatrix matrix = equations.matrix(lambda, tension, JOB).full(JOB);
    double[] values = new double[matrix.rowCount()];
    equations.solve(lambda, tension, values, 1e-11, JOB).require();
    // From the second solve on, the matrix is summed from stored terms.
    double[] again = new double[values.length];
    equations.solve(lambda, tension, again, 1e-11, JOB).require();
    assertThat(again).containsExactly(values, within(1e-8));
    assertThat(NestedSpaces.of(equations.mesh(), new int[0], JOB).transfers()).isNotEmpty();
    assertThat(values).containsExactly(denseSolution(matrix, equations.rightSide(0)), within(1e-6));
  }

  @Test
  void gaussSeidelAgreesWithADenseSolve() {
    NormalEquations equations =
        new NormalEquations(even(3), null, SampleSet.copyOf(FRANKE), Plate.PAPER, JOB);
    SymmetricMatrix matrix = equations.matrix(equations.paperLambda(0, JOB), 0, JOB);
    double[] values = new double[matrix.size()];
    LevelSolver.gaussSeidel(matrix, equations.rightSide(0), values, 1e-11, JOB);
    assertThat(values)
        .containsExactly(denseSolution(matrix.full(JOB), equations.rightSide(0)), within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"5,0.01", "6,0.01", "7,0.01", "8,0.01", "7,1", "7,1000", "7,1000000"})
  void iterationsStayBoundedAsMeshAndLambdaGrow(int level, double lambda) {
    SampleSet flattened =
        Plane.through(SampleSet.copyOf(FRANKE)).subtractFrom(SampleSet.copyOf(FRANKE));
    NormalEquations equations =
        new NormalEquations(even(level), null, flattened, Plate.ISOTROPIC, JOB);
    double[] values = new double[equations.mesh().nodeCount()];
    assertThat(equations.solve(lambda, 0, values, 1e-7, JOB).require().iterations())
        .isBetween(1, 25);
  }

  @Test
  void dataTermIsTheSumOfSquaresAtTheSamples() {
    LevelMesh mesh = graded();
    Samples weighted = FRANKE.reweighted(i -> 1 + i % 3);
    double[] values = new Random(1).doubles(mesh.nodeCount()).toArray();
    LevelFit fit = new LevelFit(mesh.tree(), mesh.byVertex(values), null);
    double expected =
        IntStream.range(0, weighted.size())
            .mapToDouble(
                i -> weighted.weight(i) * Math.pow(fit.heightAt(weighted.x(i), weighted.y(i)), 2))
            .sum();
    SparseMatrix data =
        new NormalEquations(mesh, null, SampleSet.copyOf(weighted), Plate.PAPER, JOB)
            .matrix(0, 0, JOB)
            .full(JOB);
    assertThat(form(data, values)).isCloseTo(expected, withinPercentage(1e-9));
  }

  @Test
  void membraneEnergyOfAPlaneIsItsSquaredSlopeTimesTheArea() {
    assertThat(energy(graded(), Plate.PAPER, 1, (x, y) -> 3 * x - 4 * y))
        .isCloseTo(25, within(1e-8));
  }

  @ParameterizedTest
  @EnumSource(Plate.class)
  void planesDoNotBendThePlate(Plate plate) {
    assertThat(energy(graded(), plate, 0, (x, y) -> 3 * x - 4 * y)).isCloseTo(0, within(1e-6));
  }

  @Test
  void papersPlateEnergyOfAFoldIsItsLengthTimesTheSquaredJump() {
    double energy = energy(even(4), Plate.PAPER, 0, (x, y) -> 1.5 * Math.abs(x - 0.5));
    assertThat(energy / FRANKE.spacing()).isCloseTo(9, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 22.5, 45})
  void isotropicPlateDampsAWaveAsAThinPlateDoesInEveryDirection(double degrees) {
    double frequency = 8 * Math.PI;
    double east = frequency * Math.cos(Math.toRadians(degrees));
    double north = frequency * Math.sin(Math.toRadians(degrees));
    Samples wave =
        Scatter.of((x, y) -> Math.cos(east * (x - 0.5) + north * (y - 0.5)), 40_000, 1, 1);
    // A wave keeps 1 / (1 + lambda s² k⁴ / density) of its height; this lambda halves it.
    double lambda = wave.size() / Math.pow(wave.spacing() * frequency * frequency, 2);
    NormalEquations equations =
        new NormalEquations(even(6), null, SampleSet.copyOf(wave), Plate.ISOTROPIC, JOB);
    double[] values = new double[equations.mesh().nodeCount()];
    equations.solve(lambda, 0, values, 1e-6, JOB).require();
    LevelFit fit = new LevelFit(equations.mesh().tree(), equations.mesh().byVertex(values), null);
    assertThat(fit.heightAt(0.5, 0.5)).isCloseTo(0.5, within(0.03));
  }

  private static double energy(LevelMesh mesh, Plate plate, double tension, Surface surface) {
    double[] values = new double[mesh.nodeCount()];
    Arrays.setAll(values, n -> surface.heightAt(mesh.column(n), mesh.row(n)));
    NormalEquations equations =
        new NormalEquations(mesh, null, SampleSet.copyOf(FRANKE), plate, JOB);
    return form(equations.matrix(1, tension, JOB).full(JOB), values)
        - form(equations.matrix(0, 0, JOB).full(JOB), values);
  }

  private static double form(SparseMatrix matrix, double... values) {
    double[] image = new double[values.length];
    matrix.multiply(values, image, JOB);
    return ConjugateGradients.dot(values, image);
  }

  private static double[] denseSolution(SparseMatrix matrix, double... b) {
    DMatrixRMaj dense = new DMatrixRMaj(b.length, b.length);
    for (int row = 0; row < b.length; row++) {
      for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
        dense.set(row, matrix.columns()[k], matrix.values()[k]);
      }
    }
    DMatrixRMaj x = new DMatrixRMaj(b.length, 1);
    assertThat(CommonOps_DDRM.solve(dense, new DMatrixRMaj(b), x)).isTrue();
    return x.data;
  }

  private static LevelMesh even(int level) {
    BinaryTriangulation tree = new BinaryTriangulation(new RootGrid(0, 0, 1, 1, 1, level));
    for (int cell = 0; cell < 1 << 2 * level; cell++) {
      tree.activate(level, cell >> level, cell % (1 << level));
    }
    return new LevelMesh(tree, tree.vertexCount());
  }

  private static LevelMesh graded() {
    BinaryTriangulation tree = even(3).tree();
    Random random = new Random(5);
    for (int i = 0; i < 40; i++) {
      tree.activate(6, random.nextInt(64), random.nextInt(64));
    }
    return new LevelMesh(tree, tree.vertexCount());
  }
}
