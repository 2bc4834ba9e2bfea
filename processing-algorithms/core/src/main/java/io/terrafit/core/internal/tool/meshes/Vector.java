package io.terrafit.core.internal.tool.meshes;

import io.terrafit.core.Option;
import io.terrafit.core.TriangleMesh;

/** A place or a direction in space, for use within a formula; meshes hold flat arrays. */
record Vector(double x, double y, double z) {
  static final Vector ZERO = new Vector(0, 0, 0);

  /** Reads entry i of an array that holds x, y and z of each in turn. */
  static Vector at(double[] xyz, int i) {
    return new Vector(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]);
  }

  static Vector at(TriangleMesh mesh, int vertex) {
    return new Vector(mesh.x(vertex), mesh.y(vertex), mesh.z(vertex));
  }

  void store(double[] xyz, int i) {
    xyz[3 * i] = x;
    xyz[3 * i + 1] = y;
    xyz[3 * i + 2] = z;
  }

  Vector plus(Vector other) {
    return plus(1, other);
  }

  Vector plus(double factor, Vector other) {
    return new Vector(x + factor * other.x, y + factor * other.y, z + factor * other.z);
  }

  Vector minus(Vector other) {
    return plus(-1, other);
  }

  Vector times(double factor) {
    return new Vector(factor * x, factor * y, factor * z);
  }

  double dot(Vector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Vector cross(Vector other) {
    return new Vector(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  boolean isFinite() {
    return Double.isFinite(x + y + z);
  }

  /** Returns this direction with length 1, or the fallback if it has none. */
  Vector unitOr(Vector fallback) {
    double length = length();
    return length > 0 && Double.isFinite(length) ? times(1 / length) : fallback;
  }

  @Override
  public String toString() {
    return "(" + Option.format(x) + ", " + Option.format(y) + ", " + Option.format(z) + ")";
  }
}
