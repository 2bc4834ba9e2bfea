package io.terrafit.formats.internal.mesh;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.formats.internal.common.FileLayer;
import io.terrafit.formats.internal.common.FileNames;
import io.terrafit.formats.internal.common.Refusals;
import io.terrafit.formats.internal.common.TextFile;
import io.terrafit.formats.internal.crs.DeclaredCrs;
import io.terrafit.processes.internal.input.MeshSource;
import io.terrafit.processes.internal.input.RowSink;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A PLY or OBJ file, read whole when first asked about. As a layer it is its vertices. */
public final class MeshLayer extends FileLayer implements MeshSource {
  private final TextFile text;
  private MeshFile content;

  public MeshLayer(Path file, Settings settings) throws IOException {
    super(file);
    text = TextFile.of(file, settings);
  }

  @Override
  public Mesh mesh(Job job) {
    return load(job).mesh();
  }

  @Override
  protected DeclaredCrs declaredCrs() {
    return DeclaredCrs.of(file, load(Job.unattended()).crs()).or(() -> DeclaredCrs.beside(file));
  }

  @Override
  protected List<String> readingNotes() {
    return load(Job.unattended()).notes();
  }

  @Override
  public List<Field> fields() {
    return mesh(Job.unattended()).names().stream()
        .map(name -> new Field(name, Double.class))
        .toList();
  }

  @Override
  public void read(int[] numbers, RowSink sink, Job job) {
    Mesh mesh = mesh(job);
    double[][] columns =
        Arrays.stream(numbers)
            .mapToObj(field -> mesh.values(mesh.names().get(field)))
            .toArray(double[][]::new);
    TriangleMesh shape = mesh.triangles();
    double[] row = new double[numbers.length];
    for (int vertex = 0; vertex < shape.vertexCount(); vertex++) {
      if ((vertex & PROGRESS_MASK) == 0) {
        job.progress((double) vertex / shape.vertexCount());
      }
      for (int k = 0; k < row.length; k++) {
        row[k] = columns[k][vertex];
      }
      sink.point(shape.x(vertex), shape.y(vertex), shape.z(vertex), row);
    }
  }

  private synchronized MeshFile load(Job job) {
    if (content == null) {
      try {
        content =
            FileNames.extension(file).equals("ply")
                ? PlyReader.read(text, job)
                : ObjReader.read(text, job);
      } catch (IOException e) {
        throw Refusals.unreadable(file, e);
      }
    }
    return content;
  }
}
