package io.terrafit.core.curves;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** Makes and smooths the shapes of the tests. */
final class Figures {
  static final GeometryFactory SHAPES = new GeometryFactory();

  private Figures() {}

  static Geometry wkt(String text) {
    try {
      return new WKTReader().read(text);
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
  }

  static LineString line(int count, IntFunction<Coordinate> vertex) {
    return SHAPES.createLineString(
        IntStream.range(0, count).mapToObj(vertex).toArray(Coordinate[]::new));
  }

  /** Returns the ring through places on a circle about the origin, given as shares of a turn. */
  static Polygon ring(double[] shares, DoubleSupplier radius) {
    List<Coordinate> ring = new ArrayList<>();
    for (double share : shares) {
      double r = radius.getAsDouble();
      ring.add(
          new Coordinate(r * Math.cos(2 * Math.PI * share), r * Math.sin(2 * Math.PI * share)));
    }
    ring.add(ring.get(0));
    return SHAPES.createPolygon(ring.toArray(Coordinate[]::new));
  }

  static double[] even(int count) {
    return IntStream.range(0, count).mapToDouble(i -> (double) i / count).toArray();
  }

  static Geometry smooth(Geometry geometry, Settings settings) {
    return Curves.smooth(List.of(geometry), settings, Job.unattended()).get(0);
  }

  /** Returns the turn at each vertex of a ring, in degrees. */
  static DoubleSummaryStatistics turns(Geometry ring) {
    Coordinate[] v = ring.getCoordinates();
    int n = v.length - 1;
    return IntStream.range(0, n)
        .mapToDouble(
            i ->
                Angle.normalize(
                    Angle.angle(v[i], v[i + 1]) - Angle.angle(v[(i + n - 1) % n], v[i])))
        .map(Math::toDegrees)
        .summaryStatistics();
  }

  /** Returns how far the farthest vertex of one shape lies from the other's lines. */
  static double farthest(Geometry from, Geometry to) {
    IndexedFacetDistance distance = new IndexedFacetDistance(to);
    return Arrays.stream(from.getCoordinates())
        .mapToDouble(v -> distance.distance(SHAPES.createPoint(v)))
        .max()
        .orElseThrow();
  }
}
