package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.spatial.Globe;
import io.terrafit.core.internal.spatial.ScatteredHeights;
import io.terrafit.core.internal.spatial.mesh.Delaunay;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import io.terrafit.core.internal.spi.BatchSurface;
import io.terrafit.core.internal.spi.MeshedSurface;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A constant plus a Loop function on the sphere, asked by longitude and latitude in degrees. */
public record GlobeSurface(
    double level, Inversion inversion, Map<String, Object> details, List<String> notes)
    implements MeshedSurface, BatchSurface {
  private static final int HEIGHT = 3;

  /** A pole is a whole edge of the map, and gets a vertex every so many degrees. */
  private static final int POLE_STEP = 10;

  @Override
  public void heightsAt(double[] x, double[] y, double[] heights) {
    Inversion.Cursor cursor = inversion.cursor();
    for (int i = 0; i < heights.length; i++) {
      heights[i] =
          Double.isFinite(x[i]) && Math.abs(y[i]) <= 90
              ? level + cursor.moveTo(Globe.direction(x[i], y[i])).value(HEIGHT)
              : Double.NaN;
    }
  }

  /**
   * Triangulates the control points anew on the map, since their own triangles would wrap round it.
   * Both sides of the map get a vertex wherever an edge crosses 180 degrees.
   */
  @Override
  public Optional<TriangleMesh> mesh(Job job) {
    LoopSurface net = inversion.surface();

    DoubleStream.Builder longitudes = DoubleStream.builder();
    DoubleStream.Builder latitudes = DoubleStream.builder();
    for (int vertex = 0; vertex < net.mesh().vertexCount(); vertex++) {
      double latitude = Globe.tidyLatitude(Globe.latitude(net.point(vertex)));
      longitudes.add(Globe.tidyLongitude(Globe.longitude(net.point(vertex)), latitude));
      latitudes.add(latitude);
    }
    for (int edge = 0; edge < 3 * net.mesh().triangleCount(); edge++) {
      double[] from = net.point(net.mesh().origin(edge));
      double[] to = net.point(net.mesh().origin(Triangulation.next(edge)));
      double[] crossing = Globe.sum(to[1], from, -from[1], to);
      if (from[1] <= 0 && to[1] > 0 && crossing[0] < 0) {
        double latitude = Globe.tidyLatitude(Globe.latitude(crossing));
        longitudes.add(-180).add(180);
        latitudes.add(latitude).add(latitude);
      }
    }
    for (int longitude = -180; longitude <= 180; longitude += POLE_STEP) {
      longitudes.add(longitude).add(longitude);
      latitudes.add(-90).add(90);
    }
    double[] x = longitudes.build().toArray();
    double[] y = latitudes.build().toArray();
    double[] heights = ScatteredHeights.batch(this, x, y);
    return Optional.of(Delaunay.of(x, y, job).withHeights(v -> heights[v]));
  }
}
