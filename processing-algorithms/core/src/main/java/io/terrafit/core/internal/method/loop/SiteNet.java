package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.Convergence;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A fold-free surface over a {@link DiscFrame} or the sphere that has a control point at each site.
 *
 * @param vertexOfSite the vertex at each site
 * @param neighbours the two sites of each edge of the sites' own triangulation in turn
 * @param foldsMended how many triangles held a fold and were split
 */
public record SiteNet(
    SiteDomain domain,
    double[][] sites,
    LoopSurface surface,
    int[] vertexOfSite,
    int[] neighbours,
    int foldsMended) {
  /** In degrees. Thinner triangles let the surface fold over its own domain. */
  public static final double ANGLE = 25;

  /** The largest circumradius of a triangle on the sphere, so that the mesh stays close to it. */
  public static final double WIDEST = 0.25;

  private static final int MOST_ROUNDS = 30;

  /**
   * Triangulates sites in the frame's coordinates and refines the mesh to an angle in degrees.
   *
   * @throws ArithmeticException if splitting the folded triangles does not remove the folds
   */
  static SiteNet planar(double[][] sites, double angle, Job job) {
    SiteMesh mesh = DiscFrame.triangulate(sites, job.silent());
    return refined(SiteDomain.PLANE, mesh, sites, angle, job);
  }

  /** Does the same for unit vectors, and also splits triangles beyond the widest circumradius. */
  public static SiteNet spherical(double[][] sites, double angle, double widest, Job job) {
    requireRoom(SiteDomain.SPHERE, sites[0].length, job.memory());
    SiteMesh mesh = GlobeMesh.of(sites, widest, job.silent());
    return refined(SiteDomain.SPHERE, mesh, sites, angle, job);
  }

  /** Returns what the report says of a solve on this net. */
  public Map<String, Object> details(Convergence convergence, Map<String, Object> more) {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("vertices", surface.mesh().vertexCount());
    details.put("iterations", convergence.iterations());
    details.putAll(more);
    details.put("foldsMended", foldsMended);
    return Collections.unmodifiableMap(details);
  }

  /** Refuses a net without vertices, or one whose matrices the heap could not hold. */
  static void requireRoom(SiteDomain domain, int vertices, long heap) {
    if (vertices == 0) {
      throw new BadInputException("A surface needs at least one sample, but there is none.");
    }
    // Measured at the peak; on the sphere for a smoothing fit, which keeps three matrices.
    long bytes = vertices * (domain == SiteDomain.PLANE ? 800L : 1200L);
    if (bytes > heap) {
      throw new BadInputException(
          "The surface needs at least %,d vertices and %,d MB, but the heap has %,d MB. Give Java"
              + " more memory (JAVA_OPTS=-Xmx...), or %s.",
          vertices,
          bytes >> 20,
          heap >> 20,
          domain == SiteDomain.PLANE ? "use the method least-squares" : "fit region by region");
    }
  }

  private static SiteNet refined(
      SiteDomain domain, SiteMesh mesh, double[][] sites, double angle, Job job) {
    int count = sites[0].length;
    job.progress(0.5);
    int[] neighbours =
        IntStream.range(0, 3 * mesh.triangleCount())
            .filter(e -> mesh.origin(e) < mesh.origin(next(e)) && mesh.origin(next(e)) < count)
            .flatMap(e -> IntStream.of(mesh.origin(e), mesh.origin(next(e))))
            .toArray();
    DelaunayRefinement refinement = new DelaunayRefinement(mesh, angle, DiscFrame.REFINED_RADIUS);
    int mended = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      SiteMesh.Net net = refinement.finish(job).toNet(DiscFrame.RING_RADIUS);
      int[] folded = FoldCheck.foldedTriangles(domain, net.surface(), job);
      if (folded.length == 0) {
        requireRoom(domain, mesh.vertexCount(), job.memory());
        return new SiteNet(
            domain,
            sites,
            net.surface(),
            Arrays.copyOf(net.newVertices(), count),
            neighbours,
            mended);
      }
      mended += folded.length;
      Arrays.stream(folded).forEach(triangle -> refinement.split(net.oldTriangles()[triangle]));
    }
    throw new ArithmeticException(
        "The mesh of the Loop surface still folds after refinement. Use another method.");
  }
}
