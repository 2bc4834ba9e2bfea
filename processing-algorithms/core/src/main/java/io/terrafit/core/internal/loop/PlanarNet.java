package io.terrafit.core.internal.loop;

import io.terrafit.core.Job;
import io.terrafit.core.internal.mesh.Triangulation;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A fold-free surface over a {@link Frame} that has a control point at each site.
 *
 * @param vertexOfSite the vertex at each site
 * @param neighbours the two sites of each edge of the sites' own triangulation in turn
 * @param foldsMended how many triangles held a fold and were split
 */
record PlanarNet(LoopSurface surface, int[] vertexOfSite, int[] neighbours, int foldsMended) {
  private static final int MOST_ROUNDS = 30;

  /**
   * Triangulates sites in the frame's coordinates and refines the mesh to an angle in degrees.
   *
   * @throws ArithmeticException if splitting the folded triangles does not remove the folds
   */
  static PlanarNet of(double[][] sites, double angle, Job job) {
    int count = sites[0].length;
    Triangulation triangles = Frame.triangulate(sites, job.silent());
    job.progress(0.5);
    int[] neighbours =
        IntStream.range(0, triangles.edgeCount())
            .filter(e -> triangles.origin(e) < triangles.target(e) && triangles.target(e) < count)
            .flatMap(e -> IntStream.of(triangles.origin(e), triangles.target(e)))
            .toArray();
    Refinement refinement = new Refinement(triangles, angle, Frame.REFINED_RADIUS);
    int mended = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      GrowingMesh.Net net = refinement.finish(job).toNet(Frame.RING_RADIUS);
      int[] folded = FoldCheck.foldedTriangles(Domain.PLANE, net.surface(), job);
      if (folded.length == 0) {
        return new PlanarNet(
            net.surface(), Arrays.copyOf(net.newVertices(), count), neighbours, mended);
      }
      mended += folded.length;
      Arrays.stream(folded).forEach(triangle -> refinement.split(net.oldTriangles()[triangle]));
    }
    throw new ArithmeticException(
        "The mesh of the Loop surface still folds after refinement. Use another method.");
  }
}
