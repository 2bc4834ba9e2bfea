package io.terrafit.core.internal.tool.meshes;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.raster.Mask;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Cuts a mesh in the plane along the edge of a mask. What is kept has z = 0. */
final class Trimming {
  private static final int BISECTIONS = 20;

  /** A cut nearer than this share of an edge to the kept end is made at that end. */
  private static final double SLIVER = 0.05;

  private final TriangleMesh flat;
  private final Mask mask;
  private final DoubleStream.Builder xyz = DoubleStream.builder();
  private final IntStream.Builder corners = IntStream.builder();

  /** The new vertex on each edge that is cut, and for each kept vertex, by its edge to itself. */
  private final Map<Long, Integer> numbers = new HashMap<>();

  private final Map<Long, Double> cuts = new HashMap<>();

  private Trimming(TriangleMesh flat, Mask mask) {
    this.flat = flat;
    this.mask = mask;
  }

  static TriangleMesh of(TriangleMesh flat, Mask mask, Job job) {
    return new Trimming(flat, mask).trim(job);
  }

  private TriangleMesh trim(Job job) {
    double[] x = IntStream.range(0, flat.vertexCount()).mapToDouble(flat::x).toArray();
    double[] y = IntStream.range(0, flat.vertexCount()).mapToDouble(flat::y).toArray();
    boolean[] kept = mask.keeps(x, y);
    for (int t = 0; t < flat.triangleCount(); t++) {
      job.checkCancelled();
      addFan(outline(t, kept));
    }
    return new TriangleMesh(xyz.build().toArray(), corners.build().toArray());
  }

  /** Returns the corners of what is kept of a triangle, each as the edge that it lies on. */
  private Corner[] outline(int triangle, boolean[] kept) {
    Set<Corner> outline = new LinkedHashSet<>();
    for (int corner = 0; corner < 3; corner++) {
      int from = flat.vertex(triangle, corner);
      int to = flat.vertex(triangle, next(corner));
      if (kept[from]) {
        outline.add(new Corner(from, from, 0));
      }
      if (kept[from] != kept[to]) {
        outline.add(kept[from] ? cut(from, to) : cut(to, from));
      }
    }
    return outline.toArray(Corner[]::new);
  }

  private Corner cut(int inner, int outer) {
    double share = cuts.computeIfAbsent(Edges.key(inner, outer), key -> bisect(inner, outer));
    return share < SLIVER ? new Corner(inner, inner, 0) : new Corner(inner, outer, share);
  }

  private double bisect(int inner, int outer) {
    double share = 0;
    for (int step = 1; step <= BISECTIONS; step++) {
      double trial = share + Math.scalb(1.0, -step);
      Vector place = place(new Corner(inner, outer, trial));
      share = mask.keeps(new double[] {place.x()}, new double[] {place.y()})[0] ? trial : share;
    }
    return share;
  }

  private void addFan(Corner... outline) {
    for (int i = 2; i < outline.length; i++) {
      corners.add(number(outline[0])).add(number(outline[i - 1])).add(number(outline[i]));
    }
  }

  private int number(Corner corner) {
    int count = numbers.size();
    int number = numbers.computeIfAbsent(Edges.key(corner.inner(), corner.outer()), key -> count);
    if (number == count) {
      xyz.add(place(corner).x()).add(place(corner).y()).add(0);
    }
    return number;
  }

  private Vector place(Corner corner) {
    Vector inner = Vector.at(flat, corner.inner());
    return inner.plus(corner.share(), Vector.at(flat, corner.outer()).minus(inner));
  }

  /** The place a share of the way from a kept vertex to another. */
  private record Corner(int inner, int outer, double share) {}
}
