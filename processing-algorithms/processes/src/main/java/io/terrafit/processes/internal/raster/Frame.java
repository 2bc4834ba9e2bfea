package io.terrafit.processes.internal.raster;

import io.terrafit.core.internal.raster.Grid;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.crs.RasterLayout;
import java.awt.geom.AffineTransform;
import java.util.Optional;

/** A grid and the coordinate system that it lies in. */
public record Frame(Grid grid, Crs crs) {
  /** Returns the same cells as a raster has, north-up; nothing if they are rotated. */
  public static Optional<Frame> of(RasterLayout raster) {
    AffineTransform corners = raster.corners();
    if (corners.getShearX() != 0 || corners.getShearY() != 0) {
      return Optional.empty();
    }
    Grid grid =
        new Grid(
            corners.getTranslateX() + Math.min(0, corners.getScaleX() * raster.columns()),
            corners.getTranslateY() + Math.max(0, corners.getScaleY() * raster.rows()),
            Math.abs(corners.getScaleX()),
            Math.abs(corners.getScaleY()),
            raster.columns(),
            raster.rows());
    return Optional.of(new Frame(grid, raster.crs()));
  }

  public RasterLayout layout() {
    AffineTransform corners =
        new AffineTransform(grid.cellWidth(), 0, 0, -grid.cellHeight(), grid.west(), grid.north());
    return new RasterLayout(
        Math.toIntExact(grid.columns()), Math.toIntExact(grid.rows()), corners, crs);
  }
}
