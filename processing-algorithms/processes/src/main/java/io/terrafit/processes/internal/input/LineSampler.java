package io.terrafit.processes.internal.input;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.internal.numeric.Rounding;
import io.terrafit.core.internal.spatial.Globe;
import io.terrafit.core.internal.spatial.Hull;
import io.terrafit.core.internal.spatial.SphericalHull;
import io.terrafit.core.internal.store.SpillStore;
import io.terrafit.processes.internal.crs.Places;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Samples lines evenly along their length, so that the spacing of their vertices, their direction
 * and the start of a ring do not matter.
 *
 * @param radius that of the globe, on which lines follow great circles; infinite in the plane
 */
record LineSampler(double radius) {
  private static final int STEPS_BETWEEN_LINES = 5;

  /** Even the smallest ring, often a summit, keeps its shape. */
  private static final int FEWEST_ON_A_RING = 6;

  private static final int DECIMALS_BELOW_STEP = 6;
  private static final double MOST_SAMPLES = 5e6;
  private static final double MOST_SAMPLES_ASKED = 1e8;

  /** Returns a fifth of the distance between the lines, or less among close points. */
  double step(List<Polyline> lines, List<StoredPoints> points) {
    double length = totalLength(lines);
    double area = hullArea(joined(lines, points, Places::x), joined(lines, points, Places::y));
    if (!(length > 0 && area > 0)) {
      return length > 0 ? length : 1;
    }
    // Parallel lines a distance d apart have the length area / d.
    double step = area / length / STEPS_BETWEEN_LINES;
    step =
        Math.min(step, Math.sqrt(area / points.stream().mapToLong(StoredPoints::size).sum()) / 2);
    return Rounding.toDigits(Math.max(step, length / MOST_SAMPLES), 2);
  }

  /** Returns about how many samples the lines would give. */
  double count(List<Polyline> lines, double step) {
    return totalLength(lines) / step + lines.size();
  }

  /** Returns the samples along lines whose columns are alike. */
  List<StoredPoints> sample(List<Polyline> lines, double step, SpillStore spill, Job job) {
    if (lines.isEmpty()) {
      return List.of();
    }
    if (totalLength(lines) / step > MOST_SAMPLES_ASKED) {
      throw new BadInputException(
          "--line-step %s would put over %,.0f points on the lines. Use %s or more.",
          Option.format(step),
          MOST_SAMPLES_ASKED,
          Option.format(Rounding.toDigits(2 * totalLength(lines) / MOST_SAMPLES_ASKED, 1)));
    }
    StoredPoints.Buffer samples = new StoredPoints.Buffer(lines.get(0).vertices().names(), spill);
    for (Polyline line : lines) {
      job.checkCancelled();
      sample(line, step, samples);
    }
    return samples.finish();
  }

  private void sample(Polyline line, double step, StoredPoints.Buffer samples) {
    int[] path = path(line);
    double[] along = distances(line, path);
    double length = along[path.length - 1];
    boolean ring = path[0] == path[path.length - 1];
    long steps = Math.max(ring ? FEWEST_ON_A_RING : 1, Math.round(length / step));
    long count = length > 0 ? steps + (ring ? 0 : 1) : 1;
    // Rounding noise would break the ties between evenly spaced samples differently each time.
    double finest = Math.pow(10, DECIMALS_BELOW_STEP - Math.floor(Math.log10(step)));
    List<double[]> columns = line.vertices().names().stream().map(line.vertices()::column).toList();
    double[] row = new double[columns.size()];
    int end = Math.min(1, path.length - 1);
    for (long k = 0; k < count; k++) {
      double at = k == steps ? length : length * k / steps;
      while (along[end] < at) {
        end++;
      }
      int start = Math.max(0, end - 1);
      double share =
          along[end] > along[start] ? (at - along[start]) / (along[end] - along[start]) : 0;
      for (int c = 0; c < row.length; c++) {
        double[] column = columns.get(c);
        row[c] = column[path[start]] + share * (column[path[end]] - column[path[start]]);
      }
      if (Double.isFinite(radius)) {
        double[] place =
            Globe.between(direction(line, path[start]), direction(line, path[end]), share);
        row[0] = Globe.longitude(place);
        row[1] = Globe.latitude(place);
      } else {
        row[0] = Math.rint(row[0] * finest) / finest;
        row[1] = Math.rint(row[1] * finest) / finest;
      }
      samples.add(row);
    }
  }

  /** Returns the vertices that have a place, from the least end, or round from the least corner. */
  private static int[] path(Polyline line) {
    int[] placed =
        IntStream.range(0, line.size())
            .filter(i -> Double.isFinite(line.x()[i] + line.y()[i]))
            .toArray();
    int last = placed.length - 1;
    if (last < 1) {
      return new int[] {last < 0 ? 0 : placed[0]};
    }
    int order = compare(line, placed[0], placed[last]);
    if (order != 0) {
      return IntStream.rangeClosed(0, last).map(k -> placed[order < 0 ? k : last - k]).toArray();
    }
    int least =
        IntStream.range(0, last)
            .reduce((a, b) -> compare(line, placed[a], placed[b]) <= 0 ? a : b)
            .orElseThrow();
    int next = placed[(least + 1) % last];
    int turn = compare(line, next, placed[(least + last - 1) % last]) <= 0 ? 1 : -1;
    return IntStream.rangeClosed(0, last)
        .map(k -> placed[Math.floorMod(least + turn * k, last)])
        .toArray();
  }

  private static int compare(Polyline line, int a, int b) {
    double difference = line.x()[a] - line.x()[b];
    return (int) Math.signum(difference == 0 ? line.y()[a] - line.y()[b] : difference);
  }

  private double[] distances(Polyline line, int[] path) {
    double[] along = new double[path.length];
    for (int k = 1; k < path.length; k++) {
      double dx = line.x()[path[k]] - line.x()[path[k - 1]];
      double dy = line.y()[path[k]] - line.y()[path[k - 1]];
      along[k] =
          along[k - 1]
              + (Double.isFinite(radius)
                  ? radius * Globe.arc(direction(line, path[k - 1]), direction(line, path[k]))
                  : Math.sqrt(dx * dx + dy * dy));
    }
    return along;
  }

  private double totalLength(List<Polyline> lines) {
    return lines.stream()
        .map(line -> distances(line, path(line)))
        .mapToDouble(along -> along[along.length - 1])
        .sorted()
        .sum();
  }

  private double hullArea(double[] x, double[] y) {
    return Double.isFinite(radius)
        ? radius * radius * SphericalHull.of(x, y).area()
        : Hull.of(x, y).getArea();
  }

  private static double[] direction(Polyline line, int vertex) {
    return Globe.direction(line.x()[vertex], line.y()[vertex]);
  }

  /** Joins one axis of all places; a place that was lost is NaN on both. */
  private static double[] joined(
      List<Polyline> lines, List<StoredPoints> points, Function<Places, double[]> axis) {
    return Stream.<Places>concat(lines.stream(), points.stream())
        .map(axis)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .toArray();
  }
}
