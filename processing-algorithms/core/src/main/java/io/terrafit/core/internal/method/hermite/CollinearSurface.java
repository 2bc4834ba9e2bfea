package io.terrafit.core.internal.method.hermite;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.Ranks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The surface for samples on one line, which have no triangles: a cubic curve, level across. */
final class CollinearSurface implements FittedSurface {
  private final Axis axis;
  private final double[] positions;
  private final double[] values;
  private final double[] slopes;

  CollinearSurface(SampleSet samples, Axis axis) {
    this.axis = axis;
    double[] along = new double[samples.size()];
    Arrays.setAll(along, i -> axis.along(samples.x(i), samples.y(i)));
    int[] order = Ranks.rising(along);
    positions = PointTable.pick(along, order);
    values = Arrays.stream(order).mapToDouble(samples::z).toArray();
    slopes = new double[order.length];
    for (int k = 0; k < order.length; k++) {
      double measured =
          samples.gradientX(order[k]) * axis.dx() + samples.gradientY(order[k]) * axis.dy();
      slopes[k] = Double.isNaN(measured) ? chord(k - 1, k + 1) : measured;
    }
  }

  /** Returns the cubic with these values and slopes at 0 and 1. */
  static double cubic(double start, double startSlope, double end, double endSlope, double t) {
    double rise = end - start;
    return start + t * rise + t * (1 - t) * ((1 - t) * (startSlope - rise) - t * (endSlope - rise));
  }

  /** Tells whether the samples follow one another along the line, none beside another. */
  boolean isSingleFile() {
    return IntStream.range(1, positions.length)
        .allMatch(k -> positions[k] - positions[k - 1] > axis.width());
  }

  @Override
  public double heightAt(double x, double y) {
    double position = axis.along(x, y);
    int found = Arrays.binarySearch(positions, position);
    if (found >= 0) {
      return values[found];
    }
    int after = ~found;
    if (after == 0 || after == positions.length) {
      int end = Math.max(0, after - 1);
      return values[end] + chord(0, positions.length) * (position - positions[end]);
    }
    int before = after - 1;
    double length = positions[after] - positions[before];
    return cubic(
        values[before],
        slopes[before] * length,
        values[after],
        slopes[after] * length,
        (position - positions[before]) / length);
  }

  @Override
  public List<String> notes() {
    return List.of(
        "The points lie on one line, so the slope across it is unknown and is taken as level.");
  }

  private double chord(int from, int to) {
    int a = Math.max(from, 0);
    int b = Math.min(to, positions.length - 1);
    return a == b ? 0 : (values[b] - values[a]) / (positions[b] - positions[a]);
  }
}
