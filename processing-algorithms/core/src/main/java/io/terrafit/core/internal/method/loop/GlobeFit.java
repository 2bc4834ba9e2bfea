package io.terrafit.core.internal.method.loop;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.Globe;
import java.util.Arrays;

/** Interpolates samples on the globe, by the steps of {@link PlanarFit} on the unit sphere. */
public final class GlobeFit {
  private GlobeFit() {}

  /** Returns the surface through the samples. */
  public static FittedSurface of(SampleSet samples, Job job) {
    return of(samples, SiteNet.ANGLE, SiteNet.WIDEST, SiteInterpolant.TOLERANCE, job);
  }

  static FittedSurface of(
      SampleSet samples, double angle, double widest, double tolerance, Job job) {
    double[][] sites = Globe.directions(samples.xs(), samples.ys());
    SiteNet net = SiteNet.spherical(sites, angle, widest, job.stage("meshing", 0, 0.25));
    double level = Plane.through(samples).z();
    double[] values = Arrays.stream(samples.zs()).map(z -> z - level).toArray();
    double spacing = samples.spacing() / samples.radius();
    SteepPairs steep = new SteepPairs(net, values, spacing, PlanarFit.rounding(samples));
    SiteInterpolant fit = SiteInterpolant.through(net, values, steep, false, tolerance, job);
    return new GlobeSurface(level, fit.inversion(), fit.details(), fit.notes());
  }
}
