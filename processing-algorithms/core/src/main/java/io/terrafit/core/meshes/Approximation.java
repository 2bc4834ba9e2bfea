package io.terrafit.core.meshes;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.leastsquares.LeastSquares;
import io.terrafit.core.wqisa.Wqisa;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A smooth mesh near noisy points in space, trimmed to them.
 *
 * @param mesh with normals, u and v, and the other values of the point nearest to each vertex
 * @param rmsMisfit of the distances from the points to the surface at their own u and v
 * @param settings those given, and those chosen here
 */
public record Approximation(Mesh mesh, double rmsMisfit, double maxMisfit, Settings settings) {
  public static final Option<Kind> METHOD =
      Option.choice(
          "method",
          Kind.class,
          "How the surface is fitted. Without it: least-squares where there are faces or u and v,"
              + " else wqisa.");

  public static final Option<Double> CELL =
      Option.positive("cell", "Side of the mesh's cells. Without it: about the points' spacing.");

  public static final Option<Double> MAX_DISTANCE =
      Option.positive(
          "max-distance", "Leaves holes, such as windows, where no point is this near.");

  /** The name under which {@link Kind#WQISA} gives each vertex's height over the plane. */
  public static final String OFFSET = "offset";

  /**
   * Fits a mesh or a cloud, choosing from the data whatever the settings leave out.
   *
   * @throws BadInputException for points on one line, a mesh that cannot be laid flat, or an option
   *     of the other method
   */
  public static Approximation of(Mesh data, Settings settings, Job job) {
    boolean faces = data.triangles().triangleCount() > 0;
    Kind kind =
        settings.find(METHOD).orElse(faces || data.has(Mesh.UV) ? Kind.LEAST_SQUARES : Kind.WQISA);
    Kind other = kind == Kind.WQISA ? Kind.LEAST_SQUARES : Kind.WQISA;
    for (Option<?> option : other.options()) {
      if (settings.has(option)) {
        throw new BadInputException(
            "%s belongs to the method %s, but this fit is by %s. Leave it out, or give --method.",
            option, Option.format(other), Option.format(kind));
      }
    }
    Settings own =
        Settings.NONE
            .with(METHOD, kind)
            .with(settings.only(kind.options().stream().filter(settings::has).toList()));
    return kind == Kind.WQISA
        ? PlaneFit.of(finite(data, List.of()), own, job)
        : ParametricFit.of(parametrized(data, job), own, job);
  }

  private static Mesh parametrized(Mesh data, Job job) {
    boolean faces = data.triangles().triangleCount() > 0;
    if (data.has(Mesh.UV)) {
      Mesh points = finite(data, Mesh.UV);
      return points.triangles().triangleCount() > 0 ? Repair.keepingSeams(points, job) : points;
    }
    if (!faces) {
      throw new BadInputException(
          "Least squares needs faces, or u and v at the points. Add them, or use --method wqisa.");
    }
    return MeanValueMap.of(Repair.of(data, job), job);
  }

  /** Leaves out the points that lack a coordinate or one of some values, and their triangles. */
  private static Mesh finite(Mesh data, List<String> names) {
    List<double[]> columns = names.stream().map(data::column).toList();
    int count = data.triangles().vertexCount();
    int[] kept =
        IntStream.range(0, count)
            .filter(v -> data.place(v).isFinite())
            .filter(v -> columns.stream().allMatch(column -> Double.isFinite(column[v])))
            .toArray();
    if (kept.length < 3) {
      throw new BadInputException(
          "A surface needs at least three whole points, but there are %d.", kept.length);
    }
    int[] all = data.corners();
    Arrays.setAll(all, i -> Arrays.binarySearch(kept, all[i]));
    int[] corners =
        IntStream.range(0, all.length / 3)
            .filter(t -> all[3 * t] >= 0 && all[3 * t + 1] >= 0 && all[3 * t + 2] >= 0)
            .flatMap(t -> IntStream.of(all[3 * t], all[3 * t + 1], all[3 * t + 2]))
            .toArray();
    return data.picked(kept, corners)
        .noting(count - kept.length, "Points left out that lack a coordinate: %,d.");
  }

  /** The methods. */
  public enum Kind {
    /**
     * x, y and z over one binary triangulation of u and v. A mesh without those must be like a
     * disc, perhaps with holes, and is laid flat first.
     */
    LEAST_SQUARES,
    /** A spline of heights over the points' best-fit plane: for cliffs and walls. */
    WQISA;

    /** Returns the options that this method takes. */
    public List<Option<?>> options() {
      return this == WQISA
          ? List.of(
              CELL,
              MAX_DISTANCE,
              Wqisa.SPANS,
              Wqisa.DEGREE,
              Wqisa.KNOT_SPACING,
              Wqisa.WEIGHT,
              Wqisa.NEIGHBOURS,
              Wqisa.RADIUS,
              Wqisa.POWER,
              Wqisa.QUARTILE_FILTER)
          : List.of(LeastSquares.SMOOTHING, LeastSquares.TENSION, LeastSquares.POINTS_PER_CELL);
    }
  }
}
