package io.terrafit.formats.internal.mesh;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.formats.internal.common.Refusals;
import io.terrafit.formats.internal.common.TextFile;
import io.terrafit.formats.internal.mesh.PlyHeader.Element;
import io.terrafit.formats.internal.mesh.PlyHeader.Property;
import io.terrafit.formats.internal.mesh.PlyHeader.Type;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads PLY as text or binary. Memory follows what is read, never what the header claims. */
final class PlyReader {
  private static final List<String> AXES = List.of("x", "y", "z");

  /** What other programs call the normals and parameters. */
  private static final Map<List<String>, List<String>> SYNONYMS =
      Map.of(
          List.of("normal_x", "normal_y", "normal_z"), Mesh.NORMAL,
          List.of("texture_u", "texture_v"), Mesh.UV,
          List.of("s", "t"), Mesh.UV);

  private final Path file;
  private final PlyHeader header;
  private final Job job;
  private final Element vertices;
  private final IntStream.Builder faceSizes = IntStream.builder();
  private final IntStream.Builder faceCorners = IntStream.builder();
  private final Map<String, DoubleStream.Builder> columns = new LinkedHashMap<>();
  private final List<String> skipped = new ArrayList<>();

  private PlyReader(Path file, PlyHeader header, Job job) {
    this.file = file;
    this.header = header;
    this.job = job;
    List<Element> found =
        header.elements().stream().filter(e -> e.name().equals("vertex")).toList();
    if (found.size() != 1) {
      throw Refusals.damaged(file, "its header needs one element named vertex");
    }
    vertices = found.get(0);
    if (header.elements().stream()
        .filter(element -> element.name().equals("face") && element.count() > 0)
        .anyMatch(element -> element.properties().stream().noneMatch(PlyReader::holdsCorners))) {
      throw Refusals.damaged(file, "its faces have no list named vertex_indices");
    }
  }

  private static boolean holdsCorners(Property property) {
    return property.isList() && property.name().matches("(?i)vertex_ind(ex|ices)");
  }

  static MeshFile read(TextFile text, Job job) throws IOException {
    try (WordLines words = new WordLines(text);
        ReadableByteChannel channel = Files.newByteChannel(text.path())) {
      PlyHeader header = PlyHeader.read(words);
      PlyBody body =
          header.order().isPresent()
              ? new PlyBody.Binary(channel, header.order().get())
              : new PlyBody.Text(words);
      return new PlyReader(text.path(), header, job).read(body);
    }
  }

  private MeshFile read(PlyBody body) throws IOException {
    for (Element element : header.elements()) {
      List<Column> readers = element.properties().stream().map(p -> reader(element, p)).toList();
      for (long row = 0; row < element.count() && !readers.isEmpty(); row++) {
        job.checkCancelled();
        readRow(element, readers, row, body);
      }
    }
    body.end();
    List<String> notes =
        skipped.isEmpty()
            ? List.of()
            : List.of(
                "Not read from " + file.getFileName() + ": " + String.join(", ", skipped) + ".");
    return new MeshFile(assemble(), header.crs(), notes);
  }

  private void readRow(Element element, List<Column> readers, long row, PlyBody body)
      throws IOException {
    try {
      for (Column column : readers) {
        column.read(body, row);
      }
    } catch (EOFException e) {
      throw new BadInputException(
          e,
          "%s is cut short: it ends in %s %,d of %,d. Copy or export it again.",
          file.getFileName(),
          Refusals.excerpt(element.name()),
          row + 1,
          element.count());
    }
    body.endRow();
  }

  private Column reader(Element element, Property property) {
    if (element.equals(vertices) && !property.isList()) {
      DoubleStream.Builder column = DoubleStream.builder();
      String name = standardName(property.name());
      if (columns.put(name, column) != null) {
        throw Refusals.damaged(file, "its vertices have two properties %s", Refusals.excerpt(name));
      }
      double scale =
          MeshFile.COLOUR.contains(name) && vertexNames().containsAll(MeshFile.COLOUR)
              ? colourScale(property.type())
              : 1;
      return (body, row) -> column.add(scale * body.next(property.type()));
    }
    if (element.name().equals("face") && holdsCorners(property)) {
      return (body, row) -> addFace(numbers(property, body), row);
    }
    if (element.count() > 0) {
      skipped.add(element.name() + " " + property.name());
    }
    return (body, row) -> numbers(property, body);
  }

  private double[] numbers(Property property, PlyBody body) throws IOException {
    double count = property.isList() ? body.next(property.countType()) : 1;
    if (!(count >= 0 && count == Math.rint(count))) {
      throw Refusals.damaged(file, "a list claims to hold %s numbers", Option.format(count));
    }
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (long i = 0; i < count; i++) {
      numbers.add(body.next(property.type()));
    }
    return numbers.build().toArray();
  }

  private void addFace(double[] corners, long row) {
    if (corners.length < 3) {
      throw Refusals.damaged(file, "face %d, counting from 0, has under three corners", row);
    }
    for (double corner : corners) {
      if (!(corner >= 0 && corner < vertices.count() && corner == Math.rint(corner))) {
        throw Refusals.damaged(
            file,
            "face %d, counting from 0, names vertex %s, but there are %d",
            row,
            Option.format(corner),
            vertices.count());
      }
      faceCorners.add((int) corner);
    }
    faceSizes.add(corners.length);
  }

  private Mesh assemble() {
    if (!columns.keySet().containsAll(AXES)) {
      throw Refusals.damaged(file, "its vertices lack x, y or z");
    }
    double[][] axes =
        AXES.stream().map(axis -> columns.remove(axis).build().toArray()).toArray(double[][]::new);
    double[] xyz = new double[3 * axes[0].length];
    Arrays.setAll(xyz, i -> axes[i % 3][i / 3]);
    Mesh mesh =
        new Mesh(
            Faces.triangulated(
                faceSizes.build().toArray(), faceCorners.build().toArray(), xyz, job));
    for (Map.Entry<String, DoubleStream.Builder> column : columns.entrySet()) {
      mesh = mesh.with(column.getKey(), column.getValue().build().toArray());
    }
    return mesh;
  }

  private String standardName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    List<String> all = vertexNames();
    for (Map.Entry<List<String>, List<String>> synonym : SYNONYMS.entrySet()) {
      if (synonym.getKey().contains(lower)
          && all.containsAll(synonym.getKey())
          && synonym.getValue().stream().noneMatch(all::contains)) {
        return synonym.getValue().get(synonym.getKey().indexOf(lower));
      }
    }
    return lower.matches("n?[xyz]|red|green|blue") ? lower : name;
  }

  private List<String> vertexNames() {
    return vertices.properties().stream().map(p -> p.name().toLowerCase(Locale.ROOT)).toList();
  }

  private static double colourScale(Type type) {
    return switch (type) {
      case FLOAT, DOUBLE -> MeshFile.FULL;
      case USHORT -> MeshFile.FULL / (double) Character.MAX_VALUE;
      default -> 1;
    };
  }

  /** Reads one property of a row. */
  @FunctionalInterface
  private interface Column {
    void read(PlyBody body, long row) throws IOException;
  }
}
