package io.terrafit.core.internal.tool.curves;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.curves.Curves;
import io.terrafit.core.wqisa.WqisaSpline;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/** A wQISA curve of values against distance. */
public record Profile(WqisaSpline spline, double[] stations) {
  /** Distance and value have unlike units, so no angle can say what looks smooth. */
  private static final int USUAL_LEVELS = 2;

  /**
   * Takes at least {@link Trace#LEAST_POINTS} values at distances that rise and are not all one.
   */
  public static Profile of(double[] distances, double[] values, Settings given, Job job) {
    boolean refined = given.has(Curves.TOLERANCE) || given.has(Curves.LEVELS);
    Fineness fineness =
        new Fineness(refined ? given : given.with(Curves.LEVELS, USUAL_LEVELS), job);
    Series series = new Series(distances, new double[][] {values}, new double[] {1}, 0);
    WqisaSpline free = series.fit(0, series.tune(given, job), job);
    WqisaSpline spline =
        given.get(Curves.FIXED_ENDS)
            ? free.withEnds(
                meanAt(0, distances, values), meanAt(values.length - 1, distances, values), job)
            : free;
    DoubleFunction<Coordinate> curve = t -> new Coordinate(t, spline.valueAt(t));
    CurveSampling sampling = new CurveSampling(curve, GroundMetric.PLANE, fineness, job);
    return new Profile(spline, sampling.along(spline.knots(0)));
  }

  /** Returns the curve as rows of distance, value, and the two sides of the 95 % band. */
  public List<double[]> rows(Job job) {
    return job.map(
        stations.length,
        i -> {
          WqisaSpline.Interval band = spline.bandAt(Trace.ERRORS, stations[i]);
          return new double[] {stations[i], spline.valueAt(stations[i]), band.low(), band.high()};
        });
  }

  private static double meanAt(int end, double[] distances, double... values) {
    return IntStream.range(0, values.length)
        .filter(i -> distances[i] == distances[end])
        .mapToDouble(i -> values[i])
        .average()
        .orElseThrow();
  }
}
