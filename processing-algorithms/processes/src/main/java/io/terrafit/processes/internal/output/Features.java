package io.terrafit.processes.internal.output;

import io.terrafit.core.TriangleMesh;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.processes.internal.crs.Crs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.collection.DelegateSimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.identity.FeatureIdImpl;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** Builds collections whose features are made as they are read, and so take no memory. */
public final class Features {
  private Features() {}

  /**
   * Returns features with a geometry.
   *
   * @param row gives the geometry and then the columns' values, in a new array
   */
  public static SimpleFeatureCollection of(
      String name,
      Class<? extends Geometry> shape,
      Crs crs,
      List<Column> columns,
      int size,
      IntFunction<Object[]> row) {
    SimpleFeatureTypeBuilder type = builder(name);
    type.setCRS(crs.system().orElse(null));
    type.add(Column.freeName("geom", columns), shape);
    columns.forEach(column -> type.add(column.name(), column.type()));
    return new Rows(type.buildFeatureType(), size, row);
  }

  /** Returns a table's rows as features without geometry. */
  public static SimpleFeatureCollection of(String name, Table table) {
    SimpleFeatureTypeBuilder type = builder(name);
    table.columns().forEach(column -> type.add(column.name(), column.type()));
    return new Rows(
        type.buildFeatureType(), table.rows().size(), i -> table.rows().get(i).toArray());
  }

  /**
   * Returns a mesh's triangles as polygons with Z, and with the mean of each of its values. Without
   * any, its heights are the value.
   */
  public static SimpleFeatureCollection of(String name, Mesh given, Crs crs) {
    GeometryFactory factory = new GeometryFactory();
    TriangleMesh shape = given.triangles();
    Mesh mesh =
        given.names().isEmpty()
            ? given.with(
                "value", IntStream.range(0, shape.vertexCount()).mapToDouble(shape::z).toArray())
            : given;
    List<double[]> values = mesh.names().stream().map(mesh::values).toList();
    List<Column> columns = new ArrayList<>();
    mesh.names().forEach(n -> columns.add(new Column(Column.freeName(n, columns), Double.class)));
    return of(
        name,
        Polygon.class,
        crs,
        columns,
        shape.triangleCount(),
        triangle -> {
          int[] at = IntStream.range(0, 4).map(i -> shape.vertex(triangle, i % 3)).toArray();
          Coordinate[] ring = new Coordinate[at.length];
          Arrays.setAll(ring, i -> new Coordinate(shape.x(at[i]), shape.y(at[i]), shape.z(at[i])));
          List<Object> row = new ArrayList<>();
          row.add(factory.createPolygon(ring));
          values.forEach(v -> row.add(orNull((v[at[0]] + v[at[1]] + v[at[2]]) / 3)));
          return row.toArray();
        });
  }

  /** Returns a number as an attribute, which is null where the number is missing. */
  public static Double orNull(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private static SimpleFeatureTypeBuilder builder(String name) {
    SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
    type.setName(name);
    return type;
  }

  /** An attribute of an output. */
  public record Column(String name, Class<?> type) {
    /** Returns the name, numbered if a column has it in any case, as files ignore case. */
    public static String freeName(String name, List<Column> columns) {
      List<String> taken = new ArrayList<>();
      columns.forEach(column -> taken.add(column.name().toLowerCase(Locale.ROOT)));
      String free = name;
      for (int number = 2; taken.contains(free.toLowerCase(Locale.ROOT)); number++) {
        free = name + "_" + number;
      }
      return free;
    }
  }

  private static final class Rows extends BaseSimpleFeatureCollection {
    private final int count;
    private final IntFunction<Object[]> row;

    Rows(SimpleFeatureType type, int count, IntFunction<Object[]> row) {
      super(type);
      this.count = count;
      this.row = row;
    }

    @Override
    public int size() {
      return count;
    }

    @Override
    public SimpleFeatureIterator features() {
      return new DelegateSimpleFeatureIterator(
          IntStream.range(0, count).mapToObj(this::feature).iterator());
    }

    private SimpleFeature feature(int index) {
      FeatureIdImpl id = new FeatureIdImpl(getSchema().getTypeName() + "." + (index + 1));
      return new SimpleFeatureImpl(row.apply(index), getSchema(), id, false);
    }
  }
}
