package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.method.loop.Meshes.JOB;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VertexInterpolationTest {
  @Test
  void tetrahedronHasTheKnownControlValues() {
    LoopSurface surface =
        VertexInterpolation.through(Meshes.tetrahedron(), new double[] {1, 0, 0, 0}, 1, JOB);
    assertThat(surface.column(0)).containsExactly(new double[] {4, -1, -1, -1}, within(1e-12));
    assertThat(surface.evaluator().at(0, 0.5, 0.5, 0).value(0)).isCloseTo(0.61458333, within(1e-8));
    assertThat(surface.evaluator().at(0, 0, 0.5, 0.5).value(0))
        .isCloseTo(-0.11458333, within(1e-8));
  }

  @Test
  void aStepOvershoots() {
    LoopSurface shape = Meshes.octahedron(3);
    double[] step = Arrays.stream(shape.column(2)).map(z -> z > 0.5 ? 1 : 0).toArray();
    LoopSurface surface = VertexInterpolation.through(shape.mesh(), step, 1, JOB);
    DoubleSummaryStatistics range =
        Arrays.stream(surface.subdivided().subdivided().subdivided().subdivided().limits())
            .summaryStatistics();
    assertThat(range.getMin()).isCloseTo(-0.118800, within(1e-6));
    assertThat(range.getMax()).isCloseTo(1.181877, within(1e-6));
  }

  /** Two rows of independently computed errors, then the first four of the paper's Table 6.1. */
  @ParameterizedTest
  @CsvSource({
    "2, 0.05, 3.629e-2 2.847e-2 1.032e-2 4.595e-4 5.076e-3 2.299e-3",
    "4, 0.05, 1.490e-3 8.368e-4 6.159e-4 5.167e-5 1.433e-4 1.659e-4",
    "2, 0.5, 0.363e-1 0.285e-1 0.103e-1 0.460e-3 0.507e-2 0.230e-2",
    "3, 0.5, 0.756e-2 0.629e-2 0.246e-2 0.164e-3 0.567e-3 0.643e-3",
    "4, 0.5, 0.149e-2 0.837e-3 0.616e-3 0.517e-4 0.143e-3 0.166e-3",
    "5, 0.5, 0.346e-3 0.139e-3 0.154e-3 0.142e-4 0.358e-4 0.421e-4"
  })
  void errorsOnTheOctahedronAreThePublishedOnes(int splits, double percent, String published) {
    LoopSurface shape = Meshes.octahedron(splits);
    double[] data = new double[9 * shape.mesh().vertexCount()];
    for (int v = 0; v < shape.mesh().vertexCount(); v++) {
      double[] row = row(shape.control(v, 0), shape.control(v, 1), shape.control(v, 2));
      System.arraycopy(row, 0, data, 9 * v, 9);
    }
    double[] limits =
        VertexInterpolation.through(shape.mesh(), data, 9, JOB).subdivided().subdivided().limits();
    double[] errors = new double[9];
    for (int at = 0; at < limits.length; at += 9) {
      double[] truth = row(limits[at], limits[at + 1], limits[at + 2]);
      for (int k = 3; k < 9; k++) {
        errors[k] = Math.max(errors[k], Math.abs(limits[at + k] - truth[k]));
      }
    }
    for (int f = 0; f < 6; f++) {
      assertThat(errors[3 + f])
          .as("F%d", f + 1)
          .isCloseTo(Double.parseDouble(published.split(" ")[f]), withinPercentage(percent));
    }
  }

  /** Returns a place followed by Nielson's six test functions there. */
  private static double[] row(double x, double y, double z) {
    double squared = pow(x - 0.5, 2) + pow(y - 0.5, 2) + pow(z - 0.5, 2);
    double franke =
        0.75 * exp(-(pow(9 * x - 2, 2) + pow(9 * y - 2, 2) + pow(9 * z - 2, 2)) / 4)
            + 0.75 * exp(-pow(9 * x + 1, 2) / 49 - (9 * y + 1) / 10 - (9 * z + 1) / 10)
            + 0.5 * exp(-(pow(9 * x - 7, 2) + pow(9 * y - 3, 2) + pow(9 * z - 5, 2)) / 4)
            - 0.2 * exp(-pow(9 * x - 4, 2) - pow(9 * y - 7, 2) - pow(9 * z - 5, 2));
    double cliff = (Math.tanh(9 * z - 9 * x - 9 * y) + 1) / 9;
    double saddle = (1.25 + cos(5.4 * y)) * cos(6 * z) / (6 + 6 * pow(3 * x - 1, 2));
    double sphere = Math.sqrt(64 - 81 * squared) / 9 - 0.5;
    return new double[] {
      x,
      y,
      z,
      franke,
      cliff,
      saddle,
      exp(-81 * squared / 16) / 3,
      exp(-81 * squared / 4) / 3,
      sphere
    };
  }

  @Property(tries = 10, seed = "1")
  void interpolatesOnAnyTopologyAsThePapersIterationDoes(@ForAll long seed) {
    for (ControlMesh mesh :
        new ControlMesh[] {
          Meshes.tetrahedron(), Meshes.torus(7), Meshes.randomDisc(200, seed).mesh()
        }) {
      double[] values = new Random(seed).doubles(mesh.vertexCount()).toArray();

      // The paper's iteration: each step adds what the limit still lacks.
      double[] iterated = values.clone();
      for (int step = 0; step < 1000; step++) {
        double[] limits = new LoopSurface(mesh, iterated, 1).limits();
        Arrays.setAll(iterated, v -> iterated[v] + values[v] - limits[v]);
      }
      double[] conjugate = VertexInterpolation.through(mesh, values, 1, JOB).column(0);
      assertThat(new LoopSurface(mesh, conjugate, 1).limits())
          .containsExactly(values, within(1e-9));
      assertThat(iterated).containsExactly(conjugate, within(1e-8));
    }
  }
}
