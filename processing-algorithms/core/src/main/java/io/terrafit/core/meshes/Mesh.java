package io.terrafit.core.meshes;

import io.terrafit.core.BadInputException;
import io.terrafit.core.TriangleMesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Triangles with named numbers at their vertices; without triangles, a cloud of points. As in PLY,
 * normals and parameters are values like any other, known by their names. Immutable.
 */
public final class Mesh {
  /** The names of a normal's parts. A normal of length 0 is one that is not known. */
  public static final List<String> NORMAL = List.of("nx", "ny", "nz");

  /** The names of a vertex's place in a plane of parameters, such as a texture. */
  public static final List<String> UV = List.of("u", "v");

  private final TriangleMesh shape;
  private final Map<String, double[]> columns;
  private final List<String> remarks;

  /** Makes a mesh without values. */
  public Mesh(TriangleMesh shape) {
    this(shape, Map.of(), List.of());
  }

  Mesh(TriangleMesh shape, Map<String, double[]> columns, List<String> remarks) {
    this.shape = shape;
    this.columns = columns;
    this.remarks = List.copyOf(remarks);
  }

  public TriangleMesh triangles() {
    return shape;
  }

  /** Returns the names of the values, in the order in which they were added. */
  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  /** Returns a copy of a value at every vertex; NaN stands for a missing one. */
  public double[] values(String name) {
    return column(name).clone();
  }

  /** Returns sentences that the user should read about how this mesh came about. */
  public List<String> notes() {
    return remarks;
  }

  /** Returns this mesh with a value, one number a vertex, added or replaced. */
  public Mesh with(String name, double[] values) {
    if (values.length != shape.vertexCount()) {
      throw new BadInputException(
          "%s has %d numbers, but the mesh has %d vertices.",
          name, values.length, shape.vertexCount());
    }
    Map<String, double[]> changed = new LinkedHashMap<>(columns);
    changed.put(name, values.clone());
    return new Mesh(shape, changed, remarks);
  }

  /** Returns this mesh without some values. */
  public Mesh without(Collection<String> names) {
    Map<String, double[]> changed = new LinkedHashMap<>(columns);
    changed.keySet().removeAll(names);
    return new Mesh(shape, changed, remarks);
  }

  boolean has(List<String> names) {
    return columns.keySet().containsAll(names);
  }

  double[] column(String name) {
    if (!columns.containsKey(name)) {
      throw new BadInputException("The mesh has no value '%s', only %s.", name, names());
    }
    return columns.get(name);
  }

  Vector place(int vertex) {
    return Vector.at(shape, vertex);
  }

  /** Names a vertex for a message. */
  String describe(int vertex) {
    return "vertex " + vertex + " " + place(vertex);
  }

  double[] xyz() {
    double[] xyz = new double[3 * shape.vertexCount()];
    for (int vertex = 0; vertex < shape.vertexCount(); vertex++) {
      place(vertex).store(xyz, vertex);
    }
    return xyz;
  }

  int[] corners() {
    int[] corners = new int[3 * shape.triangleCount()];
    Arrays.setAll(corners, i -> shape.vertex(i / 3, i % 3));
    return corners;
  }

  /** Returns the given normals as x, y and z of each vertex in turn, or zeros. */
  double[] normals() {
    double[] normals = new double[3 * shape.vertexCount()];
    if (has(NORMAL)) {
      double[][] parts = NORMAL.stream().map(columns::get).toArray(double[][]::new);
      Arrays.setAll(normals, i -> parts[i % 3][i / 3]);
    }
    return normals;
  }

  Mesh withNormals(double[] normals) {
    return withInterleaved(NORMAL, normals, 0);
  }

  /** Adds values from rows that have {@code skipped} other numbers before them. */
  Mesh withInterleaved(List<String> names, double[] rows, int skipped) {
    Map<String, double[]> changed = new LinkedHashMap<>(columns);
    int width = skipped + names.size();
    for (int k = 0; k < names.size(); k++) {
      int offset = skipped + k;
      double[] column = new double[shape.vertexCount()];
      Arrays.setAll(column, vertex -> rows[vertex * width + offset]);
      changed.put(names.get(k), column);
    }
    return new Mesh(shape, changed, remarks);
  }

  /** Returns another shape, each of whose vertices has the values of one of this mesh. */
  Mesh reshaped(TriangleMesh other, int[] sources) {
    Map<String, double[]> picked = new LinkedHashMap<>();
    columns.forEach(
        (name, old) -> picked.put(name, Arrays.stream(sources).mapToDouble(v -> old[v]).toArray()));
    return new Mesh(other, picked, remarks);
  }

  /** Returns other triangles over a choice of these vertices. */
  Mesh picked(int[] sources, int[] corners) {
    double[] xyz = new double[3 * sources.length];
    for (int vertex = 0; vertex < sources.length; vertex++) {
      place(sources[vertex]).store(xyz, vertex);
    }
    return reshaped(new TriangleMesh(xyz, corners), sources);
  }

  /** Adds a note whose first value is the count, unless that is 0. */
  Mesh noting(long count, String format, Object... more) {
    if (count == 0) {
      return this;
    }
    List<Object> values = new ArrayList<>(List.of(more));
    values.add(0, count);
    return alsoNoting(List.of(String.format(Locale.ROOT, format, values.toArray())));
  }

  Mesh alsoNoting(List<String> more) {
    return new Mesh(
        shape, columns, Stream.concat(remarks.stream(), more.stream()).distinct().toList());
  }
}
