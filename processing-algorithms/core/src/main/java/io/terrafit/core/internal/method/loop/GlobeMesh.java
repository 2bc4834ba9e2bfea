package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.spatial.Globe.cross;
import static io.terrafit.core.internal.spatial.Globe.dot;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.Job;
import io.terrafit.core.internal.spatial.Globe;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spatial.ZOrder;
import io.terrafit.core.internal.spatial.mesh.Delaunay;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A Delaunay mesh of the unit sphere that takes in more points. Stereographic projection from one
 * vertex keeps circles, so the plane's exact predicates settle the topology, also among the many
 * ties of a lattice. Shapes are measured in space.
 */
final class GlobeMesh extends SiteMesh {
  /** A vertex of the icosahedron joins the mesh if no site lies within this chord of it. */
  private static final double FRAME_GAP = 0.25;

  private final Projection projection;
  private final double widest;

  /** The three coordinates of each vertex in turn. */
  private double[] points;

  private GlobeMesh(
      double[][] flat, int[] corners, double[] points, Projection projection, double widest) {
    super(flat[0], flat[1], corners);
    this.points = points;
    this.projection = projection;
    this.widest = widest;
  }

  /**
   * Triangulates distinct unit vectors, which keep their numbers, and a frame where they leave
   * room.
   *
   * @param widest the circumradius beyond which a triangle is too large
   */
  static GlobeMesh of(double[][] sites, double widest, Job job) {
    List<double[]> frame = frame(sites);
    int count = sites[0].length;
    int last = count + frame.size() - 1;
    double[] points = new double[3 * (last + 1)];
    Arrays.setAll(
        points, i -> i / 3 < count ? sites[i % 3][i / 3] : frame.get(i / 3 - count)[i % 3]);
    Projection projection = new Projection(point(points, last));
    double[][] flat = new double[2][last + 1];
    for (int vertex = 0; vertex <= last; vertex++) {
      flat[0][vertex] = projection.along(1, point(points, vertex));
      flat[1][vertex] = projection.along(0, point(points, vertex));
    }
    Triangulation plane =
        Delaunay.withFixedNumbers(Arrays.copyOf(flat[0], last), Arrays.copyOf(flat[1], last), job);

    IntStream cap =
        Arrays.stream(plane.hull())
            .flatMap(edge -> IntStream.of(plane.target(edge), plane.origin(edge), last));
    int[] corners = IntStream.concat(Arrays.stream(plane.triangles()), cap).toArray();
    return new GlobeMesh(flat, corners, points, projection, widest);
  }

  private static List<double[]> frame(double[][] sites) {
    PointIndex.Search nearest = new PointIndex(sites).search(1);
    List<double[]> frame = new ArrayList<>();
    for (int k = 0; k < 12; k++) {
      double[] vertex = new double[3];
      vertex[(k / 4 + 1) % 3] = k % 2 == 0 ? 1 : -1;
      vertex[(k / 4 + 2) % 3] = (k % 4 < 2 ? 1 : -1) * (1 + Math.sqrt(5)) / 2;
      if (nearest.around(Globe.unit(vertex)) == 0 || nearest.distance(0) > FRAME_GAP) {
        frame.add(Globe.unit(vertex));
      }
    }
    return frame;
  }

  @Override
  double squaredLength(int edge) {
    double[] side = side(edge);
    return dot(side, side);
  }

  @Override
  double doubleArea(int triangle) {
    double[] normal = cross(side(3 * triangle), side(3 * triangle + 1));
    return Math.sqrt(dot(normal, normal));
  }

  @Override
  boolean isTooLarge(int triangle) {
    int edge = 3 * triangle;
    double sides = squaredLength(edge) * squaredLength(edge + 1) * squaredLength(edge + 2);
    return Math.sqrt(sides) > 2 * doubleArea(triangle) * widest;
  }

  /** The sphere has no edge to keep away from, so the reach has no say. */
  @Override
  void insertCircumcentre(int edge, double reach, IntConsumer created) {
    double[] centre = Globe.unit(cross(side(previous(edge)), side(edge)));
    if (points.length == 3 * vertexCount()) {
      points = Arrays.copyOf(points, 2 * points.length);
    }
    System.arraycopy(centre, 0, points, 3 * vertexCount(), 3);
    insert(projection.along(1, centre), projection.along(0, centre), edge / 3, created);
  }

  /** Numbers the vertices along a curve through each hemisphere, seen from its pole. */
  @Override
  Net toNet(double radius) {
    long[] keys = new long[vertexCount()];
    Arrays.setAll(
        keys,
        v ->
            ZOrder.key(cell(points[3 * v]), cell(points[3 * v + 1]))
                | (points[3 * v + 2] < 0 ? 1L << 40 : 0));
    return toNet(keys, 3, i -> points[i]);
  }

  private double[] side(int edge) {
    return Globe.sum(1, point(points, origin(next(edge))), -1, point(points, origin(edge)));
  }

  private static double[] point(double[] points, int vertex) {
    return new double[] {points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]};
  }

  /** The stereographic projection from a pole, whose own image is NaN. */
  private record Projection(double[] pole, double[] tangents) {
    Projection(double[] pole) {
      this(pole, new double[6]);
      SiteDomain.SPHERE.axesAt(pole, tangents);
    }

    /** Works on the offset from the pole, which keeps the digits of places close to it. */
    double along(int axis, double[] place) {
      double[] offset = Globe.sum(1, place, -1, pole);
      return dot(offset, point(tangents, axis)) / dot(offset, offset);
    }
  }
}
