package io.terrafit.processes;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Makes the inputs of the tests. */
final class Layers {
  static final GeometryFactory SHAPES = new GeometryFactory();

  private Layers() {}

  /** Returns features from rows of a geometry, or its WKT, and then the values of the fields. */
  static SimpleFeatureCollection of(
      CoordinateReferenceSystem crs, List<String> fields, List<Object[]> rows) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("survey");
    builder.setCRS(crs);
    builder.add("shape", Geometry.class);
    for (int i = 0; i < fields.size(); i++) {
      boolean text = !rows.isEmpty() && rows.get(0)[i + 1] instanceof String;
      builder.add(fields.get(i), text ? String.class : Double.class);
    }
    SimpleFeatureType type = builder.buildFeatureType();
    List<SimpleFeature> features = new ArrayList<>();
    for (Object[] row : rows) {
      Object[] values = row.clone();
      values[0] = row[0] instanceof String text ? wkt(text) : row[0];
      features.add(SimpleFeatureBuilder.build(type, values, null));
    }
    return new ListFeatureCollection(type, features);
  }

  static SimpleFeatureCollection shapes(CoordinateReferenceSystem crs, List<?> shapes) {
    return of(crs, List.of(), shapes.stream().map(Layers::row).toList());
  }

  /** Returns the corners of a box and points scattered in it, with a function's values as Z. */
  static List<Point> scatter(Envelope box, int count, DoubleBinaryOperator value) {
    Random random = new Random(5);
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double x = box.getMinX() + box.getWidth() * (i < 4 ? i & 1 : random.nextDouble());
      double y = box.getMinY() + box.getHeight() * (i < 4 ? i >> 1 : random.nextDouble());
      points.add(point(x, y, value.applyAsDouble(x, y)));
    }
    return points;
  }

  static Point point(double x, double y, double z) {
    return SHAPES.createPoint(new Coordinate(x, y, z));
  }

  static Object[] row(Object... values) {
    return values.clone();
  }

  /** Decodes a code with east first. */
  static CoordinateReferenceSystem crs(String code) {
    try {
      return CRS.decode(code, true);
    } catch (FactoryException e) {
      throw new AssertionError(e);
    }
  }

  /** Reprojects a point with GeoTools alone. */
  static Point moved(Point point, String from, String to) {
    double[] place = {point.getX(), point.getY()};
    try {
      CRS.findMathTransform(crs(from), crs(to), true).transform(place, 0, place, 0, 1);
    } catch (FactoryException | TransformException e) {
      throw new AssertionError(e);
    }
    return point(place[0], place[1], point.getCoordinate().getZ());
  }

  private static Geometry wkt(String text) {
    try {
      return new WKTReader().read(text);
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
  }
}
