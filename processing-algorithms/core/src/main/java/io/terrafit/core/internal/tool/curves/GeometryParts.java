package io.terrafit.core.internal.tool.curves;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;

/** Takes geometries apart into lines, and puts them together again. */
final class GeometryParts {
  private GeometryParts() {}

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
    return new GeometryEditor()
        .edit(
            geometry,
            new GeometryEditor.CoordinateSequenceOperation() {
              @Override
              public CoordinateSequence edit(CoordinateSequence old, Geometry line) {
                return curves.containsKey(line)
                    ? new CoordinateArraySequence(curves.get(line), old.hasZ() ? 3 : 2)
                    : old.copy();
              }
            });
  }

  /** Returns any number of polygons as a multipolygon. */
  static Geometry multi(Geometry area) {
    return area.getFactory()
        .createMultiPolygon(GeometryFactory.toPolygonArray(PolygonExtracter.getPolygons(area)));
  }
}
