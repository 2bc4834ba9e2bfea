package io.terrafit.core.internal.method.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrafit.core.BadInputException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlMeshTest {
  @ParameterizedTest
  @CsvSource({
    "4, 0 1 2 0 1 3, Triangles 0 and 1 both run from vertex 0 to vertex 1",
    "5, 0 1 2 1 0 3 1 0 4, Triangles 1 and 2 both run from vertex 1 to vertex 0",
    "5, 0 1 2 0 3 4, meet at vertex 0",
    "4, 0 1 2, Vertex 3 belongs to no triangle",
    "3, 0 1 2 2 1 0, back to back",
    "3, 0 1 2 0 1 1, Triangle 1 needs three different vertices",
    "3, 0 1 3, Triangle 0 needs three different vertices",
    "3, 0 1, three vertices for each triangle"
  })
  void namesWhereAMeshIsNoOrientedManifold(int vertices, String triangles, String message) {
    int[] corners = Arrays.stream(triangles.split(" ")).mapToInt(Integer::parseInt).toArray();
    assertThatThrownBy(() -> ControlMesh.of(vertices, corners))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void splittingAddsOneVertexAnEdge() {
    ControlMesh fine = Meshes.tetrahedron().split();
    assertThat(fine.vertexCount()).isEqualTo(4 + 6);
    assertThat(fine.triangleCount()).isEqualTo(16);
  }
}
