package io.terrafit.core.meshes;

import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.tool.meshes.ValueMesh;
import java.util.Collection;
import java.util.List;

/**
 * Triangles with named numbers at their vertices; without triangles, a cloud of points. As in PLY,
 * normals and parameters are values like any other, known by their names. Immutable.
 */
public final class Mesh {
  /** The names of a normal's parts. A normal of length 0 is one that is not known. */
  public static final List<String> NORMAL = List.of("nx", "ny", "nz");

  /** The names of a vertex's place in a plane of parameters, such as a texture. */
  public static final List<String> UV = List.of("u", "v");

  private final ValueMesh data;

  /** Makes a mesh without values. */
  public Mesh(TriangleMesh shape) {
    this(new ValueMesh(shape));
  }

  Mesh(ValueMesh data) {
    this.data = data;
  }

  public TriangleMesh triangles() {
    return data.triangles();
  }

  /** Returns the names of the values, in the order in which they were added. */
  public List<String> names() {
    return data.names();
  }

  /** Returns a copy of a value at every vertex; NaN stands for a missing one. */
  public double[] values(String name) {
    return data.column(name).clone();
  }

  /** Returns sentences that the user should read about how this mesh came about. */
  public List<String> notes() {
    return data.notes();
  }

  /** Returns this mesh with a value, one number a vertex, added or replaced. */
  public Mesh with(String name, double[] values) {
    return new Mesh(data.with(name, values));
  }

  /** Returns this mesh without some values. */
  public Mesh without(Collection<String> names) {
    return new Mesh(data.without(names));
  }

  ValueMesh unwrapped() {
    return data;
  }
}
