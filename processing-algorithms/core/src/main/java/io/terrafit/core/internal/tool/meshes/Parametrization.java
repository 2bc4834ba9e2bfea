package io.terrafit.core.internal.tool.meshes;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.raster.Mask;
import io.terrafit.core.internal.spatial.Hull;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spatial.ScatteredHeights;
import io.terrafit.core.meshes.Mesh;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;

/** Points in space with their places in a plane of parameters, over which surfaces are fitted. */
record Parametrization(ValueMesh points, double[] u, double[] v) {
  /** Parameters count as lying on a line if their hull has less area than this, for its size. */
  private static final double THIN = 1e-10;

  Parametrization {
    Geometry hull = Hull.of(u, v);
    if (!(hull.getArea() > THIN * hull.getLength() * hull.getLength())) {
      throw new BadInputException(
          "The points, or their u and v, lie on one line, which spans no surface. Add more.");
    }
  }

  SampleSet samples(double[] values) {
    return SampleSet.copyOf(Samples.of(u, v, values));
  }

  /**
   * Trims a mesh over the parameters, lifts it into space and measures it against the points.
   *
   * @param lift gives the place in space from u, v and the surfaces' heights there
   */
  MeshFit lifted(
      TriangleMesh flat, Mask mask, List<Surface> surfaces, Lift lift, Settings chosen, Job job) {
    TriangleMesh trimmed = Trimming.of(flat, mask, job);
    if (trimmed.triangleCount() == 0) {
      throw new BadInputException(
          "No triangle is left within the data. Give a smaller --cell or --points-per-cell.");
    }
    double[] us = IntStream.range(0, trimmed.vertexCount()).mapToDouble(trimmed::x).toArray();
    double[] vs = IntStream.range(0, trimmed.vertexCount()).mapToDouble(trimmed::y).toArray();
    TriangleMesh shape =
        new TriangleMesh(evaluate(surfaces, lift, us, vs, job), new ValueMesh(trimmed).corners());
    ValueMesh mesh =
        points
            .reshaped(shape, nearest(us, vs, job))
            .withNormals(Normals.estimated(shape))
            .with(Mesh.UV.get(0), us)
            .with(Mesh.UV.get(1), vs);
    double[] fitted = evaluate(surfaces, lift, u, v, job);
    DoubleSummaryStatistics squares =
        IntStream.range(0, u.length)
            .mapToDouble(i -> Math.pow(Vector.at(fitted, i).minus(points.place(i)).length(), 2))
            .summaryStatistics();
    return new MeshFit(mesh, Math.sqrt(squares.getAverage()), Math.sqrt(squares.getMax()), chosen);
  }

  private int[] nearest(double[] us, double[] vs, Job job) {
    PointIndex.Search search = new PointIndex(u, v).search(1);
    int[] nearest = new int[us.length];
    for (int i = 0; i < us.length; i++) {
      job.checkCancelled();
      search.around(us[i], vs[i]);
      nearest[i] = search.index(0);
    }
    return nearest;
  }

  private static double[] evaluate(
      List<Surface> surfaces, Lift lift, double[] us, double[] vs, Job job) {
    double[][] heights =
        surfaces.stream()
            .map(surface -> ScatteredHeights.heights(surface, us, vs, job.silent()))
            .toArray(double[][]::new);
    double[] xyz = new double[3 * us.length];
    double[] here = new double[heights.length];
    for (int i = 0; i < us.length; i++) {
      int place = i;
      Arrays.setAll(here, k -> heights[k][place]);
      lift.apply(us[i], vs[i], here).store(xyz, i);
    }
    return xyz;
  }

  /** The way from the plane of parameters into space. */
  @FunctionalInterface
  interface Lift {
    Vector apply(double u, double v, double[] heights);
  }
}
