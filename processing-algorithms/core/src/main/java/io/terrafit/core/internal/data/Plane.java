package io.terrafit.core.internal.data;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.spatial.Globe;
import io.terrafit.core.internal.spatial.SphericalHull;

/** A plane through (x, y, z) with the given slopes. */
public record Plane(double x, double y, double z, double slopeX, double slopeY) implements Surface {
  /** Below this ratio of the two variances of the places, they lie on a line. */
  private static final double COLLINEAR = 1e-12;

  /** Returns the weighted regression plane; across a single line of samples it is level. */
  public static Plane through(SampleSet samples) {
    return through(samples.table());
  }

  /** Does the same for bare points. */
  public static Plane through(PointTable points) {
    Moments m = new Moments(points);
    if (m.collinear()) {
      return new Plane(m.x, m.y, m.z, m.xz / m.trace(), m.yz / m.trace());
    }
    double slopeX = (m.yy * m.xz - m.xy * m.yz) / m.determinant();
    double slopeY = (m.xx * m.yz - m.xy * m.xz) / m.determinant();
    return new Plane(m.x, m.y, m.z, slopeX, slopeY);
  }

  /** Tells whether the samples lie on one line or great circle, to a millionth of its length. */
  public static boolean collinear(SampleSet samples) {
    return samples.isOnGlobe()
        ? SphericalHull.isFlat(Globe.directions(samples.xs(), samples.ys()))
        : new Moments(samples.table()).collinear();
  }

  /** Refuses samples that span no area; they may stand for a survey of this many. */
  public static void requireArea(SampleSet samples, long count) {
    if (count < 3) {
      throw new BadInputException(
          "A surface needs at least three points at different places, and there %s. Check the"
              + " input and its value field.",
          count == 1 ? "is 1" : "are " + count);
    }
    if (collinear(samples)) {
      throw new BadInputException(
          "All %d points are collinear: they lie on one line, so the slope across it is unknown."
              + " Add points off the line, or check the x and y columns.",
          count);
    }
  }

  /** Tells whether a plane explains the samples down to rounding, which leaves nothing to tune. */
  public static boolean explains(SampleSet measured) {
    SampleSet samples = measured.withLinePoints();
    // The only plane on the globe is a level one.
    Plane plane = samples.isOnGlobe() ? new Plane(0, 0, samples.z(0), 0, 0) : through(samples);
    double largest = 0;
    double misfit = 0;
    for (int i = 0; i < samples.size(); i++) {
      largest = Math.max(largest, Math.abs(samples.z(i)));
      misfit =
          Math.max(misfit, Math.abs(samples.z(i) - plane.heightAt(samples.x(i), samples.y(i))));
    }
    return misfit <= 1e-9 * largest;
  }

  @Override
  public double heightAt(double atX, double atY) {
    return z + slopeX * (atX - x) + slopeY * (atY - y);
  }

  /** Returns the samples less this plane. */
  public SampleSet subtractFrom(SampleSet samples) {
    return samples.revalued(i -> samples.z(i) - heightAt(samples.x(i), samples.y(i)));
  }

  /** Weighted means, and sums of products about them. */
  private static final class Moments {
    double x;
    double y;
    double z;
    double xx;
    double xy;
    double yy;
    double xz;
    double yz;

    Moments(PointTable samples) {
      double weight = 0;
      // About the first sample, so that large coordinates lose nothing.
      for (int i = 0; i < samples.size(); i++) {
        weight += samples.weight(i);
        x += samples.weight(i) * (samples.x(i) - samples.x(0));
        y += samples.weight(i) * (samples.y(i) - samples.y(0));
        z += samples.weight(i) * (samples.z(i) - samples.z(0));
      }
      if (weight > 0) {
        x = samples.x(0) + x / weight;
        y = samples.y(0) + y / weight;
        z = samples.z(0) + z / weight;
      }
      for (int i = 0; i < samples.size(); i++) {
        double dx = samples.x(i) - x;
        double dy = samples.y(i) - y;
        double weighted = samples.weight(i) * (samples.z(i) - z);
        xx += samples.weight(i) * dx * dx;
        xy += samples.weight(i) * dx * dy;
        yy += samples.weight(i) * dy * dy;
        xz += weighted * dx;
        yz += weighted * dy;
      }
    }

    double trace() {
      return Math.max(xx + yy, Double.MIN_NORMAL);
    }

    double determinant() {
      return xx * yy - xy * xy;
    }

    boolean collinear() {
      return determinant() <= COLLINEAR * trace() * trace();
    }
  }
}
