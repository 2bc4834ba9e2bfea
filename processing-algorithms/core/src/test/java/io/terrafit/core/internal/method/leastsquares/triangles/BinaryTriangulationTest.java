package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class BinaryTriangulationTest {
  static BinaryTriangulation refinedAtRandom(long seed, int activations) {
    Random random = new Random(seed);
    RootGrid roots = new RootGrid(0, 0, 1, 1 + random.nextInt(3), 1 + random.nextInt(3), 6);
    BinaryTriangulation tree = new BinaryTriangulation(roots);
    for (int i = 0; i < activations; i++) {
      int level = random.nextInt(6);
      tree.activate(
          level, random.nextInt(roots.columns() << level), random.nextInt(roots.rows() << level));
    }
    return tree;
  }

  @Test
  void fullLevelEightHasThePapersVertexCount() {
    BinaryTriangulation tree = new BinaryTriangulation(new RootGrid(0, 0, 1, 1, 1, 7));
    for (int cell = 0; cell < 128 * 128; cell++) {
      tree.activate(7, cell % 128, cell / 128);
    }
    assertThat(tree.vertexCount()).isEqualTo(33_025);
  }

  @Property(seed = "1")
  void everyBeginningOfTheVerticesIsAConformingMesh(@ForAll long seed) {
    BinaryTriangulation tree = refinedAtRandom(seed, 30);
    RootGrid roots = tree.roots();
    int corners = (roots.columns() + 1) * (roots.rows() + 1);
    LevelMesh mesh =
        new LevelMesh(tree, corners + new Random(seed).nextInt(tree.vertexCount() - corners + 1));
    double area = 0;
    double border = 0;
    for (int slot = 0; slot < 3 * mesh.faceCount(); slot++) {
      int from = mesh.node(next(slot));
      int to = mesh.node(previous(slot));
      area += (mesh.column(from) * mesh.row(to) - mesh.column(to) * mesh.row(from)) / 2;
      if (mesh.twin(next(slot)) == BinaryTriangulation.NONE) {
        border += Math.hypot(mesh.column(to) - mesh.column(from), mesh.row(to) - mesh.row(from));
      }
    }
    // A hanging vertex would leave edges without a partner inside the domain.
    assertThat(border).isCloseTo(2.0 * (roots.columns() + roots.rows()), within(1e-12));
    assertThat(area).isCloseTo((double) roots.columns() * roots.rows(), within(1e-12));
  }

  @Property(seed = "2")
  void functionSpacesNest(@ForAll long seed) {
    BinaryTriangulation tree = refinedAtRandom(seed, 40);
    Random random = new Random(seed);
    LevelFit coarse = new LevelFit(tree, random.doubles(tree.vertexCount() / 2).toArray(), null);
    LevelFit fine = coarse.refinedTo(tree.vertexCount());
    for (int i = 0; i < 100; i++) {
      double x = random.nextDouble() * tree.roots().columns();
      double y = random.nextDouble() * tree.roots().rows();
      assertThat(fine.heightAt(x, y)).isCloseTo(coarse.heightAt(x, y), within(1e-12));
    }
  }

  @Test
  void longThinDomainGetsARowOfSquares() {
    RootGrid roots = RootGrid.covering(new Envelope(0, 2000, 0, 100), 0, 2);
    assertThat(roots.rows()).isEqualTo(1);
    assertThat(roots.columns()).isEqualTo(16);
    assertThat(roots.cellSize(roots.levels())).isEqualTo(2);
  }
}
