package io.terrafit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.formats.internal.Inputs;
import io.terrafit.processes.internal.input.MeshSource;
import io.terrafit.testing.TestData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeshCommandsTest {
  private static final Path SAMPLES = TestData.root().resolve("test-data/meshes");

  private static final String HEADER =
      """
      ply
      format ascii 1.0
      comment crs: EPSG:32633
      element vertex 4
      property double x
      property double y
      property float z
      property ushort rain
      element face 1
      property list uchar int vertex_indices
      end_header
      """;

  /** A square on which the rain is 10 + (x - 500000). */
  private static final String SQUARE =
      HEADER + "500000 0.125 1 10\n500002 0.125 1 12\n500002 2 1 12\n500000 2 1 10\n4 0 1 2 3\n";

  @TempDir private Path folder;

  @Test
  void writesValuesOnAFinerMeshInTheSameSystem() throws IOException {
    Path out = folder.resolve("out.ply");

    Outcome.ok("mesh", "interpolate", write("in.ply", SQUARE), "--levels", 2, "-o", out);

    Mesh fine = read(out);
    assertThat(fine.names()).containsExactly("nx", "ny", "nz", "rain");
    assertThat(fine.triangles().triangleCount()).isEqualTo(32);
    assertThat(fine.values("rain"))
        .containsExactly(
            IntStream.range(0, 25).mapToDouble(v -> fine.triangles().x(v) - 499_990).toArray(),
            within(1e-8));
    assertThat(out).content().contains("comment crs: EPSG:32633");
  }

  @Test
  void givesPointsTheValuesOfTheNearestPlace() throws IOException {
    Path at = write("at.csv", "name,x,y,z\na,500000.5,1,4\nb,500001,1,\n");
    Path out = folder.resolve("out.csv");

    Outcome outcome =
        Outcome.ok("mesh", "interpolate", write("in.ply", SQUARE), "--at", at, "-o", out);

    List<String> lines = Files.readAllLines(out);
    assertThat(lines.get(0)).endsWith("name,x,y,z,rain,distance");
    String[] cells = lines.get(1).split(",");
    assertThat(Double.parseDouble(cells[cells.length - 2])).isCloseTo(10.5, within(1e-6));
    assertThat(Double.parseDouble(cells[cells.length - 1])).isCloseTo(3, within(1e-6));
    assertThat(outcome.out()).contains("2 rows read, 1 left empty");
  }

  @Test
  void wrapsAGlobalRasterRoundTheMesh() throws IOException {
    // The raster runs from 0 to 360 degrees, and holds the y of each direction.
    String cells =
        IntStream.range(0, 180 * 90)
            .mapToDouble(
                i ->
                    Math.sin(Math.toRadians(i % 180 * 2 + 1))
                        * Math.sin(Math.toRadians(i / 180 * 2 + 1)))
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(" "));
    Path raster =
        write("y.asc", "ncols 180\nnrows 90\nxllcorner 0\nyllcorner -90\ncellsize 2\n" + cells);
    Path out = folder.resolve("out.ply");

    Outcome outcome =
        Outcome.ok(
            "mesh",
            "interpolate",
            SAMPLES.resolve("icosahedron.obj"),
            "--raster",
            raster,
            "--levels",
            2,
            "-o",
            out);

    Mesh globe = read(out);
    TriangleMesh shape = globe.triangles();
    assertThat(globe.values("value"))
        .containsExactly(
            IntStream.range(0, 162)
                .mapToDouble(
                    v -> shape.y(v) / Math.hypot(Math.hypot(shape.x(v), shape.y(v)), shape.z(v)))
                .toArray(),
            within(1e-3));
    assertThat(outcome.out())
        .containsPattern("level +vertices +rmse +max")
        .containsPattern("2 +162 ");
  }

  @Test
  void readsObjAsExportersWriteItAndKeepsItsNormals() throws IOException {
    // An L, whose fan from the first corner would leave it.
    Path in =
        write(
            "in.obj",
            "\ufeffo wall\r\nv 2 1 0\r\nv 1 1 0\r\nv 1 2 0\r\nv 0 2 0\r\nv 0 0 0\r\nv 2 0 0 # last\r\n"
                + "vn 0 0.6 0.8\r\nf -6//1 -5//1 -4//1 \\\r\n 4//1 5//1 6//-1\r\n");
    Path out = folder.resolve("out.obj");

    Outcome outcome = Outcome.ok("mesh", "refine", in, "--levels", 0, "-o", out);

    assertThat(outcome.out()).contains("4 triangles", "given normals").doesNotContain("Note");
    assertThat(read(out).values("ny")).containsOnly(new double[] {0.6}, within(1e-12));
  }

  @Test
  void repeatsAnObjVertexOnATexturesSeam() throws IOException {
    String text = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nvt 0\nvt 1 0\nvt 0 1\nvt 5 5\n";

    Mesh mesh = read(write("seam.obj", text + "f 1/1 2/2 3/3\nf 3/3 2/4 4/1\n"));

    assertThat(mesh.values("u")).containsExactly(0, 1, 0, 0, 5);
    assertThat(mesh.triangles().vertex(1, 1)).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void readsBinaryPlyAndRefusesItCutShort(boolean little) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(999).order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    String format = little ? "binary_little_endian" : "binary_big_endian";
    bytes.put(HEADER.replace("ascii", format).getBytes(StandardCharsets.US_ASCII));
    for (int v = 0; v < 4; v++) {
      bytes.putDouble(v % 2).putDouble(v >> 1).putFloat(0.5f).putShort((short) (40_000 + v));
    }
    bytes.put((byte) 4).putInt(0).putInt(1).putInt(3).putInt(2);
    Path file = folder.resolve("in.ply");

    Mesh mesh = read(Files.write(file, Arrays.copyOf(bytes.array(), bytes.position())));

    assertThat(mesh.values("rain")).containsExactly(40_000, 40_001, 40_002, 40_003);
    assertThat(mesh.triangles().triangleCount()).isEqualTo(2);
    Files.write(file, Arrays.copyOf(bytes.array(), bytes.position() - 2));
    assertRefused(file, "it ends in face 1 of 1");
  }

  @ParameterizedTest
  @CsvSource({
    "vertex 4, vertex 2000000000, cut short",
    "4 0 1 2 3, 4 0 1 2 9, names vertex 9",
    "4 0 1 2 3, 2000000000 0 1 2, cut short",
    "500002 2 1 12, 500002 2 12, line 15",
    "500002 2 1 12, 500002 two 1 12, is not a number",
    "end_header, end, ends before end_header",
    "face 1, face 0, more rows than the header says",
    "EPSG:32633, EPSG:4326, in degrees"
  })
  void refusesABadPly(String right, String wrong, String message) throws IOException {
    assertRefused(write("bad.ply", SQUARE.replace(right, wrong)), message);
  }

  @ParameterizedTest
  @CsvSource({
    "f 1 2 2000000000, line 4 names vertex",
    "f 1 2 -4, line 4",
    "f 1 2, line 4",
    "v 1 2, line 4",
    "s 1, no faces"
  })
  void refusesABadObj(String line, String message) throws IOException {
    assertRefused(write("bad.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\n" + line), message);
  }

  @Test
  void approximatesACloudFromText() throws IOException {
    String rows =
        IntStream.range(0, 100)
            .mapToObj(i -> "7 " + i % 10 + " " + i / 10)
            .collect(Collectors.joining("\n"));
    Path out = folder.resolve("out.ply");

    Outcome.ok("mesh", "approximate", write("wall.xyz", rows), "--cell", 1, "-o", out);

    TriangleMesh wall = read(out).triangles();
    assertThat(IntStream.range(0, wall.vertexCount()).mapToDouble(wall::x).toArray())
        .hasSize(100)
        .containsOnly(new double[] {7}, within(1e-9));
  }

  private void assertRefused(Path file, String message) {
    Outcome outcome = Outcome.of("mesh", "refine", file, "-o", folder.resolve("out.ply"));

    assertThat(outcome.code()).as(outcome.err()).isEqualTo(Main.BAD_INPUT);
    assertThat(outcome.err()).contains(file.getFileName().toString(), message);
    assertThat(folder.resolve("out.ply")).doesNotExist();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Mesh read(Path file) {
    return ((MeshSource) Inputs.open(file, Settings.NONE)).mesh(Job.unattended());
  }
}
