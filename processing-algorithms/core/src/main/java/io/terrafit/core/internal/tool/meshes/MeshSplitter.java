package io.terrafit.core.internal.tool.meshes;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.method.loop.ControlMesh;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.core.meshes.Refinement;
import java.util.Arrays;

/** Splits each triangle in four, level after level, by a scheme of {@link Refinement}. */
public record MeshSplitter(Refinement scheme) {
  public ValueMesh refine(ValueMesh mesh, int levels, Job job) {
    Topology.requireRoom(mesh.triangles().triangleCount(), levels, 3 + mesh.names().size(), job);
    if (scheme == Refinement.LOOP) {
      return LimitInterpolant.through(mesh, job).refined(levels, job);
    }
    ValueMesh sound = Repair.of(mesh, job);
    ValueMesh fine =
        scheme == Refinement.LINEAR ? flat(sound, levels, job) : curved(sound, levels, job);
    ValueMesh values = sound.without(Mesh.NORMAL);
    if (values.names().isEmpty()) {
      return fine;
    }
    ValueMesh fineValues =
        LimitInterpolant.onSound(values, job.silent()).refined(levels, job.silent());
    for (String name : values.names()) {
      fine = fine.with(name, fineValues.column(name));
    }
    return fine.alsoNoting(fineValues.notes());
  }

  private ValueMesh curved(ValueMesh sound, int levels, Job job) {
    ValueMesh start = Normals.completed(sound);
    HermiteNet net = new HermiteNet(Topology.of(start), start.xyz(), start.normals());
    long hairpins = net.hairpins();
    long inflections = scheme == Refinement.QUADRATIC ? net.inflections() : 0;
    for (int level = 1; level <= levels; level++) {
      net = net.refined(scheme == Refinement.CUBIC, job);
      job.progress(Math.pow(4, level - levels));
    }
    ValueMesh fine =
        new ValueMesh(new TriangleMesh(net.xyz(), Topology.corners(net.mesh())))
            .withNormals(net.normals())
            .alsoNoting(start.notes());
    return Normals.notingFolds(fine)
        .noting(hairpins, "Edges flattened because their normals are over 135 degrees apart: %,d.")
        .noting(
            inflections,
            "Edges with an inflection, which no parabola can follow: %,d. They were halved as"
                + " cubics; the cubic scheme suits this shape better.");
  }

  private static ValueMesh flat(ValueMesh sound, int levels, Job job) {
    ControlMesh mesh = Topology.of(sound);
    double[] xyz = sound.xyz();
    for (int level = 1; level <= levels; level++) {
      ControlMesh fine = mesh.split();
      xyz = halved(mesh, fine, xyz);
      mesh = fine;
      job.progress(Math.pow(4, level - levels));
    }
    TriangleMesh shape = new TriangleMesh(xyz, Topology.corners(mesh));
    return new ValueMesh(shape).withNormals(Normals.estimated(shape)).alsoNoting(sound.notes());
  }

  private static double[] halved(ControlMesh mesh, ControlMesh fine, double[] xyz) {
    double[] more = Arrays.copyOf(xyz, 3 * fine.vertexCount());
    for (int edge = 0; edge < 3 * mesh.triangleCount(); edge++) {
      Vector sum = Vector.at(xyz, mesh.origin(edge)).plus(Vector.at(xyz, mesh.origin(next(edge))));
      sum.times(0.5).store(more, Topology.middle(fine, edge));
    }
    return more;
  }
}
