package io.terrafit.core.internal.tool.meshes;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.method.loop.LoopSurface;
import io.terrafit.core.internal.method.loop.VertexInterpolation;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.core.meshes.MeshInterpolant;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The surface and the functions of a {@link MeshInterpolant}.
 *
 * @param surface its numbers are x, y, z and then the values
 */
public record LimitInterpolant(LoopSurface surface, List<String> names, List<String> notes) {
  private static final int BATCH = 256;

  public static LimitInterpolant through(ValueMesh mesh, Job job) {
    return onSound(Repair.of(mesh.without(Mesh.NORMAL), job), job);
  }

  static LimitInterpolant onSound(ValueMesh sound, Job job) {
    ValueMesh mesh = sound;
    for (String name : sound.names()) {
      mesh = MissingValues.filled(mesh, name, job);
    }
    double[] xyz = mesh.xyz();
    double[][] values = mesh.names().stream().map(mesh::column).toArray(double[][]::new);
    int width = 3 + values.length;
    double[] rows = new double[Math.multiplyExact(xyz.length / 3, width)];
    Arrays.setAll(
        rows,
        i -> i % width < 3 ? xyz[3 * (i / width) + i % width] : values[i % width - 3][i / width]);
    return new LimitInterpolant(
        VertexInterpolation.through(Topology.of(mesh), rows, width, job),
        mesh.names(),
        mesh.notes());
  }

  /** Passes on each level from 0 on, with the step that measures its errors. */
  public static void progressive(
      ValueMesh mesh,
      String name,
      MeshInterpolant.Field field,
      int levels,
      BiConsumer<LimitInterpolant, Progression> visitor,
      Job job) {
    // The errors of the last level are measured on one more.
    Topology.requireRoom(
        4.0 * mesh.triangles().triangleCount(), levels, 4 + mesh.names().size(), job);
    ValueMesh sound = Repair.of(mesh.without(Mesh.NORMAL).without(List.of(name)), job);
    double[] first = Progression.sample(field, sound.xyz(), 3, 0, job);
    LimitInterpolant current = onSound(sound.with(name, first), job);

    for (int level = 0; level <= levels; level++) {
      Progression step = new Progression(current.surface, field, job);
      visitor.accept(current, step);
      if (level < levels) {
        current = new LimitInterpolant(step.corrected(job), current.names, current.notes);
      }
      job.progress(Math.pow(4, level - levels));
    }
  }

  public ValueMesh refined(int levels, Job job) {
    Topology.requireRoom(surface.mesh().triangleCount(), levels, surface.width(), job);
    LoopSurface fine = surface;
    for (int level = 1; level <= levels; level++) {
      fine = fine.subdivided();
      job.progress(Math.pow(4, level - levels) / 2);
    }
    return Normals.notingFolds(
        meshOf(fine.limits(), Topology.corners(fine.mesh()), Normals.ofLimit(fine, job)));
  }

  public ValueMesh at(double[] xyz, Job job) {
    int count = new TriangleMesh(xyz, new int[0]).vertexCount();
    int width = surface.width();
    double[] rows = new double[Math.multiplyExact(count, width)];
    double[] normals = new double[xyz.length];
    double[] distances = new double[count];
    List.of(rows, normals, distances).forEach(array -> Arrays.fill(array, Double.NaN));
    Projection projection = new Projection(surface, job);
    job.forRanges(
        count,
        BATCH,
        (from, to) -> {
          Projection.Search search = projection.search();
          for (int i = from; i < to; i++) {
            if (Vector.at(xyz, i).isFinite()) {
              LoopSurface.Evaluator foot = search.nearest(Vector.at(xyz, i));
              for (int k = 0; k < width; k++) {
                rows[i * width + k] = foot.value(k);
              }
              Vector normal = Normals.derivative(foot, 1).cross(Normals.derivative(foot, 2));
              normal.unitOr(Vector.ZERO).store(normals, i);
              distances[i] = search.distance();
            }
          }
          job.progress((double) to / count);
        });
    String free = MeshInterpolant.DISTANCE;
    for (int number = 2; names.contains(free); number++) {
      free = MeshInterpolant.DISTANCE + "_" + number;
    }
    return meshOf(rows, new int[0], normals).with(free, distances);
  }

  private ValueMesh meshOf(double[] rows, int[] corners, double[] normals) {
    double[] xyz = new double[normals.length];
    Arrays.setAll(xyz, i -> rows[i / 3 * surface.width() + i % 3]);
    return new ValueMesh(new TriangleMesh(xyz, corners))
        .withNormals(normals)
        .withInterleaved(names, rows, 3)
        .alsoNoting(notes);
  }
}
