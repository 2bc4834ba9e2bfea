package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import io.terrafit.core.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A fold-free surface over a {@link DiscFrame} or the sphere that has a control point at each site.
 *
 * @param vertexOfSite the vertex at each site
 * @param neighbours the two sites of each edge of the sites' own triangulation in turn
 * @param foldsMended how many triangles held a fold and were split
 */
public record SiteNet(LoopSurface surface, int[] vertexOfSite, int[] neighbours, int foldsMended) {
  private static final int MOST_ROUNDS = 30;

  /**
   * Triangulates sites in the frame's coordinates and refines the mesh to an angle in degrees.
   *
   * @throws ArithmeticException if splitting the folded triangles does not remove the folds
   */
  static SiteNet planar(double[][] sites, double angle, Job job) {
    GrowingMesh mesh = new GrowingMesh(DiscFrame.triangulate(sites, job.silent()));
    return refined(SiteDomain.PLANE, mesh, sites[0].length, angle, job);
  }

  /** Does the same for unit vectors, and also splits triangles beyond the widest circumradius. */
  static SiteNet spherical(double[][] sites, double angle, double widest, Job job) {
    GrowingMesh mesh = GrowingGlobe.of(sites, widest, job.silent());
    return refined(SiteDomain.SPHERE, mesh, sites[0].length, angle, job);
  }

  private static SiteNet refined(
      SiteDomain domain, GrowingMesh mesh, int count, double angle, Job job) {
    job.progress(0.5);
    int[] neighbours =
        IntStream.range(0, 3 * mesh.triangleCount())
            .filter(e -> mesh.origin(e) < mesh.origin(next(e)) && mesh.origin(next(e)) < count)
            .flatMap(e -> IntStream.of(mesh.origin(e), mesh.origin(next(e))))
            .toArray();
    DelaunayRefinement refinement = new DelaunayRefinement(mesh, angle, DiscFrame.REFINED_RADIUS);
    int mended = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      GrowingMesh.Net net = refinement.finish(job).toNet(DiscFrame.RING_RADIUS);
      int[] folded = FoldCheck.foldedTriangles(domain, net.surface(), job);
      if (folded.length == 0) {
        return new SiteNet(
            net.surface(), Arrays.copyOf(net.newVertices(), count), neighbours, mended);
      }
      mended += folded.length;
      Arrays.stream(folded).forEach(triangle -> refinement.split(net.oldTriangles()[triangle]));
    }
    throw new ArithmeticException(
        "The mesh of the Loop surface still folds after refinement. Use another method.");
  }
}
