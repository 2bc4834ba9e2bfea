package io.terrafit.processes.internal.input;

import io.terrafit.core.Job;
import io.terrafit.core.meshes.Mesh;

/** A layer whose rows are the vertices of a mesh. */
@FunctionalInterface
public interface MeshSource {
  Mesh mesh(Job job);
}
