package io.terrafit.processes.internal.operation;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.core.meshes.Refinement;
import io.terrafit.processes.internal.operation.Description.Group;
import io.terrafit.processes.internal.output.Report;
import java.util.List;
import java.util.Optional;

/** A mesh to a finer and smoother one through its vertices. */
final class MeshRefine implements Operation {
  private static final Option<Refinement> SCHEME =
      Option.choice(
              "scheme",
              Refinement.class,
              "Van Damme's Hermite patches, which meet the normals; Loop's surface; or flat faces.")
          .orElse(Refinement.CUBIC);

  private static final Option<Boolean> ESTIMATE_NORMALS =
      Option.flag("estimate-normals", "Estimates the normals even where the file has some.");

  private static final Output REFINED =
      new Output(
          "mesh",
          Output.Kind.MESH,
          Output.Delivery.MAIN,
          "The finer mesh, with normals and values.");

  private static final Description DESCRIPTION =
      new Description(
          "MeshRefine",
          Optional.of("mesh refine"),
          "Lays a smooth surface through a mesh's vertices.",
          List.of("rock.obj -o smooth.obj", "rock.ply --scheme loop --levels 3 -o smooth.ply"),
          List.of(MeshRun.MESH),
          List.of(
              new Group("Refining", false, List.of(SCHEME, MeshRun.LEVELS, ESTIMATE_NORMALS)),
              MeshRun.SYSTEM),
          List.of(REFINED, Output.REPORT));

  @Override
  public Description description() {
    return DESCRIPTION;
  }

  @Override
  public Report run(Request request, Results results, Job job) {
    Settings settings = request.settings();
    MeshRun run = new MeshRun(DESCRIPTION, request, job);
    Mesh read = run.readMesh();
    Mesh mesh = settings.get(ESTIMATE_NORMALS) ? read.without(Mesh.NORMAL) : read;
    Refinement scheme = settings.get(SCHEME);
    int levels = run.levels(mesh);
    Mesh fine = run.compute("refining", stage -> scheme.refine(mesh, levels, stage));
    String normals = mesh.names().containsAll(Mesh.NORMAL) ? "given" : "estimated";
    boolean hermite = scheme == Refinement.CUBIC || scheme == Refinement.QUADRATIC;
    run.report()
        .say(
            "Scheme",
            "%s, %s%s",
            Option.format(scheme),
            Report.count(levels, "level"),
            hermite ? ", " + normals + " normals" : "");
    run.derive(settings.only(List.of(SCHEME, ESTIMATE_NORMALS)));
    run.write(fine, REFINED, results);
    return run.finish();
  }
}
