package io.terrafit.core.internal.tool.curves;

import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Geometry;

/**
 * What became of a layer's geometries.
 *
 * @param geometries one for each given, null where that was
 * @param traces the wQISA fits of each geometry's lines
 * @param unchanged the rows that come back as they were, counted from 0, by reason
 * @param repeated the vertices left out for lying on the one before
 * @param flattened the segments whose bend was reduced so that lines do not cross
 */
public record Smoothed(
    List<Geometry> geometries,
    List<List<Trace>> traces,
    Map<String, List<Integer>> unchanged,
    long repeated,
    long flattened) {
  /** The reason for a polygon that smoothing would have broken. */
  public static final String INVALID = "would become invalid";
}
