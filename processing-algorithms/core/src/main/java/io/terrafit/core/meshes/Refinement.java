package io.terrafit.core.meshes;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.method.loop.ControlMesh;
import java.util.Arrays;
import java.util.stream.IntStream;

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
    Topology.requireRoom(mesh.triangles().triangleCount(), levels, 3 + mesh.names().size(), job);
    if (this == LOOP) {
      return MeshInterpolant.through(mesh, job).refined(levels, job);
    }
    Mesh sound = Repair.of(mesh, job);
    Mesh fine = this == LINEAR ? flat(sound, levels, job) : curved(sound, levels, job);
    Mesh values = sound.without(Mesh.NORMAL);
    if (values.names().isEmpty()) {
      return fine;
    }
    Mesh fineValues = MeshInterpolant.onSound(values, job.silent()).refined(levels, job.silent());
    for (String name : values.names()) {
      fine = fine.with(name, fineValues.column(name));
    }
    return fine.alsoNoting(fineValues.notes());
  }

  private Mesh curved(Mesh sound, int levels, Job job) {
    Mesh start = Normals.completed(sound);
    HermiteNet net = new HermiteNet(Topology.of(start), start.xyz(), start.normals());
    long hairpins = net.hairpins();
    long inflections = this == QUADRATIC ? net.inflections() : 0;
    for (int level = 1; level <= levels; level++) {
      net = net.refined(this == CUBIC, job);
      job.progress(Math.pow(4, level - levels));
    }
    Mesh fine =
        new Mesh(new TriangleMesh(net.xyz(), Topology.corners(net.mesh())))
            .withNormals(net.normals())
            .alsoNoting(start.notes());
    return Normals.notingFolds(fine)
        .noting(hairpins, "Edges flattened because their normals are over 135 degrees apart: %,d.")
        .noting(
            inflections,
            "Edges with an inflection, which no parabola can follow: %,d. They were halved as"
                + " cubics; the cubic scheme suits this shape better.");
  }

  private static Mesh flat(Mesh sound, int levels, Job job) {
    ControlMesh mesh = Topology.of(sound);
    double[] xyz = sound.xyz();
    for (int level = 1; level <= levels; level++) {
      ControlMesh fine = mesh.split();
      xyz = halved(mesh, fine, xyz);
      mesh = fine;
      job.progress(Math.pow(4, level - levels));
    }
    TriangleMesh shape = new TriangleMesh(xyz, Topology.corners(mesh));
    return new Mesh(shape).withNormals(Normals.estimated(shape)).alsoNoting(sound.notes());
  }

  private static double[] halved(ControlMesh mesh, ControlMesh fine, double[] xyz) {
    double[] more = Arrays.copyOf(xyz, 3 * fine.vertexCount());
    IntStream.range(0, 3 * mesh.triangleCount())
        .forEach(
            edge ->
                Vector.at(xyz, mesh.origin(edge))
                    .plus(Vector.at(xyz, mesh.origin(next(edge))))
                    .times(0.5)
                    .store(more, Topology.middle(fine, edge)));
    return more;
  }
}
