package io.terrafit.core.internal.method.wqisa;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.wqisa.Wqisa;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tensor products of B-splines, numbered with the first axis running fastest. */
record SplineSpace(Knots... axes) {
  /** The most B-splines; their coefficients take 400 MB. */
  private static final double LIMIT = 5e7;

  private static final double BYTES_PER_COEFFICIENT = 2 * Double.BYTES;

  private static final Option<Double> KNOT =
      Option.number("Each of knots", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, "");

  /** Divides the given knots, or else the extent of the cloud, as the settings ask. */
  static SplineSpace of(Settings settings, PredictorCloud cloud, Job job) {
    double size = size(settings, cloud);
    double limit = Math.min(LIMIT, job.memory() / BYTES_PER_COEFFICIENT);
    if (size > limit) {
      throw new BadInputException(
          "The spline would have %,.0f coefficients, and the limit is %,.0f;"
              + " use fewer spans or a wider knot-spacing.",
          size, limit);
    }
    return new SplineSpace(
        Arrays.stream(breaks(settings, cloud))
            .map(breaks -> Knots.of(settings.get(WqisaOptions.DEGREE), divide(breaks, settings)))
            .toArray(Knots[]::new));
  }

  /** Counts the B-splines that {@link #of} would make. */
  static double size(Settings settings, PredictorCloud cloud) {
    double size = 1;
    for (double[] breaks : breaks(settings, cloud)) {
      size *=
          settings.get(WqisaOptions.DEGREE)
              + IntStream.range(1, breaks.length)
                  .mapToDouble(i -> parts(breaks[i] - breaks[i - 1], settings))
                  .sum();
    }
    return size;
  }

  /** Spells the extent of a cloud as a value of {@link Wqisa#KNOTS}. */
  static String extent(PredictorCloud cloud) {
    return Arrays.stream(breaks(Settings.NONE, cloud))
        .map(ends -> Option.format(ends[0]) + " " + Option.format(ends[1]))
        .collect(Collectors.joining("; "));
  }

  private static double[][] breaks(Settings settings, PredictorCloud cloud) {
    if (!settings.has(WqisaOptions.KNOTS)) {
      return IntStream.range(0, cloud.dimensions()).mapToObj(cloud::ends).toArray(double[][]::new);
    }
    String text = settings.get(WqisaOptions.KNOTS);
    double[][] breaks =
        Arrays.stream(text.split(";")).map(SplineSpace::parse).toArray(double[][]::new);
    if (breaks.length != cloud.dimensions() || Arrays.stream(breaks).anyMatch(b -> b.length < 2)) {
      throw new BadInputException(
          "knots must be %d lists of two or more numbers, with ';' between the lists, not '%s'.",
          cloud.dimensions(), text);
    }
    return breaks;
  }

  private static double[] parse(String list) {
    // Among spaces, a comma inside a number is a decimal comma.
    String separator = list.strip().contains(" ") ? ",?\\s+" : ",";
    return Arrays.stream(list.strip().split(separator))
        .mapToDouble(KNOT::convert)
        .sorted()
        .toArray();
  }

  private static double[] divide(double[] breaks, Settings settings) {
    DoubleStream.Builder knots = DoubleStream.builder().add(breaks[0]);
    for (int i = 1; i < breaks.length; i++) {
      double length = breaks[i] - breaks[i - 1];
      double parts = parts(length, settings);
      for (int k = 1; k < parts; k++) {
        knots.add(breaks[i - 1] + length * k / parts);
      }
      knots.add(breaks[i]);
    }
    return knots.build().toArray();
  }

  private static double parts(double length, Settings settings) {
    if (length > 0 && settings.has(WqisaOptions.KNOT_SPACING)) {
      // The slack keeps rounding from adding a span to a length that divides exactly.
      return Math.max(1, Math.ceil(length / settings.get(WqisaOptions.KNOT_SPACING) - 1e-6));
    }
    return length > 0 ? settings.find(WqisaOptions.SPANS).orElse(1) : 1;
  }

  int dimensions() {
    return axes.length;
  }

  Knots axis(int axis) {
    if (axis < 0 || axis >= axes.length) {
      throw new BadInputException("axis must be from 0 to %d, not %d.", axes.length - 1, axis);
    }
    return axes[axis];
  }

  int size() {
    return stride(axes.length);
  }

  /** Returns the step in a B-spline's number from one to the next along an axis. */
  int stride(int axis) {
    int stride = 1;
    for (int lower = 0; lower < axis; lower++) {
      stride = Math.multiplyExact(stride, axes[lower].size());
    }
    return stride;
  }

  SplineSpace withKnot(int axis, double knot) {
    Knots refined = axis(axis).with(knot);
    Knots[] changed = axes.clone();
    changed[axis] = refined;
    return new SplineSpace(changed);
  }

  /** Fills in the knot averages of a B-spline. */
  void node(int number, double[] place) {
    int rest = number;
    for (int axis = 0; axis < axes.length; axis++) {
      place[axis] = axes[axis].average(rest % axes[axis].size());
      rest /= axes[axis].size();
    }
  }

  /** Returns scratch space for evaluating the B-splines, for one thread. */
  Basis basis() {
    return new Basis();
  }

  /** The B-splines that can be above 0 at the last place visited. */
  final class Basis {
    private final double[] factors = new double[axes[0].degree() + 1];
    private final int[] numbers = new int[(int) Math.pow(factors.length, axes.length)];
    private final double[] values = new double[numbers.length];

    Basis at(double... place) {
      if (place.length != axes.length) {
        throw new BadInputException(
            "A place needs %d coordinates, not %d.", axes.length, place.length);
      }
      numbers[0] = 0;
      values[0] = 1;
      int filled = 1;
      int stride = 1;
      for (int axis = 0; axis < axes.length; axis++) {
        int first = axes[axis].evaluate(place[axis], factors);
        // Backwards, so that the products so far are the last to be overwritten.
        for (int k = factors.length - 1; k >= 0; k--) {
          for (int i = 0; i < filled; i++) {
            numbers[k * filled + i] = numbers[i] + (first + k) * stride;
            values[k * filled + i] = values[i] * factors[k];
          }
        }
        filled *= factors.length;
        stride *= axes[axis].size();
      }
      return this;
    }

    int size() {
      return numbers.length;
    }

    int number(int k) {
      return numbers[k];
    }

    double value(int k) {
      return values[k];
    }
  }
}
