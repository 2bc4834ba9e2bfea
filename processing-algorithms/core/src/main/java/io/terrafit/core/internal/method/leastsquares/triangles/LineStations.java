package io.terrafit.core.internal.method.leastsquares.triangles;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.LinePoints;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.lines.Edge;
import io.terrafit.core.internal.spatial.lines.LineIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Places along the lines, about one to a cell, which say how fine the mesh must be there and where
 * its two sides are tied. They crowd where lines do, and where a 3D line bends or ends.
 */
final class LineStations {
  /** Crowded lines get up to this many more levels, as far as the budget goes. */
  private static final int MOST_DEPTH = 5;

  private static final int KINK_DEPTH = 3;
  private static final int LEAST_BUDGET = 2000;
  private static final int BUDGET_FACTOR = 3;

  /** The strip between two lines should be this many cells wide. */
  private static final double CLEARANCE = 2;

  /** A kink may be rounded off by this share of the values' range. */
  private static final double KINK_TOLERANCE = 1e-3;

  private final RootGrid roots;
  private final LineIndex index;
  private final int level;
  private final double tolerance;
  private List<Station> stations;

  /**
   * Places the stations for cells of about this size along a line that has room.
   *
   * @param sketchy whether the lines are only sketched, in cells twice as large that never crowd
   */
  LineStations(SampleSet samples, RootGrid roots, double cellSize, boolean sketchy, Job job) {
    this.roots = roots;
    Envelope box = roots.box();
    index = new LineIndex(samples.lines().edges().flatMap(e -> e.within(box).stream()).toList());
    level =
        (int)
            Math.max(
                0, Math.round(Math.log(roots.side() / cellSize) / Math.log(2)) - (sketchy ? 1 : 0));

    tolerance = KINK_TOLERANCE * samples.range();
    stations = walk(0, job);
    long budget = Math.max(LEAST_BUDGET, (long) BUDGET_FACTOR * stations.size());
    for (int depth = 1;
        depth <= MOST_DEPTH && !sketchy && lastLevel() == level + depth - 1;
        depth++) {
      List<Station> finer = walk(depth, job);
      stations = finer.size() <= budget ? finer : stations;
    }
  }

  /** Returns the lines within the root cells. */
  LineIndex index() {
    return index;
  }

  List<Station> all() {
    return stations;
  }

  /** Returns the size of the cells along a line that has room. */
  double cellSize() {
    return roots.cellSize(level);
  }

  /** Returns the finest level that a station asks for, or -1. */
  int lastLevel() {
    return stations.stream().mapToInt(Station::level).max().orElse(-1);
  }

  /** Returns the cells of a level that lie on the lines or beside them. */
  LongStream cells(int at) {
    LongStream.Builder cells = LongStream.builder();
    for (Station station : stations) {
      for (int side = -1; side <= 1 && station.level >= at; side++) {
        Coordinate place = station.beside(0.7 * side * roots.cellSize(station.level));
        cells.add(
            roots.cell(at, Math.max(0, roots.column(place.x)), Math.max(0, roots.row(place.y))));
      }
    }
    return cells.build();
  }

  private List<Station> walk(int depth, Job job) {
    List<Station> found = new ArrayList<>();
    List<Edge> edges = index.edges();
    for (int i = 0; i < edges.size(); i++) {
      job.checkCancelled();
      new Walk(i, level + depth, found).along(0, 1, level);
    }
    return found;
  }

  /** Returns by how much the slope changes from one edge to the next; without limit at an end. */
  private double kink(int first) {
    if (!continues(first)) {
      return Double.POSITIVE_INFINITY;
    }
    Edge a = index.edges().get(first);
    Edge b = index.edges().get(first + 1);
    return Math.abs((a.to().z - a.from().z) / a.length() - (b.to().z - b.from().z) / b.length());
  }

  private boolean continues(int first) {
    List<Edge> edges = index.edges();
    return first >= 0
        && first + 1 < edges.size()
        && edges.get(first).to().equals2D(edges.get(first + 1).from());
  }

  /** A place on an edge, whose Z is the line's height or NaN. */
  record Station(Coordinate place, Edge edge, int level) {
    /** Returns the place at a distance to the left of the line. */
    Coordinate beside(double distance) {
      double factor = distance / edge.length();
      return new Coordinate(
          place.x - factor * (edge.to().y - edge.from().y),
          place.y + factor * (edge.to().x - edge.from().x));
    }

    /** Returns a place that is just on one side, 1 for the left and -1 for the right. */
    Coordinate justBeside(int side, RootGrid roots) {
      return beside(1e-4 * side * roots.cellSize(level));
    }
  }

  /** The way along one edge. */
  private final class Walk {
    private final int number;
    private final Edge edge;
    private final int deepest;
    private final List<Station> found;

    Walk(int number, int deepest, List<Station> found) {
      this.number = number;
      this.deepest = deepest;
      this.found = found;
      edge = index.edges().get(number);
    }

    void along(double from, double to, int at) {
      double size = roots.cellSize(at);
      int steps = LinePoints.steps((to - from) * edge.length(), size);
      for (int k = 0; k < steps; k++) {
        double start = from + (to - from) * k / steps;
        double end = k + 1 == steps ? to : from + (to - from) * (k + 1) / steps;
        Station station = new Station(edge.at((start + end) / 2), edge, at);
        if (at < deepest && (isCrowded(station) || isKinked(start, end, at))) {
          along(start, end, at + 1);
        } else if (start > 0 || !continues(number - 1) || fromLast(station) > size / 2) {
          found.add(station);
        }
      }
    }

    private double fromLast(Station station) {
      return found.get(found.size() - 1).place.distance(station.place);
    }

    private boolean isCrowded(Station station) {
      double reach = CLEARANCE * roots.cellSize(station.level);
      return index.separates(station.justBeside(1, roots), station.beside(reach))
          || index.separates(station.justBeside(-1, roots), station.beside(-reach));
    }

    private boolean isKinked(double start, double end, int at) {
      double allowed = 4 * tolerance / roots.cellSize(at);
      return edge.hasHeights()
          && at < level + KINK_DEPTH
          && (start == 0 && kink(number - 1) > allowed || end == 1 && kink(number) > allowed);
    }
  }
}
