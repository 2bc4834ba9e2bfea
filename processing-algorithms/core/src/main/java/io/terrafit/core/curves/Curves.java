package io.terrafit.core.curves;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.tool.curves.GroundMetric;
import io.terrafit.core.internal.tool.curves.Smoothing;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Geometry;

/**
 * Smooths planar lines and polygons.
 *
 * <pre>{@code
 * List<Geometry> smooth = Curves.smooth(contours, Settings.NONE, Job.unattended());
 * }</pre>
 */
public final class Curves {
  public static final Option<Scheme> SCHEME =
      Option.choice(
          "scheme",
          Scheme.class,
          "Cubic and quadratic pass through the vertices; wqisa averages out their noise. Without"
              + " it: cubic, but wqisa for points and with any option that only wqisa takes.");
  public static final Option<Double> TOLERANCE =
      Option.positive(
          "tolerance",
          "How far the line written may lie from the true curve; in metres for lon/lat. Without it"
              + " or levels: fine enough to look smooth.");
  public static final Option<Integer> LEVELS =
      Option.integer("levels", 1, 12, "Instead: how often each segment or knot span is halved.");
  public static final Option<Double> CORNER_ANGLE =
      Option.number(
          "corner-angle", 0, 180, "A vertex that turns by more degrees than this stays a corner.");
  public static final Option<Boolean> FIXED_ENDS =
      Option.flag("fixed-ends", "Makes a wqisa curve start and end exactly where its data does.");

  private Curves() {}

  /**
   * Returns the geometries smoothed, in their order. The settings may also hold the options of
   * wQISA, whose lengths count vertices here.
   */
  public static List<Geometry> smooth(List<Geometry> geometries, Settings settings, Job job) {
    return new Smoothing(settings, GroundMetric.PLANE)
        .apply(geometries, Map.of(), job)
        .geometries();
  }

  /** How a curve is made. */
  public enum Scheme {
    /** Through the vertices, for any shape. */
    CUBIC,
    /** Through the vertices, bending only the way that they do. */
    QUADRATIC,
    /** Among the vertices, as closely as cross-validation finds best. */
    WQISA
  }
}
