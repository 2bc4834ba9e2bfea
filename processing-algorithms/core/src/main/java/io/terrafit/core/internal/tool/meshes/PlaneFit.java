package io.terrafit.core.internal.tool.meshes;

import io.terrafit.core.BadInputException;
import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.wqisa.WqisaEstimator;
import io.terrafit.core.internal.raster.CellSize;
import io.terrafit.core.internal.raster.Mask;
import io.terrafit.core.internal.raster.Masks;
import io.terrafit.core.meshes.Approximation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.locationtech.jts.geom.Envelope;

/**
 * wQISA over a cloud's best-fit plane, which passes through {@code centre}. On a wall {@code
 * across} is level and {@code up} climbs; on level ground they are about x and y.
 */
record PlaneFit(Vector centre, Vector across, Vector up, Vector normal) {
  /** A plane whose normal has a larger z than this has no strike worth following. */
  private static final double LEVEL = 0.99;

  /** A misfit above this share of the offsets' spread, and above the spacing, is pointed out. */
  private static final double POOR = 0.5;

  /** Fewer points than this get cells below their spacing, to show the spline as smooth. */
  private static final int MANY = 20_000;

  static MeshFit of(ValueMesh points, Settings given, Job job) {
    PlaneFit plane = through(points);
    Parametrization chart =
        new Parametrization(
            points, plane.along(plane.across, points), plane.along(plane.up, points));
    double[] offsets = plane.along(plane.normal, points);
    SampleSet samples = chart.samples(offsets);
    double cell = given.find(Approximation.CELL).orElseGet(() -> cellFor(samples));
    TriangleMesh lattice = lattice(samples.bounds(), cell, 8 + points.names().size(), job);
    Settings tuned = given.with(WqisaEstimator.completed(given, samples, job));
    FittedSurface spline = WqisaEstimator.surface(tuned, samples, job.stage("fitting", 0.5, 0.8));
    Mask outline = Masks.concave(samples, job.silent());
    MeshFit fit =
        chart.lifted(
            lattice,
            given
                .find(Approximation.MAX_DISTANCE)
                .map(d -> outline.and(Masks.near(samples, d)))
                .orElse(outline),
            List.of(spline),
            (u, v, heights) -> plane.place(u, v, heights[0]),
            tuned.with(Approximation.CELL, cell),
            job);
    double spread = Math.sqrt(Arrays.stream(offsets).map(h -> h * h).average().orElse(0));
    boolean poor = fit.rmsMisfit() > Math.max(POOR * spread, samples.spacing());
    ValueMesh mesh =
        fit.mesh()
            .with(Approximation.OFFSET, plane.along(plane.normal, fit.mesh()))
            .alsoNoting(spline.notes())
            .noting(
                poor ? 1 : 0,
                "The surface explains little of the points' distance from their plane. If they"
                    + " curl round or lie in layers, fit each side by itself.");
    return new MeshFit(mesh, fit.rmsMisfit(), fit.maxMisfit(), fit.settings());
  }

  private static double cellFor(SampleSet samples) {
    return CellSize.atLeast(samples.spacing() / (samples.size() < MANY ? 2.5 : 1));
  }

  private static PlaneFit through(ValueMesh points) {
    int count = points.triangles().vertexCount();
    Vector first = points.place(0);
    Vector sum = Vector.ZERO;
    for (int i = 0; i < count; i++) {
      sum = sum.plus(points.place(i).minus(first));
    }
    Vector centre = first.plus(1.0 / count, sum);
    double[] scatter = new double[9];
    for (int i = 0; i < count; i++) {
      Vector d = points.place(i).minus(centre);
      Vector.at(scatter, 0).plus(d.x(), d).store(scatter, 0);
      Vector.at(scatter, 1).plus(d.y(), d).store(scatter, 1);
      Vector.at(scatter, 2).plus(d.z(), d).store(scatter, 2);
    }
    Vector least =
        Vector.at(SingularOps_DDRM.nullspaceSVD(DMatrixRMaj.wrap(3, 3, scatter), 1).getData(), 0);
    Vector normal = least.times(least.dot(front(points)) < 0 ? -1 : 1);
    Vector level =
        Math.abs(normal.z()) > LEVEL
            ? new Vector(0, 1, 0).cross(normal)
            : new Vector(0, 0, 1).cross(normal);
    Vector across = level.unitOr(Vector.ZERO);
    return new PlaneFit(centre, across, normal.cross(across), normal);
  }

  /** Returns the side that the faces show, else the normals, else up, leaning a little. */
  private static Vector front(ValueMesh points) {
    Vector faces =
        IntStream.range(0, points.triangles().triangleCount())
            .mapToObj(t -> Normals.ofTriangle(points.triangles(), t))
            .reduce(Vector.ZERO, Vector::plus);
    double[] normals = points.normals();
    Vector given =
        IntStream.range(0, normals.length / 3)
            .mapToObj(i -> Vector.at(normals, i).unitOr(Vector.ZERO))
            .reduce(Vector.ZERO, Vector::plus);
    return faces.unitOr(given.unitOr(new Vector(0.01, 0.02, 1)));
  }

  /** Returns a mesh of square cells, centred on a box that it covers. */
  private static TriangleMesh lattice(Envelope box, double cell, int width, Job job) {
    double wide = Math.floor(box.getWidth() / cell) + 3;
    double high = Math.floor(box.getHeight() / cell) + 3;
    if (2 * wide * high > Topology.room(width, job)) {
      throw new BadInputException(
          "Cells of %s need %,.0f triangles, but memory holds %,.0f. Give a larger --cell.",
          cell, 2 * wide * high, Topology.room(width, job));
    }
    int columns = (int) wide;
    int rows = (int) high;
    double[] xyz = new double[3 * columns * rows];
    IntStream.Builder corners = IntStream.builder();
    Vector origin = new Vector(box.centre().x, box.centre().y, 0);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        int v = row * columns + column;
        origin
            .plus(cell, new Vector(column - (wide - 1) / 2, row - (high - 1) / 2, 0))
            .store(xyz, v);
        if (row > 0 && column > 0) {
          corners.add(v).add(v - 1).add(v - columns - 1);
          corners.add(v).add(v - columns - 1).add(v - columns);
        }
      }
    }
    return new TriangleMesh(xyz, corners.build().toArray());
  }

  private double[] along(Vector axis, ValueMesh mesh) {
    return IntStream.range(0, mesh.triangles().vertexCount())
        .mapToDouble(i -> mesh.place(i).minus(centre).dot(axis))
        .toArray();
  }

  private Vector place(double u, double v, double offset) {
    return centre.plus(across.times(u).plus(v, up).plus(offset, normal));
  }
}
