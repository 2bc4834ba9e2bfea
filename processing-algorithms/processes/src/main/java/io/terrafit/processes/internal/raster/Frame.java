package io.terrafit.processes.internal.raster;

import io.terrafit.core.internal.raster.Grid;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.input.CoverageLayer;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.Optional;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;

/** A grid and the coordinate system that it lies in. */
public record Frame(Grid grid, Crs crs) {
  /** Returns the same cells as a raster has, north-up; nothing if they are rotated. */
  public static Optional<Frame> of(GridGeometry2D raster) {
    AffineTransform corners = CoverageLayer.cornersOf(raster);
    if (corners.getShearX() != 0 || corners.getShearY() != 0) {
      return Optional.empty();
    }
    GridEnvelope2D range = raster.getGridRange2D();
    Point2D first = corners.transform(new Point2D.Double(range.x, range.y), null);
    Point2D last = corners.transform(new Point2D.Double(range.getMaxX(), range.getMaxY()), null);
    Grid grid =
        new Grid(
            Math.min(first.getX(), last.getX()),
            Math.max(first.getY(), last.getY()),
            Math.abs(corners.getScaleX()),
            Math.abs(corners.getScaleY()),
            range.width,
            range.height);
    return Optional.of(new Frame(grid, CoverageLayer.crsOf(raster)));
  }
}
