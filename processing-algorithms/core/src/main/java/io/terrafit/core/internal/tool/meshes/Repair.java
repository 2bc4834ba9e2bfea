package io.terrafit.core.internal.tool.meshes;

import static io.terrafit.core.internal.method.loop.ControlMesh.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.DisjointSets;
import io.terrafit.core.internal.spatial.lines.Fans;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** Makes an oriented manifold of a mesh where there is one evident way, and notes each step. */
final class Repair {
  private Repair() {}

  static ValueMesh of(ValueMesh mesh, Job job) {
    requireFinite(mesh);
    return keepingSeams(Welding.of(mesh, job), job);
  }

  /** Repairs without joining vertices that lie at one place. */
  static ValueMesh keepingSeams(ValueMesh mesh, Job job) {
    requireFinite(mesh);
    ValueMesh plain = withoutIdleTriangles(mesh);
    if (plain.triangles().triangleCount() == 0) {
      throw new BadInputException(
          "The mesh has no faces. Only the approximation takes a cloud of points.");
    }
    job.checkCancelled();
    ValueMesh oriented = oriented(plain);
    job.checkCancelled();
    return withOneFanEach(oriented);
  }

  private static void requireFinite(ValueMesh mesh) {
    for (int vertex : mesh.corners()) {
      if (!mesh.place(vertex).isFinite()) {
        throw new BadInputException(
            "A face uses %s (counting from 0), which is no place. Correct or remove it.",
            mesh.describe(vertex));
      }
    }
  }

  private static ValueMesh withoutIdleTriangles(ValueMesh mesh) {
    int[] corners = mesh.corners();
    BitSet idle = new BitSet();
    Edges.forEach(
        corners,
        halves -> {
          Set<Integer> tips = new HashSet<>();
          for (int edge : halves) {
            if (corners[edge] == corners[next(edge)] || !tips.add(corners[previous(edge)])) {
              idle.set(edge / 3);
            }
          }
        });
    int[] kept =
        IntStream.range(0, corners.length)
            .filter(i -> !idle.get(i / 3))
            .map(i -> corners[i])
            .toArray();
    return withCorners(mesh, kept)
        .noting(idle.cardinality(), "Triangles removed that repeat a vertex or a triangle: %,d.");
  }

  /** Returns the other half-edge on each one's edge. */
  private static int[] partners(ValueMesh mesh, int[] corners) {
    int[] partners = new int[corners.length];
    Arrays.fill(partners, NONE);
    Edges.forEach(
        corners,
        halves -> {
          if (halves.length > 2) {
            throw new BadInputException(
                "%d faces share %s, and a surface allows two. Remove the others.",
                halves.length, describe(mesh, corners, halves[0]));
          }
          if (halves.length == 2) {
            partners[halves[0]] = halves[1];
            partners[halves[1]] = halves[0];
          }
        });
    return partners;
  }

  /** Winds each part one way: as its normals say, else as most of its triangles do. */
  private static ValueMesh oriented(ValueMesh mesh) {
    int[] corners = mesh.corners();
    int[] partners = partners(mesh, corners);
    // Member 2t is triangle t as it is, and 2t + 1 the same turned over: a set is a side of a part.
    DisjointSets sides = new DisjointSets(2 * corners.length / 3);
    for (int edge = 0; edge < corners.length; edge++) {
      if (partners[edge] > edge) {
        int here = 2 * (edge / 3);
        int there = 2 * (partners[edge] / 3) + (corners[edge] == corners[partners[edge]] ? 1 : 0);
        if (sides.find(here) == sides.find(there ^ 1)) {
          throw new BadInputException(
              "The mesh has only one side, like a Moebius strip: its faces cannot agree across %s."
                  + " Cut it open there.",
              describe(mesh, corners, edge));
        }
        sides.join(here, there);
        sides.join(here ^ 1, there ^ 1);
      }
    }
    long[] votes = votes(mesh, corners, sides);
    int turned = 0;
    for (int t = 0; t < corners.length / 3; t++) {
      int own = sides.find(2 * t);
      int other = sides.find(2 * t + 1);
      if (votes[other] > votes[own] || votes[other] == votes[own] && other < own) {
        int second = corners[3 * t + 1];
        corners[3 * t + 1] = corners[3 * t + 2];
        corners[3 * t + 2] = second;
        turned++;
      }
    }
    return withCorners(mesh, corners).noting(turned, "Triangles turned over: %,d.");
  }

  private static long[] votes(ValueMesh mesh, int[] corners, DisjointSets sides) {
    double[] normals = mesh.normals();
    long[] votes = new long[2 * corners.length / 3];
    for (int edge = 0; edge < corners.length; edge += 3) {
      Vector given =
          Vector.at(normals, corners[edge])
              .plus(Vector.at(normals, corners[edge + 1]))
              .plus(Vector.at(normals, corners[edge + 2]));
      boolean against = Normals.ofTriangle(mesh.triangles(), edge / 3).dot(given) < 0;
      votes[sides.find(2 * (edge / 3) + (against ? 1 : 0))]++;
    }
    return votes;
  }

  /** Gives each fan of triangles a vertex of its own, and drops the vertices that have none. */
  private static ValueMesh withOneFanEach(ValueMesh mesh) {
    int[] corners = mesh.corners();
    int[] partners = partners(mesh, corners);
    int[] used = Arrays.stream(corners).sorted().distinct().toArray();
    Arrays.setAll(corners, edge -> Arrays.binarySearch(used, corners[edge]));
    Fans fans = Fans.of(corners, used.length, edge -> partners[edge], vertex -> true);
    int[] sources = Arrays.stream(fans.vertices()).map(vertex -> used[vertex]).toArray();
    return mesh.picked(sources, fans.corners())
        .noting(
            sources.length - used.length, "Vertices added to part sheets that met in a point: %,d.")
        .noting(
            mesh.triangles().vertexCount() - used.length,
            "Vertices removed that belong to no face: %,d.");
  }

  private static ValueMesh withCorners(ValueMesh mesh, int[] corners) {
    return mesh.picked(IntStream.range(0, mesh.triangles().vertexCount()).toArray(), corners);
  }

  private static String describe(ValueMesh mesh, int[] corners, int edge) {
    return "the edge from "
        + mesh.describe(corners[edge])
        + " to "
        + mesh.describe(corners[next(edge)])
        + ", counting from 0";
  }
}
