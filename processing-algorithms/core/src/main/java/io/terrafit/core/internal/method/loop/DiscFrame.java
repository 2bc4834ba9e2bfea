package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.mesh.Delaunay;
import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/**
 * The disc on which a planar surface is built. In the frame's own coordinates the sites lie within
 * the unit circle and a ring of ghost vertices at radius 2 closes the mesh.
 *
 * @param radius the length on the map of the frame's unit
 */
record DiscFrame(double centreX, double centreY, double radius) {
  static final double RING_RADIUS = 2;

  /** No vertex is added beyond this radius, so the ring's edges are never split. */
  static final double REFINED_RADIUS = 1.6;

  /** Up to this radius a place stands for itself. */
  private static final double FREE_RADIUS = 1.1;

  /** Places beyond are drawn in to less than this radius, well inside the ring. */
  private static final double LAST_RADIUS = 1.6;

  private static final int RING_VERTICES = 24;

  /** Returns the frame about the samples' box. */
  static DiscFrame around(SampleSet samples) {
    Envelope box = samples.bounds();
    double radius = StrictMath.hypot(box.getWidth(), box.getHeight()) / 2;
    return new DiscFrame(
        box.getMinX() + box.getWidth() / 2,
        box.getMinY() + box.getHeight() / 2,
        radius > 0 ? radius : 1);
  }

  /** Returns the samples' x and y in the frame. */
  double[][] sites(SampleSet samples) {
    double[][] sites = {samples.xs(), samples.ys()};
    Arrays.setAll(sites[0], i -> (sites[0][i] - centreX) / radius);
    Arrays.setAll(sites[1], i -> (sites[1][i] - centreY) / radius);
    return sites;
  }

  /** Triangulates sites, which keep their numbers, and the ring. */
  static SiteMesh triangulate(double[][] sites, Job job) {
    int count = sites[0].length;
    double[] x = Arrays.copyOf(sites[0], count + RING_VERTICES);
    double[] y = Arrays.copyOf(sites[1], count + RING_VERTICES);
    for (int i = 0; i < RING_VERTICES; i++) {
      x[count + i] = RING_RADIUS * StrictMath.cos(2 * Math.PI * i / RING_VERTICES);
      y[count + i] = RING_RADIUS * StrictMath.sin(2 * Math.PI * i / RING_VERTICES);
    }
    return new SiteMesh(x, y, Delaunay.withFixedNumbers(x, y, job).triangles());
  }

  /** Writes the place in the frame that stands for a finite place on the map; smooth in both. */
  void locate(double x, double y, double[] place) {
    double dx = x - centreX;
    double dy = y - centreY;
    place[0] = dx / radius;
    place[1] = dy / radius;
    if (place[0] * place[0] + place[1] * place[1] > FREE_RADIUS * FREE_RADIUS) {
      // Halved, so that the farthest places do not overflow.
      double half = Math.hypot(dx / 2, dy / 2);
      double room = LAST_RADIUS - FREE_RADIUS;
      double drawn = FREE_RADIUS + room * Math.tanh((half / radius * 2 - FREE_RADIUS) / room);
      place[0] = dx / 2 / half * drawn;
      place[1] = dy / 2 / half * drawn;
    }
  }
}
