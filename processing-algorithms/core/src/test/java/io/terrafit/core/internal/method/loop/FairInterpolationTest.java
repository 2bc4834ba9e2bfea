package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.method.loop.Meshes.JOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.Samples;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.Convergence;
import io.terrafit.core.internal.numeric.SparseCholesky;
import io.terrafit.core.internal.numeric.SparseMatrix;
import io.terrafit.core.internal.numeric.SymmetricMatrix;
import io.terrafit.testing.KnownSurfaces;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FairInterpolationTest {
  @Test
  void haltonSitesGiveTheReferenceValues() {
    double[][] columns = new double[3][100];
    Arrays.setAll(columns[0], i -> halton(i + 1, 2));
    Arrays.setAll(columns[1], i -> halton(i + 1, 3));
    Arrays.setAll(columns[2], i -> KnownSurfaces.franke(columns[0][i], columns[1][i]));
    Samples samples = Samples.of(columns[0], columns[1], columns[2]);
    Surface unrefined =
        PlanarFit.of(
            SampleSet.copyOf(samples), new DiscFrame(0.5, 0.5, Math.sqrt(0.5)), 0, 1e-11, JOB);
    assertThat(unrefined.heightAt(0.5, 0.5)).isCloseTo(0.326501582, within(1e-9));
    assertThat(unrefined.heightAt(0.2, 0.2)).isCloseTo(1.208338391, within(1e-9));
    assertThat(unrefined.heightAt(0.9, 0.1)).isCloseTo(0.248201186, within(1e-9));
  }

  private static double halton(int index, int base) {
    return index == 0 ? 0 : (index % base + halton(index / base, base)) / base;
  }

  @Test
  void fibonacciSitesOnTheSphereGiveTheReferenceValues() {
    Inversion.Cursor cursor = fitOnTheSphere(100).cursor();
    assertThat(cursor.moveTo(0, 0, 1).value(3)).isCloseTo(0.996788247, within(1e-9));
    assertThat(cursor.moveTo(0, 0, -1).value(3)).isCloseTo(0.998304437, within(1e-9));
    assertThat(cursor.moveTo(-1, 0, 0).value(3)).isCloseTo(-0.141663895, within(1e-9));
  }

  @Test
  void multigridSolvesASphereWhoseVerticesAreMostlyFree() {
    double[][] vertices = Meshes.fibonacci(6000);
    int[] chosen = new Random(1).ints(0, 6000).distinct().limit(600).toArray();
    double[][] sites = new double[3][];
    Arrays.setAll(sites, k -> Arrays.stream(chosen).mapToDouble(v -> vertices[k][v]).toArray());
    assertEqualsADirectSolve(
        new Inversion(SiteDomain.SPHERE, Meshes.globe(vertices)), sites, wave(sites));
  }

  @Test
  void multigridSolvesRoughValuesAlongTracks() {
    Random random = new Random(2);
    double[][] sites = {random.doubles(900, -0.7, 0.7).toArray(), new double[900]};
    Arrays.setAll(sites[1], i -> i % 6 * 0.2 - 0.5 + 0.05 * Math.sin(9 * sites[0][i]));
    double[] values = new double[900];
    Arrays.setAll(values, i -> Math.sin(40 * sites[0][i] + i % 6));
    LoopSurface net = SiteNet.planar(sites, SiteNet.ANGLE, JOB).surface();
    assertEqualsADirectSolve(new Inversion(SiteDomain.PLANE, net), sites, values);
  }

  private static Inversion fitOnTheSphere(int count) {
    double[][] sites = Meshes.fibonacci(count);
    Inversion net = new Inversion(SiteDomain.SPHERE, Meshes.globe(sites));
    assertThat(FoldCheck.foldedTriangles(SiteDomain.SPHERE, net.surface(), JOB)).isEmpty();
    double[] control = new double[count];
    new FairInterpolation(net, sites, v -> 1, 0, JOB)
        .solve(wave(sites), control, 1e-11, JOB)
        .require();
    return net.with(control);
  }

  private static double[] wave(double[][] sites) {
    double[] values = new double[sites[0].length];
    Arrays.setAll(
        values,
        i -> Math.sin(3 * sites[0][i]) * Math.cos(2 * sites[1][i]) + sites[2][i] * sites[2][i]);
    return values;
  }

  private static void assertEqualsADirectSolve(Inversion net, double[][] sites, double[] values) {
    double[] control = new double[net.surface().mesh().vertexCount()];
    Convergence convergence =
        new FairInterpolation(net, sites, v -> 1, 0, JOB)
            .solve(values, control, 1e-8, JOB)
            .require();
    assertThat(control.length).isGreaterThan(4000);
    assertThat(convergence.iterations()).isLessThan(45);
    assertThat(control).containsExactly(directSolve(net, sites, values), within(1e-6));
  }

  /** The method of multipliers, with hard springs and one factorization. */
  private static double[] directSolve(Inversion net, double[][] sites, double[] values) {
    LoopSurface surface = net.surface();
    double[] control = new double[surface.mesh().vertexCount()];
    int size = control.length;
    SparseMatrix bending = SparseMatrix.build(size, size, new BendingEnergy(surface, v -> 1), JOB);
    double[] diagonal =
        IntStream.range(0, size)
            .mapToDouble(v -> bending.values()[bending.rowStart()[v]])
            .toArray();
    SiteBasis siteBasis = SiteBasis.of(net, sites, JOB);
    SparseMatrix basis = siteBasis.bySite();
    double[] springs = new double[values.length];
    Arrays.setAll(springs, site -> 1e4 * basis.dotRow(site, diagonal));
    SparseMatrix.RowSource rows =
        (vertex, row) -> {
          bending.addRowTo(row, vertex, 1);
          siteBasis.addSprings(vertex, springs, row);
        };
    double[][] axes = {surface.column(0), surface.column(1)};
    SparseCholesky factor =
        new SparseCholesky(SymmetricMatrix.build(size, rows, JOB).full(JOB), axes, JOB);
    double[] pulls = new double[values.length];
    Arrays.setAll(pulls, site -> springs[site] * values[site]);
    double[] right = new double[control.length];
    for (int round = 0; round < 8; round++) {
      basis.transpose().multiply(pulls, right, JOB);
      factor.solve(right, control);
      Arrays.setAll(pulls, s -> pulls[s] + springs[s] * (values[s] - basis.dotRow(s, control)));
    }
    return control;
  }
}
