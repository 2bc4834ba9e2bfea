package io.terrafit.processes.internal.operation;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.internal.raster.PlaceMap;
import io.terrafit.processes.internal.crs.Places;
import io.terrafit.processes.internal.input.Layer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;

/**
 * The rows at which to predict, whole and in their order.
 *
 * @param x NaN for a row that is not a single point
 */
record Sites(List<Geometry> geometries, List<Object[]> attributes, double[] x, double[] y)
    implements Places {

  static Sites read(Layer layer, Job job) {
    List<Geometry> geometries = new ArrayList<>();
    List<Object[]> attributes = new ArrayList<>();
    layer.readWhole(
        (geometry, values) -> {
          geometries.add(geometry == null || geometry.isEmpty() ? null : geometry);
          attributes.add(values);
        },
        job);
    if (geometries.stream().anyMatch(Objects::nonNull)
        && geometries.stream().noneMatch(Sites::isPoint)) {
      throw new BadInputException(
          "%s has no single points to predict at. Give --at a layer of points, such as its"
              + " vertices or centroids.",
          layer.name());
    }
    return new Sites(geometries, attributes, ordinates(geometries, 0), ordinates(geometries, 1));
  }

  int size() {
    return x.length;
  }

  /** Returns the one kind of all the geometries, or the general one if they differ. */
  Class<? extends Geometry> shape() {
    List<? extends Class<? extends Geometry>> kinds =
        geometries.stream().filter(Objects::nonNull).map(Geometry::getClass).distinct().toList();
    if (kinds.isEmpty()) {
      return Point.class;
    }
    return kinds.size() == 1 ? kinds.get(0) : Geometry.class;
  }

  /** Returns a row's geometry after a map, or null if it has none or a part has no image. */
  Geometry geometry(int row, PlaceMap map) {
    Geometry original = geometries.get(row);
    if (original == null || PlaceMap.IDENTITY.equals(map)) {
      return original;
    }
    Geometry moved =
        new GeometryFactory().createGeometry(original); // a copy whose vertices can be set
    boolean[] lost = {false};
    moved.apply(
        (Coordinate vertex) -> {
          double[] image = map.image(vertex.x, vertex.y);
          vertex.x = image[0];
          vertex.y = image[1];
          lost[0] |= Double.isNaN(image[0]);
        });
    moved.geometryChanged();
    return lost[0] ? null : moved;
  }

  private static boolean isPoint(Geometry geometry) {
    return geometry != null && geometry.getNumPoints() == 1;
  }

  private static double[] ordinates(List<Geometry> geometries, int axis) {
    return geometries.stream()
        .mapToDouble(g -> isPoint(g) ? g.getCoordinate().getOrdinate(axis) : Double.NaN)
        .toArray();
  }
}
