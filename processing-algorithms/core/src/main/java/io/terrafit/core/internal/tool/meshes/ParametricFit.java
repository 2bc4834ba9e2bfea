package io.terrafit.core.internal.tool.meshes;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.REFINE;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.RESOLUTION;
import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.SMOOTHING;

import io.terrafit.core.BadInputException;
import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.leastsquares.triangles.TriangleEstimator;
import io.terrafit.core.internal.raster.Mask;
import io.terrafit.core.internal.raster.Masks;
import io.terrafit.core.internal.spatial.Hull;
import io.terrafit.core.internal.spi.Fitter;
import io.terrafit.core.leastsquares.LeastSquares;
import io.terrafit.core.meshes.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;

/**
 * Hjelle and Dæhlen's fit of x, y and z over u and v. Refinement by count gives all three the same
 * binary triangulation, and they share one smoothing, so the fit turns with the object.
 */
final class ParametricFit {
  private static final double[] SMOOTHINGS = {1e-5, 1e-4, 1e-3, 0.01, 0.1, 1, 10, 100, 1e3, 1e4};
  private static final int FIRST_RUNG = 3;

  /** One point in so many is held out to choose the smoothing, given the fewest points or more. */
  private static final int HELD_OUT = 5;

  private static final int FEWEST_TO_TUNE = 30;

  /** The finest cells across the parameters, which may crowd far more than places on a map. */
  private static final int FINEST = 1 << 14;

  /** Parameters are refused if this share of their area is covered twice. */
  private static final double OVERLAP = 0.02;

  private ParametricFit() {}

  static MeshFit of(ValueMesh points, Settings given, Job job) {
    Parametrization chart =
        new Parametrization(points, points.column(Mesh.UV.get(0)), points.column(Mesh.UV.get(1)));
    boolean cloud = points.triangles().triangleCount() == 0;
    boolean mirrored = !cloud && isMirrored(chart);
    double[] xyz = points.xyz();
    List<SampleSet> axes =
        job.map(
            3,
            k ->
                chart.samples(
                    IntStream.range(0, xyz.length / 3).mapToDouble(i -> xyz[3 * i + k]).toArray()));
    Settings fixed =
        given
            .with(REFINE, LeastSquares.Refine.COUNT)
            .with(RESOLUTION, axes.get(0).bounds().maxExtent() / FINEST);
    double smoothing = given.find(SMOOTHING).orElseGet(() -> tune(axes, fixed, job));
    Fitter fitter = new TriangleEstimator().fitter(fixed.with(SMOOTHING, smoothing));
    List<FittedSurface> fits = job.map(3, k -> fitter.fit(axes.get(k), job.silent()));
    job.progress(0.9);
    TriangleMesh flat = fits.get(0).mesh().orElseThrow();
    return chart.lifted(
        mirrored ? turnedOver(flat) : flat,
        cloud ? Masks.concave(axes.get(0), job.silent()) : withinFaces(chart),
        List.copyOf(fits),
        (u, v, heights) -> Vector.at(heights, 0),
        given.with(SMOOTHING, smoothing),
        job);
  }

  /** Walks along the ladder of smoothings for as long as the held-out distance falls. */
  private static double tune(List<SampleSet> axes, Settings settings, Job job) {
    int rung = FIRST_RUNG;
    if (axes.get(0).size() < FEWEST_TO_TUNE) {
      return SMOOTHINGS[rung];
    }
    double least = heldOut(axes, settings.with(SMOOTHING, SMOOTHINGS[rung]), job);
    int step = 1;
    while (rung + step >= 0 && rung + step < SMOOTHINGS.length) {
      job.progress(0.2 + 0.08 * Math.abs(rung - FIRST_RUNG));
      double score = heldOut(axes, settings.with(SMOOTHING, SMOOTHINGS[rung + step]), job);
      if (score < least) {
        least = score;
        rung += step;
      } else if (step > 0 && rung == FIRST_RUNG) {
        step = -1;
      } else {
        break;
      }
    }
    return SMOOTHINGS[rung];
  }

  /**
   * Sums the distances along the normal: a point that slides within the surface leaves its shape.
   */
  private static double heldOut(List<SampleSet> axes, Settings settings, Job job) {
    IntPredicate held = i -> i % HELD_OUT == HELD_OUT / 2;
    Fitter fitter = new TriangleEstimator().fitter(settings);
    List<FittedSurface> fits =
        job.map(3, k -> fitter.fit(axes.get(k).subset(held.negate()), job.silent()));
    SampleSet places = axes.get(0);
    double step = settings.get(RESOLUTION);
    double sum = 0;
    for (int i : IntStream.range(0, places.size()).filter(held).toArray()) {
      Vector here = place(fits, places.x(i), places.y(i));
      Vector alongU = place(fits, places.x(i) + step, places.y(i)).minus(here);
      Vector alongV = place(fits, places.x(i), places.y(i) + step).minus(here);
      Vector misfit = new Vector(places.z(i), axes.get(1).z(i), axes.get(2).z(i)).minus(here);
      sum += Math.abs(misfit.dot(alongU.cross(alongV).unitOr(misfit.unitOr(Vector.ZERO))));
    }
    return sum;
  }

  private static Vector place(List<FittedSurface> fits, double u, double v) {
    return new Vector(
        fits.get(0).heightAt(u, v), fits.get(1).heightAt(u, v), fits.get(2).heightAt(u, v));
  }

  /** Tells whether the faces run clockwise in the plane of parameters, and refuses overlaps. */
  private static boolean isMirrored(Parametrization chart) {
    double[] flat = new double[3 * chart.u().length];
    Arrays.setAll(flat, i -> i % 3 == 2 ? 0 : (i % 3 == 0 ? chart.u() : chart.v())[i / 3]);
    TriangleMesh faces = new TriangleMesh(flat, chart.points().corners());
    double signed = 0;
    double covered = 0;
    for (int t = 0; t < faces.triangleCount(); t++) {
      double area = Normals.ofTriangle(faces, t).z() / 2;
      signed += area;
      covered += Math.abs(area);
    }
    double room = Math.min(Math.abs(signed), Hull.of(chart.u(), chart.v()).getArea());
    if (covered > (1 + OVERLAP) * room) {
      throw new BadInputException(
          "The faces overlap in the plane of u and v, as a repeated or mirrored texture does."
              + " Correct that, or give --ignore-uv.");
    }
    return signed < 0;
  }

  private static TriangleMesh turnedOver(TriangleMesh flat) {
    int[] corners = new int[3 * flat.triangleCount()];
    Arrays.setAll(corners, i -> flat.vertex(i / 3, 2 - i % 3));
    return new TriangleMesh(new ValueMesh(flat).xyz(), corners);
  }

  /** Keeps the parameters that an odd number of the mesh's boundaries surround. */
  private static Mask withinFaces(Parametrization chart) {
    GeometryFactory factory = new GeometryFactory();
    Polygon[] rings =
        Topology.boundaries(Topology.of(chart.points())).stream()
            .map(
                loop ->
                    IntStream.rangeClosed(0, loop.length)
                        .map(i -> loop[i % loop.length])
                        .mapToObj(vertex -> new Coordinate(chart.u()[vertex], chart.v()[vertex]))
                        .toArray(Coordinate[]::new))
            .map(factory::createPolygon)
            .toArray(Polygon[]::new);
    IndexedPointInAreaLocator locator =
        new IndexedPointInAreaLocator(factory.createMultiPolygon(rings));
    return (x, y, kept) -> {
      for (int i = 0; i < kept.length; i++) {
        kept[i] &= locator.locate(new Coordinate(x[i], y[i])) != Location.EXTERIOR;
      }
    };
  }
}
