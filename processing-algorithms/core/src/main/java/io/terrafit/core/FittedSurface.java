package io.terrafit.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A surface as a method returns it. It answers everywhere, also far outside its samples. */
@FunctionalInterface
public interface FittedSurface extends Surface {
  /** Returns the triangles the method works on, with the surface's heights, if it has any. */
  default Optional<TriangleMesh> mesh() {
    return Optional.empty();
  }

  /** Does the same on the threads of a job, and until it is cancelled. */
  default Optional<TriangleMesh> mesh(Job job) {
    return mesh();
  }

  /** Returns facts about the fit for the report: numbers, text, and lists and maps of them. */
  default Map<String, Object> details() {
    return Map.of();
  }

  /**
   * Returns whole sentences that the user should read, such as a fallback that was taken. Kriging
   * solves its patches as places are asked for, so read them after using the surface.
   */
  default List<String> notes() {
    return List.of();
  }
}
