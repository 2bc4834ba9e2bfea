package io.terrafit.formats.internal.mesh;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.triangulate.polygon.ConstrainedDelaunayTriangulator;

/** Cuts the faces of a file into triangles, once all its vertices are known. */
final class Faces {
  /** Near-squares all keep their first diagonal, which keeps a lattice regular. */
  private static final double SHORTER = 0.8;

  private static final int[] WHOLE = {0, 1, 2};

  private Faces() {}

  /** Takes each face's number of corners, and all corners in turn, which must be vertices. */
  static TriangleMesh triangulated(int[] sizes, int[] all, double[] xyz, Job job) {
    IntStream.Builder triangles = IntStream.builder();
    int first = 0;
    for (int size : sizes) {
      job.checkCancelled();
      int[] face = Arrays.copyOfRange(all, first, first + size);
      for (int corner : size == 3 ? WHOLE : cut(flattened(face, xyz))) {
        triangles.add(face[corner]);
      }
      first += size;
    }
    return new TriangleMesh(xyz, triangles.build().toArray());
  }

  /** Returns a face's closed ring as seen along the axis that is nearest to its normal. */
  private static Coordinate[] flattened(int[] face, double[] xyz) {
    Coordinate[] best = {};
    double largest = -1;
    for (int axis = 0; axis < 3; axis++) {
      Coordinate[] ring = new Coordinate[face.length + 1];
      for (int i = 0; i < ring.length; i++) {
        int at = 3 * face[i % face.length];
        ring[i] = new Coordinate(xyz[at + axis], xyz[at + (axis + 1) % 3]);
      }
      double area = Area.ofRing(ring);
      if (axis == 0 || area > largest) {
        largest = area;
        best = ring;
      }
    }
    return best;
  }

  /** Returns triangles within a ring as the numbers of its corners, wound as the ring is. */
  private static int[] cut(Coordinate... ring) {
    int size = ring.length - 1;
    if (size == 4) {
      return cutQuad(ring);
    }
    if (!Arrays.stream(ring).allMatch(Coordinate::isValid)) {
      return fan(size);
    }
    Map<Coordinate, Integer> numbers = new HashMap<>();
    IntStream.range(0, size).forEach(i -> numbers.put(ring[i], i));
    Polygon polygon = new GeometryFactory().createPolygon(ring);
    if (numbers.size() < size || !polygon.isValid()) {
      return fan(size);
    }
    Geometry pieces = ConstrainedDelaunayTriangulator.triangulate(polygon);
    return IntStream.range(0, pieces.getNumGeometries())
        .flatMap(
            i ->
                Arrays.stream(pieces.getGeometryN(i).getCoordinates(), 0, 3)
                    .mapToInt(numbers::get)
                    .sorted())
        .toArray();
  }

  /** Takes the diagonal that lies inside; of two, the first unless the other is much shorter. */
  private static int[] cutQuad(Coordinate... ring) {
    boolean first = separates(ring[0], ring[2], ring[1], ring[3]);
    boolean second = separates(ring[1], ring[3], ring[0], ring[2]);
    return second && (!first || ring[1].distance(ring[3]) < SHORTER * ring[0].distance(ring[2]))
        ? new int[] {0, 1, 3, 1, 2, 3}
        : fan(4);
  }

  private static boolean separates(Coordinate from, Coordinate to, Coordinate a, Coordinate b) {
    return Triangle.signedArea(from, to, a) * Triangle.signedArea(from, to, b) < 0;
  }

  private static int[] fan(int size) {
    return IntStream.range(0, 3 * (size - 2)).map(i -> i % 3 == 0 ? 0 : i / 3 + i % 3).toArray();
  }
}
