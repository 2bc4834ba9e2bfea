package io.terrafit.core.internal.method;

import io.terrafit.core.Samples;
import io.terrafit.core.Surface;

/** A plane through (x, y, z) with the given slopes. */
public record Plane(double x, double y, double z, double slopeX, double slopeY) implements Surface {
  /** Below this ratio of the two variances of the places, they lie on a line. */
  private static final double COLLINEAR = 1e-14;

  /** Returns the weighted regression plane; across a single line of samples it is level. */
  public static Plane through(Samples samples) {
    double weight = 0;
    double[] mean = new double[3];
    for (int i = 0; i < samples.size(); i++) {
      weight += samples.weight(i);
      double share = samples.weight(i) / weight;
      mean[0] += share * (samples.x(i) - mean[0]);
      mean[1] += share * (samples.y(i) - mean[1]);
      mean[2] += share * (samples.z(i) - mean[2]);
    }
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double xz = 0;
    double yz = 0;
    for (int i = 0; i < samples.size(); i++) {
      double dx = samples.x(i) - mean[0];
      double dy = samples.y(i) - mean[1];
      double weighted = samples.weight(i) * (samples.z(i) - mean[2]);
      xx += samples.weight(i) * dx * dx;
      xy += samples.weight(i) * dx * dy;
      yy += samples.weight(i) * dy * dy;
      xz += weighted * dx;
      yz += weighted * dy;
    }
    double trace = Math.max(xx + yy, Double.MIN_NORMAL);
    double determinant = xx * yy - xy * xy;
    if (determinant <= COLLINEAR * trace * trace) {
      return new Plane(mean[0], mean[1], mean[2], xz / trace, yz / trace);
    }
    return new Plane(
        mean[0],
        mean[1],
        mean[2],
        (yy * xz - xy * yz) / determinant,
        (xx * yz - xy * xz) / determinant);
  }

  @Override
  public double heightAt(double atX, double atY) {
    return z + slopeX * (atX - x) + slopeY * (atY - y);
  }

  /** Returns the samples less this plane. */
  public Samples subtractFrom(Samples samples) {
    return samples.revalued(i -> samples.z(i) - heightAt(samples.x(i), samples.y(i)));
  }
}
