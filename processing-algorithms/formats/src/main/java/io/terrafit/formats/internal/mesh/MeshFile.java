package io.terrafit.formats.internal.mesh;

import io.terrafit.core.meshes.Mesh;
import java.util.List;

/**
 * What a mesh file holds.
 *
 * @param crs the text of its comment "crs:", or nothing
 */
record MeshFile(Mesh mesh, String crs, List<String> notes) {
  /** The names of a colour's parts, which run from 0 to {@link #FULL}. */
  static final List<String> COLOUR = List.of("red", "green", "blue");

  static final int FULL = 255;

  /** Returns the CRS that the words of a comment give, else the one known so far. */
  static String crs(List<String> comment, String known) {
    return comment.size() > 2 && comment.get(1).equalsIgnoreCase("crs:")
        ? String.join(" ", comment.subList(2, comment.size()))
        : known;
  }
}
