package io.terrafit.formats.internal.mesh;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.formats.internal.common.Numerals;
import io.terrafit.formats.internal.crs.CrsText;
import io.terrafit.processes.internal.crs.Crs;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Writes meshes as text, with the CRS in the comment that QGIS reads from PLY. */
public final class MeshWriter {
  private static final int PROGRESS_MASK = 0xfff;

  private final Mesh mesh;
  private final TriangleMesh shape;
  private final Writer out;
  private final Job job;

  public MeshWriter(Mesh mesh, Writer out, Job job) {
    this.mesh = mesh;
    this.shape = mesh.triangles();
    this.out = out;
    this.job = job;
  }

  /** Returns the values for which OBJ has no place. */
  public static List<String> lostInObj(Mesh mesh) {
    List<String> kept =
        Stream.of(Mesh.NORMAL, Mesh.UV, MeshFile.COLOUR)
            .filter(mesh.names()::containsAll)
            .flatMap(List::stream)
            .toList();
    return mesh.without(kept).names();
  }

  public void writePly(Crs crs) throws IOException {
    out.write("ply\nformat ascii 1.0\n");
    writeCrs("comment", crs);
    out.write("element vertex " + shape.vertexCount() + "\n");
    out.write("property double x\nproperty double y\nproperty double z\n");
    for (String name : mesh.names()) {
      out.write("property " + plyType(name) + " " + name.replaceAll("[\\s\\p{Cntrl}]", "_") + "\n");
    }
    out.write("element face " + shape.triangleCount() + "\n");
    out.write("property list uchar int vertex_indices\nend_header\n");
    double[][] columns = columns(mesh.names());
    writeVertices(vertex -> place(vertex) + row(columns, vertex));
    writeFaces("3", String::valueOf);
  }

  /** Writes normals, parameters and colours. Without colours, the first other value is shaded. */
  public void writeObj(Crs crs) throws IOException {
    writeCrs("#", crs);
    double[][] colours = objColours();
    double[][] uv = columns(Mesh.UV);
    double[][] normals = columns(Mesh.NORMAL);
    writeVertices(
        vertex ->
            "v "
                + place(vertex)
                + row(colours, vertex)
                + (uv.length > 0 ? "\nvt" + row(uv, vertex) : "")
                + (normals.length > 0 ? "\nvn" + row(normals, vertex) : ""));
    writeFaces(
        "f",
        vertex -> {
          String number = String.valueOf(vertex + 1);
          String textured = uv.length > 0 ? number + "/" + number : number;
          return normals.length > 0 ? textured + (uv.length > 0 ? "/" : "//") + number : textured;
        });
  }

  private String plyType(String name) {
    return isColour(name) ? "uchar" : "double";
  }

  private boolean isColour(String name) {
    return (MeshFile.COLOUR.contains(name) || name.equals("alpha"))
        && mesh.names().containsAll(MeshFile.COLOUR);
  }

  /** Returns some values, if the mesh has them all; colours as viewers expect them. */
  private double[][] columns(List<String> names) {
    if (!mesh.names().containsAll(names)) {
      return new double[0][];
    }
    return names.stream()
        .map(name -> isColour(name) ? bytes(mesh.values(name)) : mesh.values(name))
        .toArray(double[][]::new);
  }

  private static double[] bytes(double... values) {
    return Arrays.stream(values)
        .map(value -> Math.max(0, Math.min(MeshFile.FULL, Math.round(value))))
        .toArray();
  }

  private double[][] objColours() {
    double[][] colours = columns(MeshFile.COLOUR);
    List<String> lost = lostInObj(mesh);
    if (colours.length == 0 && !lost.isEmpty()) {
      double[] values = mesh.values(lost.get(0));
      DoubleSummaryStatistics range =
          Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
      double scale = MeshFile.FULL / (range.getMax() - range.getMin());
      double[] grey = bytes(Arrays.stream(values).map(v -> scale * (v - range.getMin())).toArray());
      colours = new double[][] {grey, grey, grey};
    }
    return Arrays.stream(colours)
        .map(
            part ->
                Arrays.stream(part).map(b -> Math.rint(1e4 * b / MeshFile.FULL) / 1e4).toArray())
        .toArray(double[][]::new);
  }

  private void writeCrs(String comment, Crs crs) throws IOException {
    if (crs.isKnown()) {
      out.write(comment + " crs: " + CrsText.shortest(crs).replaceAll("[^ -~]", "_") + "\n");
    }
  }

  private String place(int vertex) {
    return Numerals.format(shape.x(vertex))
        + ' '
        + Numerals.format(shape.y(vertex))
        + ' '
        + Numerals.format(shape.z(vertex));
  }

  private static String row(double[][] columns, int vertex) {
    StringBuilder row = new StringBuilder();
    for (double[] column : columns) {
      row.append(' ')
          .append(Double.isNaN(column[vertex]) ? "nan" : Numerals.format(column[vertex]));
    }
    return row.toString();
  }

  private void writeVertices(IntFunction<String> line) throws IOException {
    for (int vertex = 0; vertex < shape.vertexCount(); vertex++) {
      progress(0, vertex);
      out.write(line.apply(vertex));
      out.write('\n');
    }
  }

  private void writeFaces(String prefix, IntFunction<String> corner) throws IOException {
    for (int t = 0; t < shape.triangleCount(); t++) {
      progress(shape.vertexCount(), t);
      out.write(prefix);
      for (int k = 0; k < 3; k++) {
        out.write(" " + corner.apply(shape.vertex(t, k)));
      }
      out.write('\n');
    }
  }

  private void progress(double before, int line) {
    if ((line & PROGRESS_MASK) == 0) {
      job.progress((before + line) / ((double) shape.vertexCount() + shape.triangleCount()));
    }
  }
}
