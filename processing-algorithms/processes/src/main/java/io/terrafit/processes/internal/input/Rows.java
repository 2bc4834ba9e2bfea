package io.terrafit.processes.internal.input;

import io.terrafit.core.Job;
import io.terrafit.processes.internal.crs.Places;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** A layer's rows, whole and in their order; x and y are those of each row's first vertex. */
public record Rows(List<Geometry> geometries, List<Object[]> attributes) implements Places {
  /** Makes one to be added to. */
  public Rows() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  public static Rows read(Layer layer, Job job) {
    Rows rows = new Rows();
    layer.readWhole(rows::add, job);
    return rows;
  }

  public void add(Geometry geometry, Object... values) {
    geometries.add(geometry);
    attributes.add(values);
  }

  /** Returns the one kind of all the geometries, the general one if they differ, or a fallback. */
  public Class<? extends Geometry> shape(Class<? extends Geometry> ifNone) {
    List<? extends Class<? extends Geometry>> kinds =
        geometries.stream().filter(Objects::nonNull).map(Geometry::getClass).distinct().toList();
    return kinds.isEmpty() ? ifNone : kinds.size() == 1 ? kinds.get(0) : Geometry.class;
  }

  public int size() {
    return geometries.size();
  }

  /** Returns a row's first vertex, which is NaN if it has none. */
  public Coordinate place(int row) {
    return placeOf(geometries.get(row));
  }

  static Coordinate placeOf(Geometry geometry) {
    return geometry == null || geometry.isEmpty()
        ? new Coordinate(Double.NaN, Double.NaN)
        : geometry.getCoordinate();
  }

  /** Tells whether there are points and nothing else. */
  public boolean arePoints() {
    List<Geometry> present = geometries.stream().filter(g -> g != null && !g.isEmpty()).toList();
    return !present.isEmpty() && present.stream().allMatch(g -> g.getNumPoints() == 1);
  }

  /** Returns a quantity in every row. */
  public double[] column(Quantity quantity) {
    return IntStream.range(0, size()).mapToDouble(i -> quantity.in(i, attributes.get(i))).toArray();
  }

  @Override
  public double[] x() {
    return IntStream.range(0, size()).mapToDouble(i -> place(i).x).toArray();
  }

  @Override
  public double[] y() {
    return IntStream.range(0, size()).mapToDouble(i -> place(i).y).toArray();
  }
}
