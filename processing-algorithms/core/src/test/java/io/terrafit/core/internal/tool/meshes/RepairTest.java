package io.terrafit.core.internal.tool.meshes;

import static io.terrafit.core.internal.tool.meshes.Shapes.JOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrafit.core.BadInputException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RepairTest {
  private static final double[] FIVE = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1};

  @Test
  void leavesASoundMeshAlone() {
    ValueMesh torus = Shapes.torus(4);
    ValueMesh repaired = Repair.of(torus, JOB);

    assertThat(repaired.notes()).isEmpty();
    assertThat(repaired.corners()).isEqualTo(torus.corners());
    assertThat(repaired.xyz()).isEqualTo(torus.xyz());
  }

  @Property(tries = 20, seed = "7")
  void closesASoupOfTrianglesSomeOfThemTurnedOver(@ForAll long seed) {
    ValueMesh torus = Shapes.torus(5);
    int[] corners = IntStream.range(0, 150).toArray();
    int[] turned = new Random(seed).ints(0, 50).distinct().limit(20).toArray();
    for (int t : turned) {
      corners[3 * t + 1]++;
      corners[3 * t + 2]--;
    }

    ValueMesh repaired = Repair.of(torus.picked(torus.corners(), corners), JOB);

    assertThat(repaired.notes())
        .containsExactly(
            "Vertices joined to another at the same place: 125.", "Triangles turned over: 20.");
    assertThat(Topology.boundaries(Topology.of(repaired))).isEmpty();
    for (int t = 0; t < 50; t++) {
      assertThat(Normals.ofTriangle(repaired.triangles(), t))
          .isEqualTo(Normals.ofTriangle(torus.triangles(), t));
    }
  }

  @Test
  void dropsWhatIsIdleAndPartsSheetsThatTouch() {
    ValueMesh bowTie =
        Shapes.of(Arrays.copyOf(FIVE, 18), 0, 1, 2, 0, 3, 4, 2, 1, 0, 1, 1, 2)
            .with("heat", new double[] {1, 2, 3, 4, 5, 6});

    ValueMesh repaired = Repair.of(bowTie, JOB);

    assertThat(repaired.corners()).containsExactly(0, 1, 2, 5, 3, 4);
    assertThat(repaired.column("heat")).containsExactly(1, 2, 3, 4, 5, 1);
    assertThat(repaired.notes()).hasSize(3);
  }

  @Test
  void windsFacesAsTheirNormalsSay() {
    ValueMesh mesh = Shapes.octahedron();
    double[] inward = Arrays.stream(mesh.xyz()).map(x -> -x).toArray();

    assertThat(Repair.of(mesh.withNormals(inward), JOB).notes())
        .containsExactly("Triangles turned over: 8.");
  }

  @Test
  void namesAnEdgeWithThreeFaces() {
    assertThatThrownBy(() -> Repair.of(Shapes.of(FIVE, 0, 1, 2, 1, 0, 3, 0, 1, 4), JOB))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(
            "3 faces share the edge from vertex 0 (0, 0, 0) to vertex 1 (1, 0, 0)");
  }

  @Test
  void refusesAMoebiusStrip() {
    ValueMesh strip = Shapes.of(FIVE, 0, 1, 2, 1, 2, 3, 2, 3, 4, 3, 4, 0, 4, 0, 1);

    assertThatThrownBy(() -> Repair.of(strip, JOB))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("only one side", "the edge from vertex");
  }
}
