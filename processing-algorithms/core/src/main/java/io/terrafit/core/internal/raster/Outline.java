package io.terrafit.core.internal.raster;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.Ranks;
import io.terrafit.core.internal.spatial.mesh.Delaunay;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import java.util.ArrayDeque;
import java.util.Deque;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * The concave hull: the Delaunay triangles that are left when gaps much wider than the typical one
 * are worn away from the outside. It may fall into parts, but has no holes.
 */
record Outline(Triangulation mesh, boolean[] gone) {
  /** The first limit on a gap, in spacings; an even scatter has few wider gaps. */
  private static final double FIRST_LIMIT = 4;

  /** Later limits, in typical gaps of what is left, since empty bays inflate the spacing. */
  private static final double LATER_LIMIT = 2;

  private static final int ROUNDS = 5;
  private static final int PROBES = 1001;

  static Geometry of(SampleSet samples, Job job) {
    Triangulation mesh = Delaunay.of(samples.xs(), samples.ys(), job.silent());
    Outline outline = new Outline(mesh, new boolean[mesh.triangleCount()]);
    double limit = FIRST_LIMIT * samples.spacing();
    for (int round = 0; round < ROUNDS; round++) {
      job.checkCancelled();
      outline.wearAway(limit);
      limit = Math.min(limit, LATER_LIMIT * outline.typicalGap());
    }
    return outline.polygons();
  }

  private void wearAway(double limit) {
    Deque<Integer> exposed = new ArrayDeque<>();
    for (int edge = 0; edge < mesh.edgeCount(); edge++) {
      if (isOnOutline(edge)) {
        exposed.push(edge);
      }
    }
    while (!exposed.isEmpty()) {
      int edge = exposed.pop();
      if (edge != Triangulation.NONE && !gone[edge / 3] && mesh.length(edge) > limit) {
        gone[edge / 3] = true;
        exposed.push(mesh.twin(Triangulation.next(edge)));
        exposed.push(mesh.twin(Triangulation.previous(edge)));
      }
    }
  }

  /** Returns the median, over the area left, of the longest side of the triangle at a place. */
  private double typicalGap() {
    double area = 0;
    for (int triangle = 0; triangle < gone.length; triangle++) {
      area += gone[triangle] ? 0 : mesh.area(triangle);
    }
    double[] gaps = new double[PROBES];
    double passed = 0;
    int probe = 0;
    for (int triangle = 0; triangle < gone.length; triangle++) {
      passed += gone[triangle] ? 0 : mesh.area(triangle);
      while (probe < PROBES && (probe + 0.5) / PROBES * area < passed) {
        int edge = 3 * triangle;
        gaps[probe] =
            Math.max(mesh.length(edge), Math.max(mesh.length(edge + 1), mesh.length(edge + 2)));
        probe++;
      }
    }
    return Ranks.median(gaps);
  }

  private Geometry polygons() {
    GeometryFactory factory = new GeometryFactory();
    Polygonizer faces = new Polygonizer();
    for (int edge = 0; edge < mesh.edgeCount(); edge++) {
      if (isOnOutline(edge)) {
        faces.add(
            factory.createLineString(
                new Coordinate[] {corner(mesh.origin(edge)), corner(mesh.target(edge))}));
      }
    }
    return factory.createMultiPolygon(GeometryFactory.toPolygonArray(faces.getPolygons()));
  }

  private boolean isOnOutline(int edge) {
    int twin = mesh.twin(edge);
    return !gone[edge / 3] && (twin == Triangulation.NONE || gone[twin / 3]);
  }

  private Coordinate corner(int vertex) {
    return new Coordinate(mesh.x(vertex), mesh.y(vertex));
  }
}
