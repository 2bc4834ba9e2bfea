package io.terrafit.core.internal.tool.meshes;

import static io.terrafit.core.internal.tool.meshes.Shapes.JOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Settings;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.leastsquares.LeastSquares;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MeshFitTest {
  private final Random random = new Random(5);

  @Test
  void theMeanValueMapOfAFlatDiscIsTheDiscItself() {
    ValueMesh square = Shapes.lattice(9, false, (u, v) -> new Vector(2 * u - 1, 2 * v - 1, 0));
    ValueMesh disc = new ValueMesh(square.triangles().mapped(this::rounded));

    ValueMesh flat = MeanValueMap.of(disc, JOB);

    // The circle starts at the vertex of least x, so the disc is turned by half.
    assertThat(flat.column("u")).containsExactly(Shapes.sample(disc, p -> -p.x()), within(1e-5));
    assertThat(flat.column("v")).containsExactly(Shapes.sample(disc, p -> -p.y()), within(1e-5));
  }

  @Test
  void smoothsAMeshThatIsNoHeightField() {
    ValueMesh noisy =
        Shapes.lattice(40, false, (u, v) -> onPipe(u, v, 0.01 * random.nextGaussian()));

    MeshFit fit = MeshFit.of(noisy, Settings.NONE, JOB);

    assertThat(offPipe(fit.mesh())).isLessThan(0.7 * offPipe(noisy));
    assertThat(area(fit.mesh())).isCloseTo(5 * 4, within(0.6));
    assertThat(Repair.of(fit.mesh(), JOB).notes()).isEmpty();
  }

  @Test
  void givenParametersReproduceAPlaneFarFromTheOrigin() {
    ValueMesh places = Shapes.lattice(12, false, (u, v) -> new Vector(5e5 + u, 9e6 + 2 * u, 3 * v));
    ValueMesh mirrored =
        places
            .with("u", Shapes.sample(places, Vector::z))
            .with("v", Shapes.sample(places, Vector::x));

    MeshFit fit = MeshFit.of(mirrored, Settings.NONE.with(LeastSquares.SMOOTHING, 1), JOB);

    assertThat(fit.maxMisfit()).isLessThan(1e-6);
    assertThat(area(fit.mesh())).isCloseTo(3 * Math.sqrt(5), within(0.2));
    assertThat(fit.mesh().column("nx")[0]).isCloseTo(2 / Math.sqrt(5), within(1e-5));
  }

  @Test
  void fitsAnUprightWallAndLeavesItsDoorOpen() {
    double[] xyz =
        IntStream.range(0, 3000)
            .mapToObj(i -> new double[] {10 * random.nextDouble(), 6 * random.nextDouble()})
            .filter(p -> Math.abs(p[0] - 5) > 1.5 || p[1] > 4)
            .flatMapToDouble(
                p ->
                    Arrays.stream(
                        new double[] {p[0], wall(p[0]) + 0.03 * random.nextGaussian(), p[1]}))
            .toArray();

    MeshFit fit = MeshFit.of(Shapes.of(xyz), Settings.NONE, JOB);

    double[] misses = Shapes.sample(fit.mesh(), p -> Math.abs(p.y() - wall(p.x())));
    assertThat(Arrays.stream(misses).average().orElseThrow()).isLessThan(0.012);
    assertThat(fit.rmsMisfit()).isCloseTo(0.03, within(0.006));
    assertThat(area(fit.mesh())).isCloseTo(60 - 12, within(2.5));
    assertThat(fit.mesh().notes()).isEmpty();
  }

  @Test
  void refusesWhatCannotBeLaidFlat() {
    assertThatThrownBy(() -> MeshFit.of(Shapes.torus(5), Settings.NONE, JOB))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("is closed");
    ValueMesh saddle = Shapes.saddle(5);
    ValueMesh folded =
        saddle
            .with("u", Shapes.sample(saddle, p -> Math.abs(p.x() - 0.25)))
            .with("v", Shapes.sample(saddle, Vector::y));
    assertThatThrownBy(() -> MeshFit.of(folded, Settings.NONE, JOB))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("overlap");
    ValueMesh line = Shapes.of(new double[] {0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3});
    assertThatThrownBy(() -> MeshFit.of(line, Settings.NONE, JOB))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("one line");
  }

  /** Spreads the square's rim evenly round the unit circle, and shakes its inside. */
  private double[] rounded(double x, double y, double z) {
    double radius = Math.max(Math.abs(x), Math.abs(y));
    if (radius < 1) {
      return new double[] {0.6 * x + 0.03 * random.nextDouble(), 0.6 * y, z};
    }
    double eighths = Math.abs(x) == 1 ? x * y + (x < 0 ? 4 : 0) : 2 * y - x * y;
    return new double[] {Math.cos(eighths * Math.PI / 4), Math.sin(eighths * Math.PI / 4), z};
  }

  private static Vector onPipe(double u, double v, double noise) {
    return new Vector((1 + noise) * Math.cos(5 * u), (1 + noise) * Math.sin(5 * u), 4 * v);
  }

  private static double offPipe(ValueMesh mesh) {
    double[] misses = Shapes.sample(mesh, p -> Math.abs(Math.hypot(p.x(), p.y()) - 1));
    return Arrays.stream(misses).average().orElseThrow();
  }

  private static double wall(double x) {
    return 0.2 * Math.sin(x);
  }

  private static double area(ValueMesh mesh) {
    TriangleMesh shape = mesh.triangles();
    return IntStream.range(0, shape.triangleCount())
        .mapToDouble(t -> Normals.ofTriangle(shape, t).length() / 2)
        .sum();
  }
}
