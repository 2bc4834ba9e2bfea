package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.method.loop.Meshes.JOB;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrafit.core.BadInputException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SiteNetTest {
  private static double[][] transects(long seed) {
    Random random = new Random(seed);
    double[][] sites = {random.doubles(300, -0.7, 0.7).toArray(), new double[300]};
    Arrays.setAll(sites[1], i -> (i % 6 - 2.5) * 0.23 + 0.003 * random.nextDouble());
    return sites;
  }

  /** Returns the triangles whose Jacobian is not positive at one of 120 places. */
  private static int[] foldedByBruteForce(LoopSurface net) {
    LoopSurface.Evaluator at = net.evaluator();
    IntStream.Builder folded = IntStream.builder();
    for (int triangle = 0; triangle < net.mesh().triangleCount(); triangle++) {
      for (int i = 1; i < 17; i++) {
        for (int j = 1; i + j < 17; j++) {
          at.at(triangle, (17 - i - j) / 17.0, i / 17.0, j / 17.0);
          if (at.derivative(0, 1) * at.derivative(1, 2)
              <= at.derivative(1, 1) * at.derivative(0, 2)) {
            folded.add(triangle);
          }
        }
      }
    }
    return folded.build().distinct().toArray();
  }

  private static double angle(LoopSurface net, int edge) {
    ControlMesh mesh = net.mesh();
    double[] sides = new double[4];
    for (int i = 0; i < 4; i++) {
      int end = mesh.origin(i < 2 ? next(edge) : previous(edge));
      sides[i] = net.control(end, i % 2) - net.control(mesh.origin(edge), i % 2);
    }
    return Math.toDegrees(
        Math.atan2(
            sides[0] * sides[3] - sides[1] * sides[2], sides[0] * sides[2] + sides[1] * sides[3]));
  }

  @Property(tries = 3, seed = "1")
  void refinementLeavesNoThinTriangleAndNoFold(@ForAll long seed) {
    double[][] sites = transects(seed);
    SiteNet net = SiteNet.planar(sites, SiteNet.ANGLE, JOB);
    LoopSurface surface = net.surface();
    for (int edge = 0; edge < 3 * surface.mesh().triangleCount(); edge++) {
      int vertex = surface.mesh().origin(edge);
      if (Math.hypot(surface.control(vertex, 0), surface.control(vertex, 1)) < 1) {
        assertThat(angle(surface, edge)).isGreaterThan(24.999);
      }
    }
    assertThat(Arrays.stream(net.vertexOfSite()).mapToDouble(v -> surface.control(v, 0)).toArray())
        .containsExactly(sites[0]);
    assertThat(net.foldsMended()).isZero();
    assertThat(foldedByBruteForce(surface)).isEmpty();
  }

  @Test
  void foldsOfUnrefinedMeshesAreFoundAndMended() {
    int folds = 0;
    for (int seed = 1; seed <= 6; seed++) {
      double[][] sites = transects(seed);
      LoopSurface raw = DiscFrame.triangulate(sites, JOB).toNet(2).surface();
      int[] found = FoldCheck.foldedTriangles(SiteDomain.PLANE, raw, JOB);
      int[] expected = foldedByBruteForce(raw);
      folds += expected.length;
      assertThat(Arrays.stream(expected).boxed()).isSubsetOf(Arrays.stream(found).boxed().toList());
      SiteNet mended = SiteNet.planar(sites, 0, JOB);
      assertThat(mended.foldsMended()).isGreaterThanOrEqualTo(found.length);
      assertThat(foldedByBruteForce(mended.surface())).isEmpty();
    }
    assertThat(folds).isPositive();
  }

  @Test
  void aMeshTooLargeForTheHeapIsRefused() {
    SiteNet.requireRoom(SiteDomain.PLANE, 1_000_000, 1L << 30);
    assertThatThrownBy(() -> SiteNet.requireRoom(SiteDomain.PLANE, 3_000_000, 1L << 30))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("3,000,000 vertices", "1,024 MB", "-Xmx");
  }

  @Test
  void aPlaceBeyondTheSurfaceIsRefused() {
    LoopSurface net = SiteNet.planar(transects(1), SiteNet.ANGLE, JOB).surface();
    Inversion.Cursor cursor = new Inversion(SiteDomain.PLANE, net).cursor();
    assertThatThrownBy(() -> cursor.moveTo(3, 0)).isInstanceOf(ArithmeticException.class);
    // Inside the ring of control points, but outside the curve that they shape.
    assertThatThrownBy(() -> cursor.moveTo(1.995, 0)).isInstanceOf(ArithmeticException.class);
  }
}
