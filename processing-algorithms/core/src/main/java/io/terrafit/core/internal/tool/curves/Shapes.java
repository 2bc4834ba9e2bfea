package io.terrafit.core.internal.tool.curves;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;
import org.locationtech.jts.geom.util.GeometryTransformer;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;

/** Takes geometries apart into lines, and puts them together again. */
final class Shapes {
  private Shapes() {}

  /** Returns the lines and rings of a geometry, which may be null. */
  static List<LineString> lines(Geometry geometry) {
    List<LineString> lines = new ArrayList<>();
    if (geometry != null) {
      LinearComponentExtracter.getLines(geometry, lines);
    }
    lines.removeIf(Geometry::isEmpty);
    return lines;
  }

  /** Returns a geometry of the same build, with the new vertices of those lines that have some. */
  static Geometry rebuilt(Geometry geometry, Map<LineString, Coordinate[]> curves) {
    return new GeometryTransformer() {
      @Override
      protected CoordinateSequence transformCoordinates(CoordinateSequence old, Geometry line) {
        return curves.containsKey(line)
            ? new CoordinateArraySequence(curves.get(line), dimension(old))
            : old.copy();
      }

      @Override
      protected Geometry transformMultiLineString(MultiLineString lines, Geometry parent) {
        Geometry made = super.transformMultiLineString(lines, parent);
        return made instanceof LineString one
            ? factory.createMultiLineString(new LineString[] {one})
            : made;
      }

      @Override
      protected Geometry transformMultiPolygon(MultiPolygon polygons, Geometry parent) {
        return multi(super.transformMultiPolygon(polygons, parent));
      }
    }.transform(geometry);
  }

  /** Returns any number of polygons as a multipolygon. */
  static Geometry multi(Geometry area) {
    List<?> parts = PolygonExtracter.getPolygons(area);
    return area.getFactory()
        .createMultiPolygon(parts.stream().map(Polygon.class::cast).toArray(Polygon[]::new));
  }

  private static int dimension(CoordinateSequence sequence) {
    return sequence.hasZ() ? 3 : 2;
  }
}
