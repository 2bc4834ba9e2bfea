package io.terrafit.core.meshes;

import io.terrafit.core.Job;
import io.terrafit.core.internal.tool.meshes.LimitInterpolant;
import java.util.ArrayList;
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

  private final LimitInterpolant limit;

  private MeshInterpolant(LimitInterpolant limit) {
    this.limit = limit;
  }

  /**
   * Interpolates all values but the normals. A missing one is taken from the neighbours.
   *
   * @throws io.terrafit.core.BadInputException for a mesh beyond repair
   */
  public static MeshInterpolant through(Mesh mesh, Job job) {
    return new MeshInterpolant(LimitInterpolant.through(mesh.unwrapped(), job));
  }

  /**
   * Interpolates a field at the vertices of the mesh, and then at those of each of so many splits,
   * starting each level from the one before. The surface and the mesh's own values stay the same.
   *
   * @param name what the field is called among the values
   * @return the levels from 0 on
   */
  public static List<Level> progressive(Mesh mesh, String name, Field field, int levels, Job job) {
    List<Level> sequence = new ArrayList<>();
    LimitInterpolant.progressive(
        mesh.unwrapped(),
        name,
        field,
        levels,
        (limit, step) -> {
          int vertices = limit.surface().mesh().vertexCount();
          sequence.add(
              new Level(
                  new MeshInterpolant(limit),
                  vertices,
                  step.rmsError(),
                  step.maxError(),
                  step.unknown()));
        },
        job);
    return List.copyOf(sequence);
  }

  /** Returns the surface's points, normals and values at the vertices after so many splits. */
  public Mesh refined(int levels, Job job) {
    return new Mesh(limit.refined(levels, job));
  }

  /**
   * Returns a cloud: for each place the nearest point of the surface, with its normal, its values
   * and its {@link #DISTANCE}. All are NaN for a place that is not finite.
   *
   * @param xyz x, y and z of each place in turn
   */
  public Mesh at(double[] xyz, Job job) {
    return new Mesh(limit.at(xyz, job));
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
