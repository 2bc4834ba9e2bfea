package io.terrafit.formats.internal.geojson;

import static io.terrafit.formats.internal.common.Geometries.FACTORY;

import com.fasterxml.jackson.core.JsonGenerator;
import io.terrafit.formats.internal.common.Geometries;
import io.terrafit.formats.internal.common.Numerals;
import io.terrafit.formats.internal.common.Refusals;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Geometries from and to GeoJSON. */
final class JsonGeometries {
  private JsonGeometries() {}

  /**
   * Builds a geometry from maps and lists, or says in an IllegalArgumentException what is wrong.
   */
  static Geometry read(Object json) {
    if (json == null) {
      return null;
    }
    if (!(json instanceof Map<?, ?> object) || !(object.get("type") instanceof String type)) {
      throw new IllegalArgumentException("a feature or geometry has no type");
    }
    Object nested = object.get("coordinates");
    return switch (type) {
      case "Point" ->
          list(nested).isEmpty() ? FACTORY.createPoint() : FACTORY.createPoint(position(nested));
      case "MultiPoint" -> FACTORY.createMultiPointFromCoords(positions(nested));
      case "LineString" -> Geometries.line(positions(nested));
      case "MultiLineString" ->
          FACTORY.createMultiLineString(
              list(nested).stream()
                  .map(line -> Geometries.line(positions(line)))
                  .toArray(LineString[]::new));
      case "Polygon" -> polygon(nested);
      case "MultiPolygon" ->
          FACTORY.createMultiPolygon(
              list(nested).stream().map(JsonGeometries::polygon).toArray(Polygon[]::new));
      case "GeometryCollection" ->
          FACTORY.createGeometryCollection(
              list(object.get("geometries")).stream()
                  .map(JsonGeometries::read)
                  .toArray(Geometry[]::new));
      default ->
          throw new IllegalArgumentException(
              "'" + Refusals.excerpt(type) + "' is not a type of geometry");
    };
  }

  static void write(Geometry geometry, JsonGenerator out) throws IOException {
    out.writeStartObject();
    String type = geometry instanceof LineString ? "LineString" : geometry.getGeometryType();
    out.writeStringField("type", type);
    if (type.equals("GeometryCollection")) {
      out.writeArrayFieldStart("geometries");
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        write(geometry.getGeometryN(i), out);
      }
      out.writeEndArray();
    } else {
      out.writeFieldName("coordinates");
      writeCoordinates(geometry, out);
    }
    out.writeEndObject();
  }

  private static Polygon polygon(Object json) {
    return Geometries.polygon(
        list(json).stream().map(ring -> Geometries.ring(positions(ring))).toList());
  }

  private static Coordinate[] positions(Object json) {
    return list(json).stream().map(JsonGeometries::position).toArray(Coordinate[]::new);
  }

  private static Coordinate position(Object json) {
    List<?> terms = list(json);
    if (terms.size() < 2) {
      throw new IllegalArgumentException("a position needs two numbers");
    }
    boolean withZ = terms.size() > 2 && terms.get(2) != null;
    return new Coordinate(
        number(terms.get(0)), number(terms.get(1)), withZ ? number(terms.get(2)) : Double.NaN);
  }

  private static double number(Object json) {
    Object value = json instanceof String text ? Numerals.parse(text, null) : json;
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw new IllegalArgumentException(
        "the coordinate '" + Refusals.excerpt(String.valueOf(json)) + "' is not a number");
  }

  private static List<?> list(Object json) {
    if (json instanceof List<?> list) {
      return list;
    }
    throw new IllegalArgumentException("a geometry lacks its list of coordinates");
  }

  private static void writeCoordinates(Geometry geometry, JsonGenerator out) throws IOException {
    if (geometry instanceof Point && !geometry.isEmpty()) {
      writePosition(geometry.getCoordinate(), out);
    } else if (geometry instanceof Polygon polygon) {
      out.writeStartArray();
      for (Coordinate[] ring : Geometries.rings(polygon, true)) {
        writePositions(ring, out);
      }
      out.writeEndArray();
    } else if (geometry instanceof GeometryCollection) {
      out.writeStartArray();
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        writeCoordinates(geometry.getGeometryN(i), out);
      }
      out.writeEndArray();
    } else {
      writePositions(geometry.getCoordinates(), out);
    }
  }

  private static void writePositions(Coordinate[] points, JsonGenerator out) throws IOException {
    out.writeStartArray();
    for (Coordinate point : points) {
      writePosition(point, out);
    }
    out.writeEndArray();
  }

  private static void writePosition(Coordinate point, JsonGenerator out) throws IOException {
    out.writeArray(
        new double[] {point.getX(), point.getY(), point.getZ()},
        0,
        Double.isFinite(point.getZ()) ? 3 : 2);
  }
}
