package io.terrafit.core.internal.spatial.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Monitor;
import io.terrafit.core.internal.numeric.Predicates;
import io.terrafit.core.internal.spatial.Hull;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

class DelaunayTest {
  private static final Job JOB = Job.unattended();

  enum Layout {
    SCATTER((i, r) -> at(r.nextDouble(), r.nextDouble())),
    LATTICE((i, r) -> at(i % 20, i / 20)),
    DECIMAL_LATTICE_IN_UTM((i, r) -> at(500_000 + 0.1 * (i % 20), 9_000_000 + 0.1 * (i / 20))),
    DUPLICATES((i, r) -> at(r.nextInt(9), r.nextInt(9))),
    TURNED_STRIP((i, r) -> turned(10 * (i % 200), 10 * (i / 200))),
    ROUNDED_LINE((i, r) -> turned(i, 0)),
    LINE_AND_ONE_POINT((i, r) -> at(i, i == 77 ? 1e-12 : 0)),
    CIRCLE((i, r) -> at(Math.cos(i * Math.PI / 300), Math.sin(i * Math.PI / 300))),
    ULPS_APART((i, r) -> at(i % 3 + r.nextInt(9) * 0x1p-51, i % 2 + r.nextInt(9) * 0x1p-51)),
    STRAY_POINT((i, r) -> i == 5 ? at(0, 0) : at(5e5 + r.nextDouble(), 9e6 + r.nextDouble()));

    private final BiFunction<Integer, Random, Coordinate> place;

    Layout(BiFunction<Integer, Random, Coordinate> place) {
      this.place = place;
    }

    List<Coordinate> points() {
      Random random = new Random(1);
      return IntStream.range(0, 600).mapToObj(i -> place.apply(i, random)).toList();
    }
  }

  @ParameterizedTest
  @EnumSource
  void tilesTheHullWithEveryDistinctPoint(Layout layout) {
    List<Coordinate> points = layout.points();
    Triangulation mesh = triangulate(points);

    validate(mesh);
    assertThat(IntStream.range(0, mesh.edgeCount()).filter(halfEdges(mesh)::mustFlip)).isEmpty();
    int[] firsts =
        IntStream.range(0, 600).filter(i -> points.indexOf(points.get(i)) == i).toArray();
    assertThat(Arrays.stream(mesh.triangles()).distinct().sorted().toArray()).isEqualTo(firsts);
    assertThat(mesh.triangleCount()).isEqualTo(2 * firsts.length - 2 - mesh.hull().length);
    double area = IntStream.range(0, mesh.triangleCount()).mapToDouble(mesh::area).sum();
    assertThat(area)
        .isCloseTo(Hull.of(xs(points), ys(points)).getArea(), within(1e-6 * (1 + area)));
  }

  @ParameterizedTest
  @EnumSource
  void ignoresTheOrderOfTheRows(Layout layout) {
    List<Coordinate> shuffled = new ArrayList<>(layout.points());
    Collections.shuffle(shuffled, new Random(2));

    assertThat(corners(triangulate(shuffled))).isEqualTo(corners(triangulate(layout.points())));
  }

  @ParameterizedTest
  @EnumSource
  void reachesTheSameTrianglesFromAnyDraft(Layout layout) {
    List<Coordinate> points = layout.points().stream().distinct().toList();
    Triangulation mesh = triangulate(points);
    int[] draft = Arrays.copyOf(mesh.triangles(), 3);
    int[] order = IntStream.range(0, points.size()).toArray();

    HalfEdges grown = Delaunay.repaired(xs(points), ys(points), draft, order, JOB).orElseThrow();

    assertThat(edges(new Triangulation(grown))).isEqualTo(edges(mesh));
  }

  @ParameterizedTest
  @EnumSource
  void jtsAndTheFlatArraysGiveTheSameTriangles(Layout layout) {
    double[] x = xs(layout.points());
    double[] y = ys(layout.points());

    assertThat(edges(Delaunay.of(x, y, x.length, JOB))).isEqualTo(edges(Delaunay.of(x, y, 0, JOB)));
  }

  @Test
  void jtsAloneFindsTheTrianglesOfAScatter() {
    double[] x = new Random(4).doubles(5000).toArray();
    double[] y = new Random(5).doubles(5000).toArray();
    int[] draft = JtsDraft.corners(x, y, HilbertOrder.distinct(x, y), JOB);
    Triangulation ours = Delaunay.of(x, y, 0, JOB);

    // Its frame may cost it a few slivers along the hull.
    assertThat(draft.length / 3)
        .isBetween(ours.triangleCount() - ours.hull().length, ours.triangleCount());
    assertThat(
            new HashSet<>(edges(ours))
                .containsAll(
                    edges(
                        new Triangulation(
                            new HalfEdges(
                                x, y, draft, Triangulation.twins(draft, draft.length, x.length))))))
        .isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void locatesPlacesWhateverTheHint(Layout layout) {
    List<Coordinate> points = layout.points();
    Triangulation mesh = triangulate(points);
    Random random = new Random(3);
    for (int i = 0; i < 300; i++) {
      LineSegment line = new LineSegment(points.get(i), points.get(random.nextInt(600)));
      Coordinate place = line.pointAlong(0.5 * random.nextInt(5));
      int found = mesh.locate(place.x, place.y);
      if (found >= 0) {
        int[] holders =
            IntStream.range(0, mesh.triangleCount()).filter(t -> holds(mesh, t, place)).toArray();
        assertThat(found).isEqualTo(holders[0]);
        for (int hint : holders) {
          assertThat(mesh.locate(place.x, place.y, hint)).isEqualTo(found);
        }
      } else {
        double least =
            Arrays.stream(mesh.hull()).mapToDouble(e -> distance(mesh, e, place)).min().orElse(0);
        assertThat(mesh.twin(~found)).isEqualTo(Triangulation.NONE);
        assertThat(distance(mesh, ~found, place)).isCloseTo(least, within(1e-8));
      }
      assertThat(mesh.locate(place.x, place.y, random.nextInt(mesh.triangleCount())))
          .isEqualTo(found);
    }
  }

  @Test
  void keepsAHullSliver() {
    Triangulation mesh =
        triangulate(List.of(at(0, 0), at(100, 0), at(50, 1e-12), at(50, 80), at(50, 30)));

    assertThat(mesh.hull()).hasSize(3);
    assertThat(mesh.area(mesh.locate(25, 0))).isCloseTo(5e-11, within(1e-12));
  }

  @Test
  void refusesWhatHasNoTriangles() {
    assertThatThrownBy(() -> triangulate(List.of(at(0, 0), at(1, 1), at(2, 2), at(1, 1))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("one line");
    assertThatThrownBy(() -> triangulate(List.of())).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> triangulate(List.of(at(0, 0), at(1, Double.NaN), at(2, 0))))
        .hasMessageContaining("Point 1");
  }

  @Test
  void validatorNamesFoldsDentsAndIslands() {
    double[] x = {0, 4, 0, 1, 9, 9, 8};
    double[] y = {0, 0, 4, 1, 0, 1, 1};

    assertThatThrownBy(() -> validate(x, y, 0, 2, 1)).hasMessageContaining("clockwise");
    assertThatThrownBy(() -> validate(x, y, 0, 1, 3, 0, 3, 2)).hasMessageContaining("vertex 3");
    assertThatThrownBy(() -> validate(x, y, 0, 1, 2, 4, 5, 6)).hasMessageContaining("one simple");
  }

  @Test
  void stopsWhenCancelled() {
    Monitor cancelled =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    List<Coordinate> points = Layout.SCATTER.points();

    assertThatThrownBy(() -> Delaunay.of(xs(points), ys(points), Job.of(1, cancelled)))
        .isInstanceOf(CancellationException.class);
  }

  private static void validate(double[] x, double[] y, int... corners) {
    validate(
        new Triangulation(
            new HalfEdges(x, y, corners, Triangulation.twins(corners, corners.length, x.length))));
  }

  private static boolean holds(Triangulation mesh, int triangle, Coordinate place) {
    return IntStream.range(3 * triangle, 3 * triangle + 3)
        .mapToObj(edge -> segment(mesh, edge))
        .allMatch(
            s -> Predicates.orientation(s.p0.x, s.p0.y, s.p1.x, s.p1.y, place.x, place.y) >= 0);
  }

  private static double distance(Triangulation mesh, int edge, Coordinate place) {
    return segment(mesh, edge).distance(place);
  }

  private static LineSegment segment(Triangulation mesh, int edge) {
    int a = mesh.origin(edge);
    int b = mesh.target(edge);
    return new LineSegment(mesh.x(a), mesh.y(a), mesh.x(b), mesh.y(b));
  }

  private static List<LineSegment> edges(Triangulation mesh) {
    return IntStream.range(0, mesh.edgeCount()).mapToObj(e -> segment(mesh, e)).sorted().toList();
  }

  private static List<Coordinate> corners(Triangulation mesh) {
    return Arrays.stream(mesh.triangles()).mapToObj(v -> at(mesh.x(v), mesh.y(v))).toList();
  }

  private static Triangulation triangulate(List<Coordinate> points) {
    return Delaunay.of(xs(points), ys(points), JOB);
  }

  private static double[] xs(List<Coordinate> points) {
    return points.stream().mapToDouble(Coordinate::getX).toArray();
  }

  private static double[] ys(List<Coordinate> points) {
    return points.stream().mapToDouble(Coordinate::getY).toArray();
  }

  private static Coordinate at(double x, double y) {
    return new Coordinate(x, y);
  }

  private static Coordinate turned(double x, double y) {
    return at(x * Math.sqrt(0.75) - y * 0.5, x * 0.5 + y * Math.sqrt(0.75));
  }

  /** Throws unless the triangles tile a convex polygon. */
  static void validate(Triangulation mesh) {
    new MeshValidator(halfEdges(mesh))
        .fault()
        .ifPresent(
            fault -> {
              throw new IllegalStateException(fault);
            });
  }

  static HalfEdges halfEdges(Triangulation mesh) {
    double[] x = IntStream.range(0, mesh.vertexCount()).mapToDouble(mesh::x).toArray();
    double[] y = IntStream.range(0, mesh.vertexCount()).mapToDouble(mesh::y).toArray();
    return new HalfEdges(
        x, y, mesh.triangles(), IntStream.range(0, mesh.edgeCount()).map(mesh::twin).toArray());
  }
}
