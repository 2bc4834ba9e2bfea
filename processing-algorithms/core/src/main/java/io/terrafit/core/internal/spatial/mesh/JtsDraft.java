package io.terrafit.core.internal.spatial.mesh;

import io.terrafit.core.Job;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.triangulate.IncrementalDelaunayTriangulator;
import org.locationtech.jts.triangulate.quadedge.LocateFailureException;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;
import org.locationtech.jts.triangulate.quadedge.Vertex;

/** JTS's triangles. It decides in plain doubles, so they are a draft that must be validated. */
final class JtsDraft {
  private JtsDraft() {}

  /**
   * Inserts some points in turn. Returns the corners of each triangle, or none if JTS lost its way.
   */
  static int[] corners(double[] x, double[] y, int[] points, Job job) {
    Envelope box = new Envelope();
    for (int i = 0; i < x.length; i++) {
      box.expandToInclude(x[i], y[i]);
    }
    QuadEdgeSubdivision subdivision =
        new QuadEdgeSubdivision(new Envelope(0, box.getWidth(), 0, box.getHeight()), 0);
    IncrementalDelaunayTriangulator triangulator = new IncrementalDelaunayTriangulator(subdivision);
    // The dents that its frame leaves in the hull are filled later, with exact predicates.
    triangulator.forceConvex(false);
    try {
      for (int i = 0; i < points.length; i++) {
        if (i % 1024 == 0) {
          job.progress(0.9 * i / x.length);
        }
        int point = points[i];
        triangulator.insertSite(
            new Site(x[point] - box.getMinX(), y[point] - box.getMinY(), point));
      }
    } catch (LocateFailureException e) {
      return new int[0];
    }
    IntStream.Builder corners = IntStream.builder();
    for (Object edge : subdivision.getEdges()) {
      addLeftFace((QuadEdge) edge, corners);
      addLeftFace(((QuadEdge) edge).sym(), corners);
    }
    return corners.build().toArray();
  }

  /** Adds a triangle once, from its least vertex, unless it touches JTS's frame. */
  private static void addLeftFace(QuadEdge edge, IntStream.Builder corners) {
    if (edge.orig() instanceof Site a
        && edge.dest() instanceof Site b
        && a.index < b.index
        && edge.lNext().dest() instanceof Site c
        && a.index < c.index) {
      corners.add(a.index).add(b.index).add(c.index);
    }
  }

  private static final class Site extends Vertex {
    private final int index;

    Site(double x, double y, int index) {
      super(x, y);
      this.index = index;
    }
  }
}
