package io.terrafit.core.meshes;

import io.terrafit.core.Job;
import io.terrafit.core.internal.tool.meshes.MeshSplitter;

/** The schemes that split each triangle in four and leave the old vertices where they are. */
public enum Refinement {
  /** Van Damme's cubic patches, which meet the mesh's normals, or estimates of them. */
  CUBIC,
  /** His quadratic patches, meant for convex shapes. */
  QUADRATIC,
  /** The limit of Loop's subdivision through the vertices. It has normals of its own. */
  LOOP,
  /** The flat triangles as they are. */
  LINEAR;

  /**
   * Returns the mesh after this many splits, with unit normals. Under every scheme its other values
   * are those of a {@link MeshInterpolant}.
   *
   * @throws io.terrafit.core.BadInputException for a mesh beyond repair, or beyond the memory
   */
  public Mesh refine(Mesh mesh, int levels, Job job) {
    return new Mesh(new MeshSplitter(this).refine(mesh.unwrapped(), levels, job));
  }
}
