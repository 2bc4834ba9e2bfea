package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.spatial.ScatteredHeights;
import io.terrafit.core.internal.spatial.mesh.Delaunay;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import io.terrafit.core.internal.spi.BatchSurface;
import io.terrafit.core.internal.spi.MeshedSurface;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/**
 * A regression plane plus a Loop function of the place in the frame.
 *
 * @param hull the samples' hull, in the frame's coordinates
 */
record PlanarSurface(DiscFrame frame, Plane trend, SiteInterpolant fit, Geometry hull)
    implements MeshedSurface, BatchSurface {
  private static final int HEIGHT = 2;

  @Override
  public void heightsAt(double[] x, double[] y, double[] heights) {
    Inversion.Cursor cursor = fit.inversion().cursor();
    double[] place = new double[2];
    for (int i = 0; i < heights.length; i++) {
      heights[i] = Double.NaN;
      if (Double.isFinite(x[i]) && Double.isFinite(y[i])) {
        frame.locate(x[i], y[i], place);
        heights[i] = trend.heightAt(x[i], y[i]) + cursor.moveTo(place).value(HEIGHT);
      }
    }
  }

  /** Triangulates the control points within the hull anew, since their mesh does not follow it. */
  @Override
  public Optional<TriangleMesh> mesh(Job job) {
    if (hull.getArea() == 0) {
      return Optional.empty();
    }
    LoopSurface net = fit.inversion().surface();
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(hull);
    int[] inside =
        IntStream.range(0, net.mesh().vertexCount())
            .filter(
                v ->
                    locator.locate(new Coordinate(net.control(v, 0), net.control(v, 1)))
                        != Location.EXTERIOR)
            .toArray();
    double[] x = new double[inside.length];
    double[] y = new double[inside.length];
    Arrays.setAll(x, i -> frame.centreX() + frame.radius() * net.control(inside[i], 0));
    Arrays.setAll(y, i -> frame.centreY() + frame.radius() * net.control(inside[i], 1));
    Triangulation triangles = Delaunay.of(x, y, job);
    double[] heights = ScatteredHeights.batch(this, x, y);
    return Optional.of(triangles.withHeights(v -> heights[v]));
  }

  @Override
  public Map<String, Object> details() {
    return fit.details();
  }

  @Override
  public List<String> notes() {
    return fit.notes();
  }
}
