package io.terrafit.core.internal.tool.curves;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.curves.Curves;
import io.terrafit.core.wqisa.WqisaSpline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** A wQISA curve among the noisy vertices of a line or ring: one spline for each coordinate. */
public final class Trace {
  /** Fewer points cannot tell noise from shape. */
  public static final int LEAST_POINTS = 5;

  /** Standard errors each way for 95 %. */
  static final double ERRORS = 1.96;

  private static final int CIRCLE_SIDES = 16;

  private final GroundMetric ground;
  private final Coordinate origin;
  private final List<WqisaSpline> splines = new ArrayList<>();
  private final double[] scales;
  private final double[] stations;
  private final Coordinate[] vertices;

  Trace(
      LineString line,
      double[] times,
      GroundMetric ground,
      Settings given,
      Fineness fineness,
      Job job) {
    this.ground = ground;
    Coordinate[] points = line.getCoordinates();
    origin = points[0];
    double middle = line.getEnvelopeInternal().centre().y;
    scales = new double[] {ground.east(middle), ground.north(middle)};
    double[][] columns = offsets(points);
    boolean fixed = given.get(Curves.FIXED_ENDS) && !(line instanceof LinearRing);
    boolean ring = line.isClosed() && !fixed;
    Series series = ring ? Series.ring(columns, scales) : new Series(times, columns, scales, 0);
    Settings tuned = series.tune(given, job);
    for (int c = 0; c < columns.length; c++) {
      WqisaSpline spline = series.fit(c, tuned, job);
      splines.add(fixed ? spline.withEnds(0, columns[c][points.length - 1], job) : spline);
    }
    double[] knots = splines.get(0).knots(0);
    stations =
        new CurveSampling(t -> at(t, false), ground, fineness, job)
            .along(ring ? lap(knots, series.period()) : knots);
    boolean jumps =
        IntStream.range(1, points.length).anyMatch(i -> ground.jumps(points[i - 1], points[i]));
    vertices = Arrays.stream(stations).mapToObj(t -> at(t, jumps)).toArray(Coordinate[]::new);
    if (ring || fixed) {
      vertices[vertices.length - 1] =
          new Coordinate(ring ? vertices[0] : points[points.length - 1]);
    }
  }

  /** Returns 0, 1, 2 and so on: the times of points measured at an even pace. */
  public static double[] counting(int points) {
    return IntStream.range(0, points).asDoubleStream().toArray();
  }

  /** Returns the settings of the fit, tuned ones included. */
  public Settings settings() {
    return splines.get(0).settings();
  }

  /** Returns the standard deviation of a measured coordinate, as a true distance. */
  public double noise() {
    return Math.hypot(scales[0] * splines.get(0).noise(), scales[1] * splines.get(1).noise())
        / Math.sqrt(2);
  }

  /** Returns the 95 % confidence band around some curves, as a multipolygon. */
  public static Geometry band(List<Trace> traces, Job job) {
    GeometryFactory factory = new GeometryFactory();
    List<Geometry> pieces = new ArrayList<>();
    traces.forEach(trace -> trace.addBand(pieces, factory, job));
    pieces.removeIf(piece -> piece.getDimension() < 2);
    return pieces.isEmpty() ? null : GeometryParts.multi(union(pieces, job));
  }

  Coordinate[] curve() {
    return vertices.clone();
  }

  /** Joins neighbours first, which keeps the parts small, and can be cancelled between them. */
  private static Geometry union(List<Geometry> pieces, Job job) {
    job.checkCancelled();
    int half = pieces.size() / 2;
    return half == 0
        ? pieces.get(0)
        : OverlayNGRobust.overlay(
            union(pieces.subList(0, half), job),
            union(pieces.subList(half, pieces.size()), job),
            OverlayNG.UNION);
  }

  private void addBand(List<Geometry> pieces, GeometryFactory factory, Job job) {
    double reach = ERRORS * noise();
    List<Coordinate> before = circle(stations[0], reach);
    for (int i = 1; i < stations.length; i++) {
      job.checkCancelled();
      List<Coordinate> next = circle(stations[i], reach);
      Coordinate[] both = Stream.concat(before.stream(), next.stream()).toArray(Coordinate[]::new);
      pieces.add(new ConvexHull(both, factory).getConvexHull());
      before = next;
    }
  }

  private List<Coordinate> circle(double time, double reach) {
    Coordinate centre = at(time, false);
    double radius = reach * Math.sqrt(splines.get(0).varianceAt(time));
    return IntStream.range(0, CIRCLE_SIDES)
        .mapToDouble(side -> 2 * Math.PI * side / CIRCLE_SIDES)
        .mapToObj(
            angle ->
                new Coordinate(
                    centre.x + radius * Math.cos(angle) / ground.east(centre.y),
                    centre.y + radius * Math.sin(angle) / ground.north(centre.y)))
        .toList();
  }

  /** Returns x, y and, if every point has one, Z, measured from the first point. */
  private double[][] offsets(Coordinate... points) {
    boolean hasZ = Arrays.stream(points).allMatch(point -> Double.isFinite(point.getZ()));
    double[][] columns = new double[hasZ ? 3 : 2][points.length];
    for (int i = 1; i < points.length; i++) {
      columns[0][i] = columns[0][i - 1] + ground.step(points[i - 1].x, points[i].x);
      for (int c = 1; c < columns.length; c++) {
        columns[c][i] = points[i].getOrdinate(c) - origin.getOrdinate(c);
      }
    }
    return columns;
  }

  private static double[] lap(double[] knots, int period) {
    DoubleStream inner = Arrays.stream(knots).filter(knot -> knot > 1e-6 && knot < period - 1e-6);
    return DoubleStream.concat(DoubleStream.of(0, period), inner).sorted().toArray();
  }

  private Coordinate at(double time, boolean wrapped) {
    return ground.place(
        origin.x + splines.get(0).valueAt(time),
        origin.y + splines.get(1).valueAt(time),
        splines.size() > 2 ? origin.getZ() + splines.get(2).valueAt(time) : Double.NaN,
        wrapped);
  }
}
