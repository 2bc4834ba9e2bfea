package io.terrafit.core.internal.tool.meshes;

import io.terrafit.core.BadInputException;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.meshes.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a {@link Mesh} holds, with all that the tools do to it. Nobody changes its arrays.
 *
 * @param notes sentences that the user should read about how it came about
 */
public record ValueMesh(TriangleMesh triangles, Map<String, double[]> columns, List<String> notes) {
  /** Makes a mesh without values. */
  public ValueMesh(TriangleMesh triangles) {
    this(triangles, Map.of(), List.of());
  }

  /** Returns the names of the values, in the order in which they were added. */
  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  /** Returns this mesh with a value, one number a vertex, added or replaced. */
  public ValueMesh with(String name, double[] values) {
    if (values.length != triangles.vertexCount()) {
      throw new BadInputException(
          "%s has %d numbers, but the mesh has %d vertices.",
          name, values.length, triangles.vertexCount());
    }
    Map<String, double[]> changed = new LinkedHashMap<>(columns);
    changed.put(name, values.clone());
    return new ValueMesh(triangles, changed, notes);
  }

  /** Returns this mesh without some values. */
  public ValueMesh without(Collection<String> names) {
    Map<String, double[]> changed = new LinkedHashMap<>(columns);
    changed.keySet().removeAll(names);
    return new ValueMesh(triangles, changed, notes);
  }

  boolean has(List<String> names) {
    return columns.keySet().containsAll(names);
  }

  public double[] column(String name) {
    if (!columns.containsKey(name)) {
      throw new BadInputException("The mesh has no value '%s', only %s.", name, names());
    }
    return columns.get(name);
  }

  Vector place(int vertex) {
    return Vector.at(triangles, vertex);
  }

  /** Names a vertex for a message. */
  String describe(int vertex) {
    return "vertex " + vertex + " " + place(vertex);
  }

  double[] xyz() {
    double[] xyz = new double[3 * triangles.vertexCount()];
    for (int vertex = 0; vertex < triangles.vertexCount(); vertex++) {
      place(vertex).store(xyz, vertex);
    }
    return xyz;
  }

  int[] corners() {
    int[] corners = new int[3 * triangles.triangleCount()];
    Arrays.setAll(corners, i -> triangles.vertex(i / 3, i % 3));
    return corners;
  }

  /** Returns the given normals as x, y and z of each vertex in turn, or zeros. */
  double[] normals() {
    double[] normals = new double[3 * triangles.vertexCount()];
    if (has(Mesh.NORMAL)) {
      double[][] parts = Mesh.NORMAL.stream().map(columns::get).toArray(double[][]::new);
      Arrays.setAll(normals, i -> parts[i % 3][i / 3]);
    }
    return normals;
  }

  ValueMesh withNormals(double[] normals) {
    return withInterleaved(Mesh.NORMAL, normals, 0);
  }

  /** Adds values from rows that have {@code skipped} other numbers before them. */
  ValueMesh withInterleaved(List<String> names, double[] rows, int skipped) {
    Map<String, double[]> changed = new LinkedHashMap<>(columns);
    int width = skipped + names.size();
    for (int k = 0; k < names.size(); k++) {
      int offset = skipped + k;
      double[] column = new double[triangles.vertexCount()];
      Arrays.setAll(column, vertex -> rows[vertex * width + offset]);
      changed.put(names.get(k), column);
    }
    return new ValueMesh(triangles, changed, notes);
  }

  /** Returns another shape, each of whose vertices has the values of one of this mesh. */
  ValueMesh reshaped(TriangleMesh other, int[] sources) {
    Map<String, double[]> picked = new LinkedHashMap<>();
    columns.forEach(
        (name, old) -> picked.put(name, Arrays.stream(sources).mapToDouble(v -> old[v]).toArray()));
    return new ValueMesh(other, picked, notes);
  }

  /** Returns other triangles over a choice of these vertices. */
  ValueMesh picked(int[] sources, int[] corners) {
    double[] xyz = new double[3 * sources.length];
    for (int vertex = 0; vertex < sources.length; vertex++) {
      place(sources[vertex]).store(xyz, vertex);
    }
    return reshaped(new TriangleMesh(xyz, corners), sources);
  }

  /** Adds a note whose first value is the count, unless that is 0. */
  ValueMesh noting(long count, String format, Object... more) {
    if (count == 0) {
      return this;
    }
    List<Object> values = new ArrayList<>(List.of(more));
    values.add(0, count);
    return alsoNoting(List.of(String.format(Locale.ROOT, format, values.toArray())));
  }

  ValueMesh alsoNoting(List<String> more) {
    return new ValueMesh(
        triangles, columns, Stream.concat(notes.stream(), more.stream()).distinct().toList());
  }
}
