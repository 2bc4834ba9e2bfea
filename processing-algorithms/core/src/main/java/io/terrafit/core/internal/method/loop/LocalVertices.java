package io.terrafit.core.internal.method.loop;

import java.util.Arrays;

/** A short list of distinct vertices, numbered in the order of their arrival. Reusable scratch. */
public final class LocalVertices {
  private int[] vertices = new int[32];
  private int size;
  private double[] identity = new double[0];

  public void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  int vertex(int index) {
    return vertices[index];
  }

  /** Returns the vertex's place in the list, to which it is added if need be. */
  public int indexOf(int vertex) {
    for (int i = 0; i < size; i++) {
      if (vertices[i] == vertex) {
        return i;
      }
    }
    if (size == vertices.length) {
      vertices = Arrays.copyOf(vertices, 2 * size);
    }
    vertices[size] = vertex;
    size++;
    return size - 1;
  }

  /** Returns one unit vector a vertex. A mask applied to these points yields its own weights. */
  double[] unitPoints() {
    if (identity.length < size * size) {
      identity = new double[size * size];
    }
    Arrays.fill(identity, 0, size * size, 0);
    for (int i = 0; i < size; i++) {
      identity[i * size + i] = 1;
    }
    return identity;
  }
}
