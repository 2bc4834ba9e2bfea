package io.terrafit.formats.internal.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Moves what OBJ gives for corners to vertices. The file's keep their numbers; copies follow. */
final class ObjVertices {
  static final int NONE = -1;

  /** The rows of the vertex, parameters and normal of each corner in turn. */
  private final int[] corners;

  private final double[] uv;
  private final int[] vertexOfCorner;

  /** For each vertex, the file's vertex and its row of parameters. */
  private final int[] sources;

  private final int[] uvRows;

  ObjVertices(int count, int[] corners, double[] uv) {
    this.corners = corners;
    this.uv = uv;
    vertexOfCorner = new int[corners.length / 3];
    int[] rows = new int[count + vertexOfCorner.length];
    Arrays.fill(rows, NONE);
    IntStream.Builder copied = IntStream.builder();
    Map<List<Object>, Integer> copies = new HashMap<>();
    for (int corner = 0; corner < vertexOfCorner.length; corner++) {
      int vertex = corners[3 * corner];
      int row = corners[3 * corner + 1];
      if (row != NONE && rows[vertex] != NONE && !same(uv, 2, row, rows[vertex])) {
        int free = count + copies.size();
        vertex = copies.computeIfAbsent(List.of(vertex, uv[2 * row], uv[2 * row + 1]), k -> free);
        if (vertex == free) {
          copied.add(corners[3 * corner]);
        }
      }
      rows[vertex] = row == NONE ? rows[vertex] : row;
      vertexOfCorner[corner] = vertex;
    }
    sources = IntStream.concat(IntStream.range(0, count), copied.build()).toArray();
    uvRows = Arrays.copyOf(rows, sources.length);
  }

  int[] ofCorners() {
    return vertexOfCorner.clone();
  }

  /** Repeats, for the copies, three numbers given for each of the file's vertices. */
  double[] spread(double[] rows) {
    return pick(rows, 3, sources, Double.NaN);
  }

  double[] parameters() {
    return assigned(uv, 2, uvRows, Double.NaN);
  }

  /** Returns each vertex's normal, which is zero where its corners have none or disagree. */
  double[] normals(double[] directions) {
    int[] rows = new int[sources.length];
    Arrays.fill(rows, NONE);
    BitSet creased = new BitSet();
    for (int corner = 0; corner < vertexOfCorner.length; corner++) {
      int vertex = vertexOfCorner[corner];
      int row = corners[3 * corner + 2];
      if (rows[vertex] == NONE) {
        rows[vertex] = row;
      } else if (row != NONE && !same(directions, 3, row, rows[vertex])) {
        creased.set(vertex);
      }
    }
    double[] normals = assigned(directions, 3, rows, 0);
    creased.stream().forEach(vertex -> Arrays.fill(normals, 3 * vertex, 3 * vertex + 3, 0));
    return normals;
  }

  /** Rows that no face names count only if there is one for each vertex, as in a cloud. */
  private static double[] assigned(double[] rows, int width, int[] chosen, double missing) {
    if (Arrays.stream(chosen).anyMatch(row -> row != NONE)) {
      return pick(rows, width, chosen, missing);
    }
    return rows.length == width * chosen.length ? rows : new double[0];
  }

  private static double[] pick(double[] rows, int width, int[] chosen, double missing) {
    double[] picked = new double[width * chosen.length];
    Arrays.setAll(
        picked,
        i -> chosen[i / width] == NONE ? missing : rows[width * chosen[i / width] + i % width]);
    return picked;
  }

  private static boolean same(double[] rows, int width, int a, int b) {
    return IntStream.range(0, width).allMatch(k -> rows[width * a + k] == rows[width * b + k]);
  }
}
