package io.terrafit.core.internal.tool.meshes;

import static io.terrafit.core.internal.tool.meshes.Shapes.JOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.BadInputException;
import io.terrafit.core.meshes.Refinement;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MeshSplitterTest {
  @ParameterizedTest
  @CsvSource({"1,0.060660", "2,0.071652", "3,0.075204", "4,0.076281", "5,0.076577"})
  void theCubicOctahedronBulgesAsTheReferenceDoes(int levels, double bulge) {
    ValueMesh mesh = Shapes.octahedron();
    ValueMesh fine =
        new MeshSplitter(Refinement.CUBIC).refine(mesh.withNormals(mesh.xyz()), levels, JOB);

    assertThat(Shapes.largest(fine, Vector::length) - 1).isCloseTo(bulge, within(1e-6));
  }

  @Test
  void aQuadraticEdgeFollowsTheParabolaOfItsNormals() {
    // y = x² between x = 0 and 1, drawn out along z.
    ValueMesh mesh =
        Shapes.of(new double[] {0, 0, 0, 1, 1, 0, 0, 0, 1}, 0, 1, 2)
            .withNormals(new double[] {0, -1, 0, 2, -1, 0, 0, -1, 0});

    ValueMesh fine = new MeshSplitter(Refinement.QUADRATIC).refine(mesh, 1, JOB);

    assertThat(fine.place(3).minus(new Vector(0.5, 0.25, 0)).length()).isLessThan(1e-14);
  }

  @ParameterizedTest
  @EnumSource(names = {"CUBIC", "QUADRATIC", "LOOP"})
  void keepsTheVerticesAndComesCloseToATorus(Refinement scheme) {
    ValueMesh torus = Shapes.torus(16);
    ValueMesh fine = new MeshSplitter(scheme).refine(torus, 2, JOB);

    assertThat(Arrays.copyOf(fine.xyz(), 3 * 256)).containsExactly(torus.xyz(), within(1e-10));
    assertThat(offTorus(fine))
        .isLessThan(offTorus(new MeshSplitter(Refinement.LINEAR).refine(torus, 2, JOB)) / 3);
    double[] normals = fine.normals();
    for (int v = 0; v < normals.length / 3; v++) {
      assertThat(Vector.at(normals, v).dot(fromCore(fine.place(v)).unitOr(Vector.ZERO)))
          .isBetween(0.9, 1 + 1e-12);
    }
  }

  @ParameterizedTest
  @EnumSource
  void movesWithTheCoordinatesAndCarriesValues(Refinement scheme) {
    ValueMesh near = Shapes.saddle(5);
    ValueMesh far =
        new ValueMesh(near.triangles().mapped((x, y, z) -> new double[] {x + 5e5, y + 9e6, z}));
    double[] heat = new double[25];
    Arrays.fill(heat, 7);

    ValueMesh moved = new MeshSplitter(scheme).refine(far.with("heat", heat), 2, JOB);

    double[] back = moved.xyz();
    Arrays.setAll(back, i -> back[i] - new double[] {5e5, 9e6, 0}[i % 3]);
    assertThat(back)
        .containsExactly(new MeshSplitter(scheme).refine(near, 2, JOB).xyz(), within(1e-6));
    assertThat(moved.column("heat")).hasSize(17 * 17).containsOnly(new double[] {7}, within(1e-9));
  }

  @Test
  void staysBoundedBetweenOppositeNormalsAndSaysSo() {
    ValueMesh mesh =
        Shapes.of(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0}, 0, 1, 2)
            .withNormals(new double[] {-1, 0, 1e-6, 1, 0, 1e-6, 0, 0, 1});

    ValueMesh fine = new MeshSplitter(Refinement.CUBIC).refine(mesh, 3, JOB);

    assertThat(Shapes.largest(fine, Vector::length)).isLessThan(2);
    assertThat(fine.notes()).anyMatch(note -> note.endsWith("135 degrees apart: 1."));
  }

  @Test
  void pointsOutWhereLoopsSurfaceFolds() {
    ValueMesh uneven = Shapes.lattice(6, false, (u, v) -> new Vector(u < 0.5 ? u / 100 : u, v, 0));

    assertThat(new MeshSplitter(Refinement.LOOP).refine(uneven, 2, JOB).notes())
        .anyMatch(n -> n.contains("folds"));
    assertThat(new MeshSplitter(Refinement.LOOP).refine(Shapes.torus(8), 2, JOB).notes()).isEmpty();
  }

  @Test
  void refusesTooManyLevelsAtOnce() {
    assertThatThrownBy(
            () -> new MeshSplitter(Refinement.CUBIC).refine(Shapes.octahedron(), 20, JOB))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching("20 levels need 8,796,093,022,208 triangles.*--levels \\d+ or less.");
  }

  private static double offTorus(ValueMesh mesh) {
    return Shapes.largest(mesh, place -> Math.abs(fromCore(place).length() - 1));
  }

  private static Vector fromCore(Vector place) {
    return place.plus(-3, new Vector(place.x(), place.y(), 0).unitOr(Vector.ZERO));
  }
}
