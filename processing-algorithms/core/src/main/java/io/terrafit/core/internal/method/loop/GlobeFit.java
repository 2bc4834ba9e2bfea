package io.terrafit.core.internal.method.loop;

import io.terrafit.core.BadInputException;
import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.Convergence;
import io.terrafit.core.internal.spatial.Globe;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Interpolates samples on the globe, by the steps of {@link PlanarFit} on the unit sphere. */
public final class GlobeFit {
  /** The largest circumradius of a triangle, so that the mesh stays close to the sphere. */
  public static final double WIDEST = 0.25;

  private static final double TOLERANCE = 1e-7;

  /** What the matrices and the multigrid levels of a smoothing fit take at their peak. */
  private static final long BYTES_PER_VERTEX = 1200;

  private GlobeFit() {}

  /** Returns the surface through the samples. */
  public static FittedSurface of(SampleSet samples, Job job) {
    return of(samples, PlanarFit.ANGLE, WIDEST, TOLERANCE, job);
  }

  static FittedSurface of(
      SampleSet samples, double angle, double widest, double tolerance, Job job) {
    double[][] sites = Globe.directions(samples.xs(), samples.ys());
    SiteNet net = net(sites, angle, widest, job.stage("meshing", 0, 0.25));
    double level = Plane.through(samples).z();
    double[] values = Arrays.stream(samples.zs()).map(z -> z - level).toArray();
    double spacing = samples.spacing() / samples.radius();
    SteepPairs steep =
        new SteepPairs(sites, values, net.neighbours(), spacing, PlanarFit.rounding(samples));
    double[] stiffness = steep.stiffness(net.surface(), net.vertexOfSite());
    Inversion inversion = new Inversion(SiteDomain.SPHERE, net.surface());
    double[] control = new double[stiffness.length];
    Convergence convergence =
        new FairInterpolation(
                inversion, sites, v -> stiffness[v], 0, job.stage("assembling", 0.25, 0.55))
            .solve(values, control, tolerance, job.stage("solving", 0.55, 1))
            .require();
    Map<String, Object> details = details(net, convergence);
    details.put("steepPairs", steep.count());
    return new GlobeSurface(
        level, inversion.with(control), details, PlanarFit.notes(false, steep, net));
  }

  /** Meshes unit vectors, unless there are none or the heap could not hold the fit. */
  public static SiteNet net(double[][] sites, double angle, double widest, Job job) {
    if (sites[0].length == 0) {
      throw new BadInputException("A surface needs at least one sample, but there is none.");
    }
    requireMemory(sites[0].length, job.memory());
    SiteNet net = SiteNet.spherical(sites, angle, widest, job);
    requireMemory(net.surface().mesh().vertexCount(), job.memory());
    return net;
  }

  public static Map<String, Object> details(SiteNet net, Convergence convergence) {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("vertices", net.surface().mesh().vertexCount());
    details.put("iterations", convergence.iterations());
    details.put("foldsMended", net.foldsMended());
    return details;
  }

  static void requireMemory(int vertices, long heap) {
    if (vertices * BYTES_PER_VERTEX > heap) {
      throw new BadInputException(
          "The surface on the globe needs at least %,d vertices and %,d MB, but the heap has %,d"
              + " MB. Give Java more memory (JAVA_OPTS=-Xmx...), or fit region by region.",
          vertices, vertices * BYTES_PER_VERTEX >> 20, heap >> 20);
    }
  }
}
