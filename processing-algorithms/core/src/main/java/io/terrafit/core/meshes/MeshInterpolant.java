package io.terrafit.core.meshes;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.method.loop.LoopSurface;
import io.terrafit.core.internal.method.loop.VertexInterpolation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Xu's interpolation: a smooth surface through a mesh's vertices, and on it smooth functions
 * through their values. Both are limits of Loop's subdivision. Immutable and thread-safe.
 *
 * <pre>{@code
 * Mesh fine = MeshInterpolant.through(mesh.with("heat", heat), job).refined(3, job);
 * }</pre>
 */
public final class MeshInterpolant {
  /** The name under which {@link #at} gives the distance to the surface. */
  public static final String DISTANCE = "distance";

  private static final int BATCH = 256;

  /** Its numbers are x, y, z and then the values. */
  private final LoopSurface surface;

  private final List<String> names;
  private final List<String> notes;

  private MeshInterpolant(LoopSurface surface, List<String> names, List<String> notes) {
    this.surface = surface;
    this.names = names;
    this.notes = notes;
  }

  /**
   * Interpolates all values but the normals. A missing one is taken from the neighbours.
   *
   * @throws io.terrafit.core.BadInputException for a mesh beyond repair
   */
  public static MeshInterpolant through(Mesh mesh, Job job) {
    return onSound(Repair.of(mesh.without(Mesh.NORMAL), job), job);
  }

  static MeshInterpolant onSound(Mesh sound, Job job) {
    Mesh mesh = sound;
    for (String name : sound.names()) {
      mesh = Gaps.filled(mesh, name, job);
    }
    double[] xyz = mesh.xyz();
    double[][] values = mesh.names().stream().map(mesh::column).toArray(double[][]::new);
    int width = 3 + values.length;
    double[] rows = new double[Math.multiplyExact(xyz.length / 3, width)];
    Arrays.setAll(
        rows,
        i -> i % width < 3 ? xyz[3 * (i / width) + i % width] : values[i % width - 3][i / width]);
    return new MeshInterpolant(
        VertexInterpolation.through(Topology.of(mesh), rows, width, job),
        mesh.names(),
        mesh.notes());
  }

  /**
   * Interpolates a field at the vertices of the mesh, and then at those of each of so many splits,
   * starting each level from the one before. The surface and the mesh's own values stay the same.
   *
   * @param name what the field is called among the values
   * @return the levels from 0 on
   */
  public static List<Level> progressive(Mesh mesh, String name, Field field, int levels, Job job) {
    // The errors of the last level are measured on one more.
    Topology.requireRoom(
        4.0 * mesh.triangles().triangleCount(), levels, 4 + mesh.names().size(), job);
    Mesh sound = Repair.of(mesh.without(Mesh.NORMAL).without(List.of(name)), job);
    double[] first = Progression.sample(field, sound.xyz(), 3, 0, job);
    MeshInterpolant current = onSound(sound.with(name, first), job);
    List<Level> sequence = new ArrayList<>();
    for (int level = 0; level <= levels; level++) {
      Progression step = new Progression(current.surface, field, job);
      int vertices = current.surface.mesh().vertexCount();
      sequence.add(new Level(current, vertices, step.rmsError(), step.maxError(), step.unknown()));
      if (level < levels) {
        current = new MeshInterpolant(step.corrected(job), current.names, current.notes);
      }
      job.progress(Math.pow(4, level - levels));
    }
    return List.copyOf(sequence);
  }

  /** Returns the surface's points, normals and values at the vertices after so many splits. */
  public Mesh refined(int levels, Job job) {
    Topology.requireRoom(surface.mesh().triangleCount(), levels, surface.width(), job);
    LoopSurface fine = surface;
    for (int level = 1; level <= levels; level++) {
      fine = fine.subdivided();
      job.progress(Math.pow(4, level - levels) / 2);
    }
    return Normals.notingFolds(
        meshOf(fine.limits(), Topology.corners(fine.mesh()), Normals.ofLimit(fine, job)));
  }

  /**
   * Returns a cloud: for each place the nearest point of the surface, with its normal, its values
   * and its {@link #DISTANCE}. All are NaN for a place that is not finite.
   *
   * @param xyz x, y and z of each place in turn
   */
  public Mesh at(double[] xyz, Job job) {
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
    String free = DISTANCE;
    for (int number = 2; names.contains(free); number++) {
      free = DISTANCE + "_" + number;
    }
    return meshOf(rows, new int[0], normals).with(free, distances);
  }

  private Mesh meshOf(double[] rows, int[] corners, double[] normals) {
    double[] xyz = new double[normals.length];
    Arrays.setAll(xyz, i -> rows[i / 3 * surface.width() + i % 3]);
    return new Mesh(new TriangleMesh(xyz, corners))
        .withNormals(normals)
        .withInterleaved(names, rows, 3)
        .alsoNoting(notes);
  }

  /** A value that can be had anywhere on the surface. Several threads ask at once. */
  @FunctionalInterface
  public interface Field {
    /** Returns the value at a place, or NaN if it is not known there. */
    double valueAt(double x, double y, double z);
  }

  /**
   * One level of a progression, with its errors at the vertices that the next level adds.
   *
   * @param unknown at how many of those the field has no value; the next level adds no detail there
   */
  public record Level(
      MeshInterpolant interpolant, int vertices, double rmsError, double maxError, int unknown) {}
}
