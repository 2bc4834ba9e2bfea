package io.terrafit.core.internal.method.loop;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.Hull;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;

/** Fits planar samples: frame, refine, check for folds, then minimize the bending energy. */
public final class PlanarFit {
  /** Sites narrower than this, in the frame's units, say little of the slope across them. */
  private static final double LINE_WIDTH = 1e-3;

  private PlanarFit() {}

  /** Returns the surface through the samples. */
  public static FittedSurface of(SampleSet samples, Job job) {
    SiteNet.requireRoom(SiteDomain.PLANE, samples.size(), job.memory());
    return of(samples, DiscFrame.around(samples), SiteNet.ANGLE, SiteInterpolant.TOLERANCE, job);
  }

  static FittedSurface of(
      SampleSet samples, DiscFrame frame, double angle, double tolerance, Job job) {
    double[][] sites = frame.sites(samples);
    Geometry hull = Hull.of(sites[0], sites[1]);
    Optional<LineSegment> line = line(hull, samples.size());

    Plane trend =
        line.map(along -> trendAlong(along, samples)).orElseGet(() -> Plane.through(samples));
    SiteNet net = SiteNet.planar(sites, angle, job.stage("meshing", 0, 0.25));
    double[] values = trend.subtractFrom(samples).zs();
    SteepPairs steep =
        new SteepPairs(net, values, samples.spacing() / frame.radius(), rounding(samples));
    SiteInterpolant fit =
        SiteInterpolant.through(net, values, steep, line.isPresent(), tolerance, job);
    return new PlanarSurface(frame, trend, fit, hull);
  }

  /** Returns the direction of sites that stray less from a line than they lie apart along it. */
  private static Optional<LineSegment> line(Geometry hull, int count) {
    MinimumDiameter narrowest = new MinimumDiameter(hull, true);
    LineString side = narrowest.getSupportingSegment();
    return narrowest.getLength() < Math.min(LINE_WIDTH, 2.0 / count)
        ? Optional.of(new LineSegment(side.getCoordinateN(0), side.getCoordinateN(1)))
        : Optional.empty();
  }

  /** Returns a trend that is level across the line, unless the samples lie exactly on a plane. */
  private static Plane trendAlong(LineSegment line, SampleSet samples) {
    Plane plane = Plane.through(samples);
    double rounding = rounding(samples);
    if (Arrays.stream(plane.subtractFrom(samples).zs()).allMatch(z -> Math.abs(z) <= rounding)) {
      return plane;
    }
    double cos = StrictMath.cos(line.angle());
    double sin = StrictMath.sin(line.angle());
    double slope = Plane.through(samples.stretched(cos, sin, 0, 0)).slopeX();
    return new Plane(plane.x(), plane.y(), plane.z(), slope * cos, slope * sin);
  }

  /** Returns what the rounding of values and map coordinates may leave of a perfect plane. */
  static double rounding(SampleSet samples) {
    DoubleSummaryStatistics values = samples.values();
    double largest = Math.max(values.getMax(), -values.getMin());
    return 1e-8 * (values.getMax() - values.getMin()) + 16 * Math.ulp(largest);
  }
}
