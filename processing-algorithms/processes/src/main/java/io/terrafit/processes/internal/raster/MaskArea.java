package io.terrafit.processes.internal.raster;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.internal.raster.Mask;
import io.terrafit.core.internal.raster.Masks;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.crs.FittingPlane;
import io.terrafit.processes.internal.input.Layer;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The union of a layer's polygons, in their own coordinate system. */
public record MaskArea(String name, Geometry area, Crs crs) {
  /** Reads the polygons, mending invalid ones; without a system they are in the fallback. */
  public static MaskArea read(Layer layer, Crs fallback, Job job) {
    List<Geometry> polygons = new ArrayList<>();
    layer.readWhole(
        (geometry, attributes) -> {
          if (geometry != null) {
            PolygonExtracter.getPolygons(GeometryFixer.fix(geometry), polygons);
          }
        },
        job);
    polygons.removeIf(polygon -> !(polygon instanceof Polygon) || polygon.isEmpty());
    if (polygons.isEmpty()) {
      throw new BadInputException(
          "The mask %s has no polygons. Give a layer of polygons, or --mask none, hull or concave.",
          layer.name());
    }
    return new MaskArea(
        layer.name(), OverlayNGRobust.union(polygons), layer.declared().or(fallback));
  }

  Envelope bounds() {
    return area.getEnvelopeInternal();
  }

  /** Takes places to the polygons, whose edges are straight only in their own system. */
  Mask in(FittingPlane plane) {
    Mask mask = Masks.polygons(area);
    return plane.coincidesWith(crs)
        ? mask
        : mask.seenThrough(plane.to(crs).then(crs.longitudesAbout(bounds().centre().x)));
  }
}
