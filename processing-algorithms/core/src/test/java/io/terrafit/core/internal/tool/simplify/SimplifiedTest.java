package io.terrafit.core.internal.tool.simplify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.raster.Dem;
import io.terrafit.core.internal.raster.Dems;
import io.terrafit.core.internal.raster.Gridder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Triangle;

class SimplifiedTest {
  @Property(tries = 120, seed = "7")
  void holdsTheToleranceAndTheOutlineOnAnyRaster(
      @ForAll @IntRange(min = 1, max = 40) int columns,
      @ForAll @IntRange(min = 1, max = 40) int rows,
      @ForAll long seed) {
    Random random = new Random(seed);
    double empty = 0.6 * Math.pow(random.nextDouble(), 4);
    double radius = 12 * random.nextDouble();
    double middle = columns * random.nextDouble();
    Dem dem =
        Dems.without(
            Dems.hills(columns, rows, seed),
            (x, y) -> random.nextDouble() < empty || Math.hypot(x - middle, y - 15) < radius);

    check(dem, List.of(0.0, 0.3, 3.0, 1e3).get(random.nextInt(4)));
  }

  @Test
  void findsASingleSpikeInALargeTriangle() {
    Dem dem = Dems.of(300, 211, (x, y) -> x == 123 && y == 77 ? 1.01 : 0);

    assertThat(check(dem, 1).mesh().triangleCount()).isBetween(4, 40);
  }

  @Test
  void aPlaneIsTwoTrianglesEvenAtNoTolerance() {
    Dem plane = Dems.of(333, 100, (x, y) -> 100 + 0.5 * x - 0.25 * y);
    Dem holed = Dems.without(plane, (x, y) -> x > 50 && x < 200 && y > 20 && y < 70);

    assertThat(check(plane, 0).mesh().triangleCount()).isEqualTo(2);
    assertThat(check(holed, 0).mesh().triangleCount()).isLessThan(30);
  }

  @Test
  void aStraightValleyNeedsVerticesOnlyAtItsEnds() {
    assertThat(check(Dems.of(60, 60, (x, y) -> x * x), 0).mesh().vertexCount()).isEqualTo(120);
  }

  @Test
  void aBowlTakesLittleMoreThanTheFewestPossible() {
    // A triangle on x² + y² with its corners on the surface misses by its circumradius squared.
    double fewest = 199 * 199 / (3 * Math.sqrt(3) / 4 * 50);

    Simplified bowl = check(Dems.of(200, 200, (x, y) -> x * x + y * y), 50);

    assertThat(bowl.mesh().triangleCount() / fewest).isBetween(1.0, 2.2);
  }

  @Test
  void staysExactWhereProductsOutgrow64Bits() {
    Dem strip = Dems.of(200_000, 3, (x, y) -> Math.sin(x / 9000) * (y + 1));

    assertThat(check(strip, 0.3).mesh().triangleCount()).isLessThan(100_000);
  }

  @Test
  void refusesAMeshThatOutgrowsTheMemory() {
    assertThatThrownBy(() -> Simplified.of(Dems.hills(50, 50, 1), 0, 100_000, Job.unattended()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("larger --tolerance");
  }

  private static Simplified check(Dem dem, double tolerance) {
    Simplified result = Simplified.of(dem, tolerance, Long.MAX_VALUE, Job.unattended());
    TriangleMesh mesh = result.mesh();
    double[] drawn = new double[dem.heights().length];
    Arrays.fill(drawn, Double.NaN);
    Set<List<Integer>> edges = new HashSet<>();
    double area = 0;
    for (int t = 0; t < mesh.triangleCount(); t++) {
      Triangle triangle = new Triangle(corner(mesh, t, 0), corner(mesh, t, 1), corner(mesh, t, 2));
      assertThat(triangle.isCCW()).isTrue();
      area += triangle.area();
      draw(triangle, dem.columns(), drawn);
      for (int k = 0; k < 3; k++) {
        assertThat(edges.add(List.of(mesh.vertex(t, k), mesh.vertex(t, (k + 1) % 3)))).isTrue();
      }
    }
    assertThat(area).isEqualTo(squaresArea(dem) + result.loneCells() / 32.0);
    assertThat(cracks(edges, mesh, dem)).isEmpty();
    assertThat(IntStream.range(0, drawn.length).filter(i -> !agrees(result, dem, drawn, i)))
        .isEmpty();
    double largest =
        IntStream.range(0, drawn.length)
            .mapToDouble(i -> Math.abs(dem.heights()[i] - drawn[i]))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    assertThat(result.largestMisfit())
        .isLessThanOrEqualTo(tolerance)
        .isCloseTo(largest, within(1e-9));
    return result;
  }

  private static boolean agrees(Simplified result, Dem dem, double[] drawn, int cell) {
    return Double.isNaN(dem.heights()[cell])
        ? Double.isNaN(drawn[cell]) && result.misfit()[cell] == Gridder.NODATA
        : Math.abs(dem.heights()[cell] - drawn[cell] - result.misfit()[cell]) < 1e-5;
  }

  /** An edge with one triangle is a crack unless an empty cell lies beside its first step. */
  private static List<List<Integer>> cracks(Set<List<Integer>> edges, TriangleMesh mesh, Dem dem) {
    return edges.stream()
        .filter(edge -> !edges.contains(List.of(edge.get(1), edge.get(0))))
        .filter(
            edge -> {
              int x = (int) mesh.x(edge.get(0));
              int y = (int) mesh.y(edge.get(0));
              return IntStream.range(0, 9)
                  .noneMatch(k -> Double.isNaN(dem.at(x + k % 3 - 1, y + k / 3 - 1)));
            })
        .toList();
  }

  /** Four valid centres span a whole square, and three span half of one. */
  private static double squaresArea(Dem dem) {
    double area = 0;
    for (int cell = 0; cell < dem.heights().length; cell++) {
      int valid = 0;
      for (int k = 0; k < 4; k++) {
        valid +=
            Double.isNaN(dem.at(cell % dem.columns() + k % 2, cell / dem.columns() + k / 2))
                ? 0
                : 1;
      }
      area += Math.max(0, valid - 2) / 2.0;
    }
    return area;
  }

  private static void draw(Triangle triangle, int columns, double... drawn) {
    Envelope box = new Envelope(triangle.p0, triangle.p1);
    box.expandToInclude(triangle.p2);
    for (int y = (int) box.getMinY(); y <= box.getMaxY(); y++) {
      for (int x = (int) box.getMinX(); x <= box.getMaxX(); x++) {
        Coordinate cell = new Coordinate(x, y);
        if (Triangle.intersects(triangle.p0, triangle.p1, triangle.p2, cell)) {
          drawn[y * columns + x] = triangle.interpolateZ(cell);
        }
      }
    }
  }

  private static Coordinate corner(TriangleMesh mesh, int triangle, int corner) {
    int vertex = mesh.vertex(triangle, corner);
    return new Coordinate(mesh.x(vertex), mesh.y(vertex), mesh.z(vertex));
  }
}
