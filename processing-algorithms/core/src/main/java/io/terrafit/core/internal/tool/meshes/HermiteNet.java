package io.terrafit.core.internal.tool.meshes;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.Job;
import io.terrafit.core.internal.method.loop.ControlMesh;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One level of van Damme's parametric subdivision. Each triangle gets a Bézier patch whose edges
 * lie in the planes through their chords and mean normals. A new vertex halves such an edge, and
 * has the mean normal of the patches on both sides.
 */
record HermiteNet(ControlMesh mesh, double[] xyz, double[] normals) {
  /** Below this sine, an edge counts as leaving its vertex in the tangent plane. */
  private static final double FLAT = 1e-6;

  /**
   * 1 + cos of 135 degrees. Between normals further apart, the paper's curve runs off towards
   * infinity; ours flattens towards the chord.
   */
  private static final double OPPOSITE = 1 - Math.sqrt(0.5);

  private static final int BATCH = 4096;

  /** Counts the edges whose curves are flattened. */
  long hairpins() {
    return IntStream.range(0, 3 * mesh.triangleCount())
        .filter(edge -> owns(edge) && 1 + normal(edge).dot(normal(next(edge))) < OPPOSITE)
        .count();
  }

  /** Counts the edges on which no parabola meets both normals. */
  long inflections() {
    return IntStream.range(0, 3 * mesh.triangleCount())
        .filter(edge -> owns(edge) && bend(edge) < 0)
        .count();
  }

  HermiteNet refined(boolean cubic, Job job) {
    ControlMesh fine = mesh.split();
    double[] fineXyz = Arrays.copyOf(xyz, 3 * fine.vertexCount());
    double[] fineNormals = Arrays.copyOf(normals, fineXyz.length);
    job.forRanges(
        3 * mesh.triangleCount(),
        BATCH,
        (from, to) -> {
          for (int edge = from; edge < to; edge++) {
            if (owns(edge)) {
              Middle middle = middle(edge, cubic);
              int twin = mesh.twin(edge);
              Vector other = twin == ControlMesh.NONE ? Vector.ZERO : middle(twin, cubic).normal();
              int vertex = Topology.middle(fine, edge);
              place(edge).plus(middle.offset()).store(fineXyz, vertex);
              middle.normal().plus(other).unitOr(normal(edge)).store(fineNormals, vertex);
            }
          }
        });
    return new HermiteNet(fine, fineXyz, fineNormals);
  }

  private boolean owns(int edge) {
    return mesh.twin(edge) < edge;
  }

  /** Takes de Casteljau's steps at the middle of edge ij of triangle ijk, all relative to i. */
  private Middle middle(int i, boolean cubic) {
    int j = next(i);
    int k = previous(i);
    Vector xj = chord(i, j);
    if (!cubic) {
      Vector ij = apex(i);
      Vector jk = xj.plus(apex(j));
      Vector ki = chord(i, k).plus(apex(k));
      return Middle.of(ij.times(0.5), ij.plus(xj).times(0.5), jk.plus(ki).times(0.5));
    }
    Vector xk = chord(i, k);
    Vector ij = handle(i, j);
    Vector ji = xj.plus(handle(j, i));
    Vector ik = handle(i, k);
    Vector jk = xj.plus(handle(j, k));
    Vector ring = ij.plus(ji).plus(ik).plus(jk).plus(2, xk).plus(handle(k, i)).plus(handle(k, j));
    Vector centre = ring.times(0.25).plus(-1.0 / 6, xj.plus(xk)); // formula (2.3), alpha = 3/4
    return Middle.of(
        ji.plus(2, ij).times(0.25),
        ij.plus(2, ji).plus(xj).times(0.25),
        ik.plus(2, centre).plus(jk).times(0.25));
  }

  /** Returns the cubic's control point next to one corner on the way to another, from the first. */
  private Vector handle(int from, int to) {
    return inTangentPlane(from, to).times(1.0 / 3);
  }

  /** Projects a chord along the mean normal onto the tangent plane of its start. */
  private Vector inTangentPlane(int from, int to) {
    Vector chord = chord(from, to);
    Vector mean = normal(from).plus(normal(to));
    return chord.plus(-chord.dot(normal(from)) / Math.max(OPPOSITE, mean.dot(normal(from))), mean);
  }

  /** Returns the parabola's control point, where both tangents meet, from the edge's start. */
  private Vector apex(int edge) {
    int end = next(edge);
    Vector chord = chord(edge, end);
    if (bend(edge) > 0) {
      double atEnd = chord.dot(normal(end));
      return inTangentPlane(edge, end).times(atEnd / (atEnd - chord.dot(normal(edge))));
    }
    // They do not meet over the chord, so the parabola goes through the cubic's middle.
    return handle(edge, end).plus(handle(end, edge)).times(0.75).plus(0.5, chord);
  }

  /** Returns 1 for an edge that bends one way, -1 for one with an inflection, else 0. */
  private int bend(int edge) {
    Vector direction = chord(edge, next(edge)).unitOr(Vector.ZERO);
    double atStart = direction.dot(normal(edge));
    double atEnd = direction.dot(normal(next(edge)));
    if (Math.min(Math.abs(atStart), Math.abs(atEnd)) < FLAT) {
      return 0;
    }
    return atStart * atEnd < 0 ? 1 : -1;
  }

  private Vector chord(int from, int to) {
    return place(to).minus(place(from));
  }

  private Vector place(int corner) {
    return Vector.at(xyz, mesh.origin(corner));
  }

  private Vector normal(int corner) {
    return Vector.at(normals, mesh.origin(corner));
  }

  /** The middle of a patch's edge, from the edge's start, and the patch's unit normal there. */
  private record Middle(Vector offset, Vector normal) {
    /** Takes the last triangle of de Casteljau's scheme, which spans the tangent plane. */
    static Middle of(Vector a, Vector b, Vector c) {
      return new Middle(a.plus(b).times(0.5), b.minus(a).cross(c.minus(a)).unitOr(Vector.ZERO));
    }
  }
}
