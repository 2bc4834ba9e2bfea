package io.terrafit.core.internal.method.hermite;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.LinePoints;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spatial.lines.Edge;
import io.terrafit.core.internal.spatial.mesh.Constrained;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * The vertices of a mesh with lines: the samples, then steps along the lines, then a frame around
 * it all, so that a line parts the surface also beyond the outermost samples.
 */
final class MeshSites {
  /** In spacings: the frame's margin, and the steps along it and along the lines. */
  private static final double MARGIN = 2.03;

  private static final double FRAME_STEP = 2;
  private static final double LINE_STEP = 0.5;

  /** A sample this near a breakline, in spacings, becomes one of its vertices. */
  private static final double ON_A_LINE = 1e-4;

  /** However far apart the samples' clusters lie, a side of the frame has this many steps. */
  private static final int MOST_STEPS = 4096;

  private final SampleSet samples;
  private final Envelope frame;
  private final PointIndex index;
  private final double near;
  private final Map<Coordinate, Integer> added = new LinkedHashMap<>();
  private final IntStream.Builder ends = IntStream.builder();

  /** The line of each segment between two sites. */
  private final List<Edge> edges = new ArrayList<>();

  MeshSites(SampleSet samples, Job job) {
    this.samples = samples;
    frame = samples.withLinePoints().bounds();
    frame.expandBy(MARGIN * samples.spacing());
    index = new PointIndex(samples.xs(), samples.ys());
    near = ON_A_LINE * samples.spacing();
    for (Edge edge : samples.lines().edges().flatMap(e -> e.within(frame).stream()).toList()) {
      job.checkCancelled();
      follow(edge);
    }
    Coordinate[] ring = new GeometryFactory().toGeometry(frame).getCoordinates();
    for (int side = 0; side < 4; side++) {
      Edge edge = new Edge(ring[side], ring[side + 1], Edge.Kind.FRAME);
      int steps = steps(edge.length(), FRAME_STEP);
      IntStream.range(0, steps).forEach(k -> add(edge.at((double) k / steps)));
    }
  }

  /** Triangulates the sites; for one use. */
  Constrained triangulate(Job job) {
    return Constrained.of(
        column(samples.xs(), Coordinate.X),
        column(samples.ys(), Coordinate.Y),
        ends.build().toArray(),
        job);
  }

  /** Returns the line that a segment of the triangulation is part of. */
  Edge line(int segment) {
    return edges.get(segment);
  }

  private double[] column(double[] measured, int axis) {
    return DoubleStream.concat(
            Arrays.stream(measured), added.keySet().stream().mapToDouble(c -> c.getOrdinate(axis)))
        .toArray();
  }

  private void follow(Edge edge) {
    NavigableMap<Double, Integer> anchors = samplesOn(edge);
    anchors.put(0.0, end(edge.from()));
    anchors.put(1.0, end(edge.to()));
    double start = 0;
    int last = anchors.get(start);
    for (Map.Entry<Double, Integer> anchor : anchors.tailMap(start, false).entrySet()) {
      double span = anchor.getKey() - start;
      int steps = steps(span * edge.length(), LINE_STEP);
      for (int k = 1; k <= steps; k++) {
        int site = k == steps ? anchor.getValue() : add(edge.at(start + span * k / steps));
        ends.add(last).add(site);
        edges.add(edge);
        last = site;
      }
      start = anchor.getKey();
    }
  }

  /** Returns the samples on an edge but not at its ends, by their position along it. */
  private NavigableMap<Double, Integer> samplesOn(Edge edge) {
    NavigableMap<Double, Integer> found = new TreeMap<>();
    int steps = steps(edge.length(), LINE_STEP);
    for (int k = 0; k < steps; k++) {
      Coordinate middle = edge.at((k + 0.5) / steps);
      index.forEachWithin(
          edge.length() / steps / 2 + near,
          new double[] {middle.x, middle.y},
          i -> {
            Coordinate place = new Coordinate(samples.x(i), samples.y(i));
            if (edge.distance(place) <= near
                && Math.min(place.distance(edge.from()), place.distance(edge.to())) > near) {
              found.put(edge.along(place), i);
            }
          });
    }
    return found;
  }

  private int end(Coordinate place) {
    PointIndex.Search nearest = index.search(1);
    nearest.around(place.x, place.y);
    return nearest.distance(0) <= near ? nearest.index(0) : add(place);
  }

  private int add(Coordinate place) {
    // Adding zero turns -0.0 into 0.0, which is equal to it but hashes differently.
    Coordinate key = new Coordinate(place.x + 0.0, place.y + 0.0);
    added.putIfAbsent(key, samples.size() + added.size());
    return added.get(key);
  }

  private int steps(double length, double spacings) {
    return LinePoints.steps(
        length, Math.max(spacings * samples.spacing(), frame.maxExtent() / MOST_STEPS));
  }
}
