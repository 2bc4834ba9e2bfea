package io.terrafit.core.internal.tool.curves;

import io.terrafit.core.Job;
import io.terrafit.core.curves.Curves.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** One line or ring with its tangents, and the curve that subdivision makes of it. */
final class Strand {
  /** A segment that still crosses another after this many halvings of its angles goes straight. */
  private static final int HALVINGS = 3;

  private final Coordinate[] vertices;
  private final double[] angles;
  private final GroundMetric ground;
  private final boolean cubic;
  private final Fineness fineness;
  private final int[] flattenings;

  /** The place in the curve of each vertex. */
  private final int[] starts;

  private Coordinate[] curve = {};

  Strand(
      Coordinate[] vertices,
      double[] angles,
      GroundMetric ground,
      Scheme scheme,
      Fineness fineness) {
    this.vertices = vertices.clone();
    this.angles = angles.clone();
    this.ground = ground;
    this.fineness = fineness;
    cubic = scheme == Scheme.CUBIC;
    flattenings = new int[vertices.length - 1];
    starts = new int[vertices.length];
  }

  /** Makes the curve anew. */
  void refine(Job job) {
    fineness.count(-curve.length);
    List<Coordinate> made = new ArrayList<>();
    for (int i = 0; i < vertices.length; i++) {
      starts[i] = made.size();
      made.add(vertices[i].copy());
      fineness.count(1);
      if (i < flattenings.length) {
        made.addAll(between(i, job));
      }
    }
    curve = made.toArray(Coordinate[]::new);
  }

  Coordinate[] curve() {
    return curve.clone();
  }

  Coordinate vertex(int index) {
    return vertices[index];
  }

  /** Returns the segment from which a piece of the curve comes. */
  int segmentOf(int piece) {
    int found = Arrays.binarySearch(starts, piece);
    return found >= 0 ? found : -found - 2;
  }

  /** Draws a segment's curve closer to its chord. */
  void flatten(int segment) {
    flattenings[segment]++;
  }

  long flattened() {
    return Arrays.stream(flattenings).filter(times -> times > 0).count();
  }

  /** Works from the lesser end, so that neighbours get the very same points on a shared border. */
  private List<Coordinate> between(int segment, Job job) {
    boolean forward = vertices[segment].compareTo(vertices[segment + 1]) < 0;
    int first = forward ? 0 : 1;
    double factor = flattenings[segment] > HALVINGS ? 0 : Math.scalb(1.0, -flattenings[segment]);
    Arc arc = new Arc(vertices[segment + first], vertices[segment + 1 - first], job);
    arc.fill(factor * angles[2 * segment + first], factor * angles[2 * segment + 1 - first]);
    if (!forward) {
      Collections.reverse(arc.points);
    }
    return arc.points;
  }

  /** The new points of one segment, worked out in true distances from its start. */
  private final class Arc {
    private final List<Coordinate> points = new ArrayList<>();
    private final Coordinate from;
    private final Coordinate to;
    private final double east;
    private final double north;
    private final Job job;

    Arc(Coordinate from, Coordinate to, Job job) {
      this.from = from;
      this.to = to;
      this.job = job;
      east = ground.east((from.y + to.y) / 2);
      north = ground.north((from.y + to.y) / 2);
    }

    void fill(double start, double end) {
      Coordinate chord = ground.chord(from, to);
      halve(
          new Coordinate(0, 0, from.getZ()),
          new Coordinate(chord.x, chord.y, to.getZ()),
          start,
          end,
          0);
    }

    private void halve(Coordinate a, Coordinate b, double start, double end, int level) {
      if (fineness.suffices(level, a.distance(b), Math.max(Math.abs(start), Math.abs(end)))) {
        return;
      }
      job.checkCancelled();
      fineness.count(1);
      Midpoint mid = cubic ? Midpoint.cubic(start, end) : Midpoint.quadratic(start, end);
      Coordinate made =
          new Coordinate(
              a.x + mid.along() * (b.x - a.x) - mid.across() * (b.y - a.y),
              a.y + mid.along() * (b.y - a.y) + mid.across() * (b.x - a.x),
              a.z + mid.along() * (b.z - a.z));
      double first = mid.firstChord();
      double second = mid.secondChord();
      halve(a, made, start - first, mid.angle() - first, level + 1);
      points.add(
          ground.place(
              from.x + made.x / east, from.y + made.y / north, made.z, ground.jumps(from, to)));
      halve(made, b, mid.angle() - second, end - second, level + 1);
    }
  }
}
