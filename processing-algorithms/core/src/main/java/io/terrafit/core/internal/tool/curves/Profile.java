package io.terrafit.core.internal.tool.curves;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.curves.Curves;
import io.terrafit.core.wqisa.WqisaSpline;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/** A wQISA curve of values against distance. */
public final class Profile {
  /** Distance and value have unlike units, so no angle can say what looks smooth. */
  private static final int USUAL_LEVELS = 2;

  private final WqisaSpline spline;
  private final double[] stations;

  /**
   * Takes at least {@link Trace#LEAST_POINTS} values at distances that rise and are not all one.
   */
  public Profile(double[] distances, double[] values, Settings given, Job job) {
    boolean refined = given.has(Curves.TOLERANCE) || given.has(Curves.LEVELS);
    Fineness fineness =
        new Fineness(refined ? given : given.with(Curves.LEVELS, USUAL_LEVELS), job);
    Series series = new Series(distances, new double[][] {values}, new double[] {1}, 0);
    WqisaSpline free = series.fit(0, series.tune(given, job), job);
    spline =
        given.get(Curves.FIXED_ENDS)
            ? free.withEnds(
                meanAt(0, distances, values), meanAt(values.length - 1, distances, values), job)
            : free;
    stations =
        new CurveSampling(
                t -> new Coordinate(t, spline.valueAt(t)), GroundMetric.PLANE, fineness, job)
            .along(spline.knots(0));
  }

  public WqisaSpline spline() {
    return spline;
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
