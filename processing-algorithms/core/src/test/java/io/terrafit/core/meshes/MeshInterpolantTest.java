package io.terrafit.core.meshes;

import static io.terrafit.core.meshes.Shapes.JOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.terrafit.core.meshes.MeshInterpolant.Level;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MeshInterpolantTest {
  static Stream<Mesh> meshes() {
    return Stream.of(Shapes.octahedron(), Shapes.torus(6), Shapes.saddle(4));
  }

  @Test
  void matchesXusErrorsAndTheirRatiosForF5() {
    double[] errors = IntStream.of(2, 3, 4).mapToDouble(MeshInterpolantTest::errorOfF5).toArray();

    assertThat(errors[0]).isCloseTo(0.507e-2, withinPercentage(0.5));
    assertThat(errors[1] / errors[0]).isCloseTo(0.112, withinPercentage(0.5));
    assertThat(errors[2] / errors[1]).isCloseTo(0.253, withinPercentage(0.5));
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void reproducesLinearFunctions(Mesh mesh) {
    ToDoubleFunction<Vector> linear = place -> 4 + place.dot(new Vector(1, 2, 3));

    Mesh fine =
        MeshInterpolant.through(mesh.with("f", Shapes.sample(mesh, linear)), JOB).refined(2, JOB);

    assertThat(fine.values("f")).containsExactly(Shapes.sample(fine, linear), within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void eachLevelOfAProgressionEqualsTheDirectSolution(Mesh mesh) {
    List<Level> levels =
        MeshInterpolant.progressive(mesh, "f", (x, y, z) -> wave(new Vector(x, y, z)), 3, JOB);

    Mesh vertices = MeshInterpolant.through(mesh, JOB).refined(2, JOB);
    Mesh direct =
        MeshInterpolant.through(
                vertices.with("f", Shapes.sample(vertices, MeshInterpolantTest::wave)), JOB)
            .refined(1, JOB);
    assertThat(levels.get(2).interpolant().refined(1, JOB).values("f"))
        .containsExactly(direct.values("f"), within(1e-9));
    assertThat(levels.get(2).maxError())
        .isCloseTo(largestError(direct, MeshInterpolantTest::wave), within(1e-9));
    assertThat(levels.get(3).rmsError()).isLessThan(levels.get(2).rmsError() / 3);
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void findsPointsNoFartherThanAnyOfAFineMesh(Mesh mesh) {
    MeshInterpolant interpolant =
        MeshInterpolant.through(mesh.with("x", Shapes.sample(mesh, Vector::x)), JOB);
    Mesh fine = interpolant.refined(4, JOB);
    double[] places = new Random(3).doubles(300, -3, 3).toArray();

    Mesh feet = interpolant.at(places, JOB);

    double[] distances = feet.values(MeshInterpolant.DISTANCE);
    for (int i = 0; i < distances.length; i++) {
      Vector place = Vector.at(places, i);
      double nearest = -Shapes.largest(fine, vertex -> -vertex.minus(place).length());
      assertThat(distances[i])
          .isBetween(nearest - 0.2, nearest + 1e-9)
          .isCloseTo(feet.place(i).minus(place).length(), within(1e-12));
    }
    assertThat(feet.values("x")).containsExactly(Shapes.sample(feet, Vector::x), within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void pointsOnTheSurfaceKeepTheirValues(Mesh mesh) {
    MeshInterpolant interpolant =
        MeshInterpolant.through(
            mesh.with("f", Shapes.sample(mesh, MeshInterpolantTest::wave)), JOB);
    Mesh fine = interpolant.refined(2, JOB);

    assertThat(interpolant.at(fine.xyz(), JOB).values("f"))
        .containsExactly(fine.values("f"), within(1e-7));
  }

  @Test
  void takesAMissingValueFromTheNeighbours() {
    Mesh mesh = Shapes.octahedron().with("rain", new double[] {1, 2, 3, 6, Double.NaN, 9});

    Mesh same = MeshInterpolant.through(mesh, JOB).refined(0, JOB);

    assertThat(same.values("rain")).containsExactly(new double[] {1, 2, 3, 6, 3, 9}, within(1e-10));
    assertThat(same.notes()).singleElement().asString().startsWith("rain is missing at 1 ");
  }

  private static double errorOfF5(int splits) {
    // The paper's octahedron is half as large.
    ToDoubleFunction<Vector> f5 = place -> Math.exp(-81 * place.dot(place) / 16) / 3;
    Mesh mesh = Refinement.LINEAR.refine(Shapes.octahedron(), splits, JOB);
    return largestError(
        MeshInterpolant.through(mesh.with("f", Shapes.sample(mesh, f5)), JOB).refined(2, JOB), f5);
  }

  private static double largestError(Mesh mesh, ToDoubleFunction<Vector> truth) {
    double[] errors = mesh.values("f");
    Arrays.setAll(errors, v -> Math.abs(errors[v] - truth.applyAsDouble(mesh.place(v))));
    return Arrays.stream(errors).max().orElseThrow();
  }

  private static double wave(Vector place) {
    return Math.sin(place.x()) * Math.cos(place.y()) + place.z() * place.z();
  }
}
