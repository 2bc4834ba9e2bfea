package io.terrafit.core.meshes;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.tool.meshes.MeshFit;
import io.terrafit.core.leastsquares.LeastSquares;
import io.terrafit.core.wqisa.Wqisa;
import java.util.List;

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
    MeshFit fit = MeshFit.of(data.unwrapped(), settings, job);
    return new Approximation(
        new Mesh(fit.mesh()), fit.rmsMisfit(), fit.maxMisfit(), fit.settings());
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
