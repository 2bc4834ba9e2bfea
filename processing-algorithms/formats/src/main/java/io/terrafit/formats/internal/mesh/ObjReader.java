package io.terrafit.formats.internal.mesh;

import io.terrafit.core.Job;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.formats.internal.common.Refusals;
import io.terrafit.formats.internal.common.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the polygons of Wavefront OBJ. Its normals and parameters belong to corners, and ours to
 * vertices: a vertex with several normals has none, and one on a texture's seam is repeated.
 */
final class ObjReader {
  private static final int NONE = ObjVertices.NONE;

  /** Statements that say nothing of the shape. */
  private static final Set<String> IDLE = Set.of("o", "g", "s", "mtllib", "usemtl", "mg");

  private final WordLines words;
  private final Rows places = new Rows(3);
  private final Rows colours = new Rows(3);
  private final Rows normals = new Rows(3);
  private final Rows parameters = new Rows(2);

  /** The vertex, parameters and normal of each corner of each face in turn. */
  private final IntStream.Builder corners = IntStream.builder();

  private final IntStream.Builder sizes = IntStream.builder();
  private final Set<String> skipped = new TreeSet<>();
  private String crs = "";

  private ObjReader(WordLines words) {
    this.words = words;
  }

  static MeshFile read(TextFile text, Job job) throws IOException {
    try (WordLines words = new WordLines(text)) {
      ObjReader reader = new ObjReader(words);
      for (List<String> line = words.next(); !line.isEmpty(); line = words.next()) {
        job.checkCancelled();
        reader.take(line);
      }
      if (reader.places.count == 0) {
        throw Refusals.damaged(text.path(), "it has no vertices");
      }
      String unread = Refusals.excerpt(String.join(", ", reader.skipped));
      return new MeshFile(
          reader.assemble(text.path(), job),
          reader.crs,
          unread.isEmpty()
              ? List.of()
              : List.of(
                  "Not read from " + text.path().getFileName() + ": lines of " + unread + "."));
    }
  }

  private void take(List<String> line) throws IOException {
    String keyword = line.get(0).toLowerCase(Locale.ROOT);
    if (keyword.startsWith("#")) {
      crs = MeshFile.crs(line, crs);
      return;
    }
    switch (keyword) {
      case "v" -> addVertex(arguments(line));
      case "vn" -> normals.add(arguments(line));
      case "vt" -> parameters.add(Stream.concat(arguments(line).stream(), Stream.of("0")).toList());
      case "f" -> addFace(arguments(line));
      default -> {
        if (!keyword.matches("[a-z_][a-z_0-9]*")) {
          throw words.fault("'%s' begins no statement", Refusals.excerpt(keyword));
        }
        if (!IDLE.contains(keyword)) {
          skipped.add(keyword);
        }
      }
    }
  }

  /** Returns a statement's words up to any comment; a backslash continues it in the next line. */
  private List<String> arguments(List<String> line) throws IOException {
    List<String> arguments = new ArrayList<>(line.subList(1, line.size()));
    while (!arguments.isEmpty() && arguments.get(arguments.size() - 1).endsWith("\\")) {
      arguments.addAll(WordLines.of(arguments.remove(arguments.size() - 1).replace('\\', ' ')));
      arguments.addAll(words.next());
    }
    return arguments.stream().takeWhile(word -> !word.startsWith("#")).toList();
  }

  private void addVertex(List<String> numbers) {
    places.add(numbers);
    if (numbers.size() >= 6) {
      colours.add(numbers.subList(3, 6));
    }
  }

  private void addFace(List<String> face) {
    if (face.size() < 3) {
      throw words.fault("a face has under three corners");
    }
    sizes.add(face.size());
    for (String corner : face) {
      String[] parts = Arrays.copyOf(corner.split("/", 3), 3);
      corners.add(places.index(parts[0]));
      corners.add(parts[1] == null || parts[1].isEmpty() ? NONE : parameters.index(parts[1]));
      corners.add(parts[2] == null || parts[2].isEmpty() ? NONE : normals.index(parts[2]));
    }
  }

  private Mesh assemble(Path file, Job job) {
    double[] xyz = places.finish(file, "vertex");
    double[] uv = parameters.finish(file, "texture coordinate");
    double[] directions = normals.finish(file, "normal");
    ObjVertices vertices = new ObjVertices(places.count, corners.build().toArray(), uv);
    Mesh mesh =
        new Mesh(
            Faces.triangulated(
                sizes.build().toArray(), vertices.ofCorners(), vertices.spread(xyz), job));
    mesh = with(mesh, Mesh.NORMAL, vertices.normals(directions));
    mesh = with(mesh, Mesh.UV, vertices.parameters());
    if (colours.count < places.count) {
      return mesh;
    }
    double[] rgb = vertices.spread(colours.finish(file, "colour"));
    double scale = Arrays.stream(rgb).allMatch(part -> part <= 1) ? MeshFile.FULL : 1;
    return with(mesh, MeshFile.COLOUR, Arrays.stream(rgb).map(part -> scale * part).toArray());
  }

  /** Adds the columns of rows, if there are any. */
  private static Mesh with(Mesh mesh, List<String> names, double[] rows) {
    Mesh result = mesh;
    for (int k = 0; k < names.size() && rows.length > 0; k++) {
      int part = k;
      double[] column = new double[rows.length / names.size()];
      Arrays.setAll(column, vertex -> rows[vertex * names.size() + part]);
      result = result.with(names.get(k), column);
    }
    return result;
  }

  /** One of the lists that faces refer to. */
  private final class Rows {
    private final int width;
    private final DoubleStream.Builder numbers = DoubleStream.builder();
    private int count;

    /** The highest row that a face names, which may still be to come, and where it does. */
    private int highest;

    private int highestLine;

    Rows(int width) {
      this.width = width;
    }

    void add(List<String> row) {
      if (row.size() < width) {
        throw words.fault("a number is missing");
      }
      row.subList(0, width).forEach(word -> numbers.add(words.number(word)));
      count++;
    }

    /** Reads a reference, which counts from 1 or, if negative, back from the latest row. */
    int index(String word) {
      double number = words.number(word);
      double row = number < 0 ? count + 1 + number : number;
      if (!(row >= 1 && row <= Integer.MAX_VALUE && row == Math.rint(row))) {
        throw words.fault("a face refers to '%s', which does not exist", Refusals.excerpt(word));
      }
      if (row > highest) {
        highest = (int) row;
        highestLine = words.line();
      }
      return (int) row - 1;
    }

    double[] finish(Path file, String thing) {
      if (highest > count) {
        throw Refusals.damaged(
            file, "line %d names %s %d, but there are %d", highestLine, thing, highest, count);
      }
      return numbers.build().toArray();
    }
  }
}
