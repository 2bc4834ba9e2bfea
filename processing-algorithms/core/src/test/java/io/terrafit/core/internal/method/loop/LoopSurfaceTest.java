package io.terrafit.core.internal.method.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.internal.numeric.IntList;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LoopSurfaceTest {
  @Test
  void boxSplineHasThePublishedValuesAtTheCentre() {
    IntList vertices = new IntList();
    ControlPatch patch = new ControlPatch();
    patch.loadBasis(Meshes.torus(6), 0, vertices);
    double[] out = new double[3 * vertices.size()];
    patch.evaluate(1.0 / 3, 1.0 / 3, 1.0 / 3, out);
    assertThat(
            IntStream.range(0, vertices.size())
                .mapToDouble(i -> 324 * out[3 * i])
                .sorted()
                .toArray())
        .containsExactly(new double[] {1, 1, 1, 1, 1, 1, 14, 14, 14, 92, 92, 92}, within(1e-11));
  }

  @Property(tries = 8, seed = "1")
  void evaluationEqualsTheLimitsAfterFourSubdivisions(@ForAll long seed) {
    LoopSurface coarse = Meshes.randomDisc(25, seed);
    LoopSurface fine = coarse.subdivided().subdivided().subdivided().subdivided();
    double[] limits = fine.limits();
    LoopSurface.Evaluator evaluator = coarse.evaluator();
    double worst = 0;
    for (int edge = 0; edge < 3 * fine.mesh().triangleCount(); edge++) {
      double[] w = new double[3];
      w[edge % 3] = 1;
      int triangle = edge / 3;
      for (int level = 0; level < 4; level++) {
        w = inParent(triangle % 4, w);
        triangle /= 4;
      }
      double value = evaluator.at(triangle, w[0], w[1], w[2]).value(2);
      worst = Math.max(worst, Math.abs(value - limits[3 * fine.mesh().origin(edge) + 2]));
    }
    assertThat(worst).isLessThan(1e-14);
  }

  private static double[] inParent(int child, double[] w) {
    double[] parent = new double[3];
    Arrays.setAll(parent, c -> (w[c] + (child == 3 ? w[(c + 2) % 3] : c == child ? 1 : 0)) / 2);
    return parent;
  }

  @Property(tries = 8, seed = "2")
  void derivativesMatchDifferences(@ForAll long seed) {
    LoopSurface surface = Meshes.randomDisc(25, seed);
    LoopSurface.Evaluator at = surface.evaluator();
    Random random = new Random(seed);
    double h = 1e-6;
    for (int t = 0; t < surface.mesh().triangleCount(); t++) {
      double u = 0.01 + 0.48 * random.nextDouble();
      double v = 0.01 + 0.48 * random.nextDouble();
      double w = 1 - u - v;
      double byU = at.at(t, w - h, u + h, v).value(2) - at.at(t, w + h, u - h, v).value(2);
      double byV = at.at(t, w - h, u, v + h).value(2) - at.at(t, w + h, u, v - h).value(2);
      at.at(t, w, u, v);
      assertThat(new double[] {at.derivative(2, 1), at.derivative(2, 2)})
          .containsExactly(new double[] {byU / (2 * h), byV / (2 * h)}, within(1e-7));
    }
  }

  @Property(tries = 8, seed = "3")
  void limitTangentsSpanThePlaneThatTheSurfaceApproaches(@ForAll long seed) {
    LoopSurface surface = Meshes.randomDisc(25, seed);
    ControlMesh mesh = surface.mesh();
    for (int t = 0; t < mesh.triangleCount(); t++) {
      Star star = new Star().along(mesh, 3 * t);
      // At other valences the tangent plane is approached too slowly to see.
      if (star.isOnBoundary() ? star.size() == 4 : star.size() <= 8) {
        double[] near = normalHere(surface.evaluator().at(t, 1, 1e-22, 2e-22));
        assertThat(normalAtCorner(surface, t)).containsExactly(near, within(1e-6));
        int following = mesh.twin(3 * t + 2);
        if (following != ControlMesh.NONE) {
          assertThat(normal(surface.tangent(3 * t), surface.tangent(following)))
              .containsExactly(near, within(1e-6));
        }
      }
    }
  }

  @Property(tries = 8, seed = "4")
  void subdivisionKeepsTheNormalAtEveryValence(@ForAll long seed) {
    LoopSurface coarse = Meshes.randomDisc(25, seed);
    LoopSurface fine = coarse.subdivided();
    for (int t = 0; t < coarse.mesh().triangleCount(); t++) {
      assertThat(normalAtCorner(fine, 4 * t))
          .containsExactly(normalAtCorner(coarse, t), within(1e-10));
    }
  }

  private static double[] normalAtCorner(LoopSurface surface, int triangle) {
    return normalHere(surface.evaluator().at(triangle, 1, 0, 0));
  }

  private static double[] normalHere(LoopSurface.Evaluator at) {
    return normal(
        IntStream.range(0, 3).mapToDouble(k -> at.derivative(k, 1)).toArray(),
        IntStream.range(0, 3).mapToDouble(k -> at.derivative(k, 2)).toArray());
  }

  private static double[] normal(double[] u, double[] v) {
    double[] cross = new double[3];
    Arrays.setAll(cross, k -> u[(k + 1) % 3] * v[(k + 2) % 3] - u[(k + 2) % 3] * v[(k + 1) % 3]);
    double length = Math.sqrt(Arrays.stream(cross).map(c -> c * c).sum());
    return Arrays.stream(cross).map(c -> c / length).toArray();
  }

  @Test
  void aLoneTriangleEndsInACubicSpline() {
    ControlMesh mesh = ControlMesh.of(3, new int[] {0, 1, 2});
    LoopSurface.Evaluator at = new LoopSurface(mesh, new double[] {1, 0, 0}, 1).evaluator();
    double t = 0.3;
    assertThat(at.at(0, 1 - t, t, 0).value(0))
        .isCloseTo((3 * t * t * t - 6 * t * t + 4) / 6, within(1e-14));
    assertThat(at.derivative(0, 1)).isCloseTo(1.5 * t * t - 2 * t, within(1e-9));
  }
}
