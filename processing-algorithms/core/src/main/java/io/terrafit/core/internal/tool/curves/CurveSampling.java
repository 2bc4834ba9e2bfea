package io.terrafit.core.internal.tool.curves;

import io.terrafit.core.Job;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;

/** Chooses the parameters at which a spline curve is written. */
record CurveSampling(
    DoubleFunction<Coordinate> curve, GroundMetric ground, Fineness fineness, Job job) {
  /** Returns the knots and as many parameters between them as the fineness asks. */
  double[] along(double... knots) {
    DoubleStream.Builder chosen = DoubleStream.builder().add(knots[0]);
    for (int i = 1; i < knots.length; i++) {
      if (knots[i] > knots[i - 1]) {
        halve(knots[i - 1], knots[i], 0, chosen);
      }
    }
    return chosen.build().toArray();
  }

  private void halve(double from, double to, int level, DoubleStream.Builder chosen) {
    job.checkCancelled();
    Coordinate start = curve.apply(from);
    Coordinate chord = ground.chord(start, curve.apply(to));
    double length = Math.hypot(chord.x, chord.y);
    double offset = 0;
    for (int third = 1; third <= 2; third++) {
      Coordinate part = ground.chord(start, curve.apply(from + (to - from) * third / 3));
      offset = Math.max(offset, Distance.pointToSegment(part, new Coordinate(), chord));
    }
    // Where the curve stands still, all that is left of the offset is rounding.
    double rounding = 1e3 * Math.ulp(Math.abs(start.x) + Math.abs(start.y)) * ground.north(start.y);
    // A parabola's offset at a third of its chord is 2/9 of the chord times its slope.
    if (fineness.suffices(
        level, length, offset > rounding ? Math.atan2(4.5 * offset, length) : 0)) {
      fineness.count(1);
      chosen.add(to);
    } else {
      halve(from, (from + to) / 2, level + 1, chosen);
      halve((from + to) / 2, to, level + 1, chosen);
    }
  }
}
