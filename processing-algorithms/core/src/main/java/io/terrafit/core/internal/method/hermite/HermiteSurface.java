package io.terrafit.core.internal.method.hermite;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;

import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.data.CompartmentTrend;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import io.terrafit.core.internal.spi.BatchSurface;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The subdivision's limit, continued beyond its triangles to the whole plane. */
record HermiteSurface(
    Subdivision subdivision,
    CompartmentTrend trend,
    Supplier<TriangleMesh> triangles,
    List<String> notes)
    implements BatchSurface {
  @Override
  public void heightsAt(double[] x, double[] y, double[] heights) {
    Subdivision.Probe probe = subdivision.probe();
    int found = 0;
    for (int i = 0; i < heights.length; i++) {
      if (Double.isFinite(x[i] + y[i])) {
        found = subdivision.domain().closed().locate(x[i], y[i], found);
        heights[i] = height(probe, found, x[i], y[i]);
      } else {
        heights[i] = Double.NaN;
      }
    }
  }

  @Override
  public Optional<TriangleMesh> mesh() {
    return Optional.of(triangles.get());
  }

  @Override
  public Map<String, Object> details() {
    return Map.of("triangles", subdivision.domain().mesh().triangleCount());
  }

  private double height(Subdivision.Probe probe, int found, double x, double y) {
    Plane plane = trend.at(x, y);
    if (Double.isNaN(plane.z())) {
      return Double.NaN;
    }
    int hullEdge = found < 0 ? ~found : subdivision.domain().cover(found);
    return hullEdge == NONE ? probe.inside(found, x, y) : beyond(probe, hullEdge, plane, x, y);
  }

  /**
   * Starts from the shore straight behind the hull's nearest point, with the slope there, and turns
   * to the slope of the trend. A plane is continued exactly, and nothing runs away.
   */
  private double beyond(Subdivision.Probe probe, int hullEdge, Plane plane, double x, double y) {
    PatchDomain domain = subdivision.domain();
    Triangulation mesh = domain.mesh();
    Jets jets = subdivision.jets();
    double position = mesh.nearestAlong(hullEdge, x, y);
    int shore = domain.shoreAt(hullEdge, position);
    int a = mesh.origin(shore);
    int b = mesh.target(shore);
    double start = mesh.along(hullEdge, a);
    double t = (position - start) / (mesh.along(hullEdge, b) - start);
    double dx = x - mesh.x(a) - t * mesh.dx(shore);
    double dy = y - mesh.y(a) - t * mesh.dy(shore);
    double local = (1 - t) * jets.slope(a, dx, dy) + t * jets.slope(b, dx, dy);
    double regional = plane.slopeX() * dx + plane.slopeY() * dy;
    double reach = domain.spacing(); // how far the boundary's own slope carries
    double fade = reach / Math.sqrt(reach * reach + dx * dx + dy * dy);
    return probe.onEdge(shore, t) + regional + fade * (local - regional);
  }
}
