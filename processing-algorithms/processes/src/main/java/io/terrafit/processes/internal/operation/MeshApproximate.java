package io.terrafit.processes.internal.operation;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.meshes.Approximation;
import io.terrafit.core.meshes.Approximation.Kind;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.processes.internal.operation.Description.Group;
import io.terrafit.processes.internal.output.Json;
import io.terrafit.processes.internal.output.Report;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Noisy points in space to a smooth mesh near them. */
final class MeshApproximate implements Operation {
  private static final Input POINTS =
      new Input(
          "points",
          Input.Kind.FEATURES,
          true,
          "A mesh in PLY or OBJ, or a cloud in those, LAS, text or any other layer of points.");

  private static final Option<Boolean> IGNORE_UV =
      Option.flag("ignore-uv", "Makes no use of the file's u and v.");

  private static final Output FITTED =
      new Output(
          "mesh", Output.Kind.MESH, Output.Delivery.MAIN, "The fitted mesh, trimmed to the data.");

  private static final Description DESCRIPTION =
      new Description(
          "MeshApproximate",
          Optional.of("mesh approximate"),
          "Fits a smooth mesh to a noisy mesh or cloud.",
          List.of("cliff.laz --classes all -o cliff.ply", "scan.obj --smoothing 10 -o smooth.obj"),
          List.of(POINTS),
          List.of(
              new Group(
                  "Approximating", false, List.of(Approximation.METHOD, IGNORE_UV, MeshRun.Z)),
              MeshRun.SYSTEM,
              new Group("Least squares over u and v", true, Kind.LEAST_SQUARES.options()),
              new Group("wQISA over the best-fit plane", true, Kind.WQISA.options())),
          List.of(FITTED, Output.REPORT));

  @Override
  public Description description() {
    return DESCRIPTION;
  }

  @Override
  public Report run(Request request, Results results, Job job) {
    Settings settings = request.settings();
    MeshRun run = new MeshRun(DESCRIPTION, request, job);
    Mesh read = run.readMeshOrCloud();
    Mesh data = settings.get(IGNORE_UV) ? read.without(Mesh.UV) : read;
    Approximation fit = run.compute("fitting", stage -> Approximation.of(data, settings, stage));
    run.derive(fit.settings());
    Report report = run.report();
    report.say(
        "Fit",
        "%s",
        fit.settings().asMap().entrySet().stream()
            .filter(entry -> !Boolean.FALSE.equals(entry.getValue()))
            .map(entry -> entry.getKey() + " " + Option.format(entry.getValue()))
            .collect(Collectors.joining(", ")));
    report.put("misfit", Json.object("rms", fit.rmsMisfit(), "max", fit.maxMisfit()));
    report.say(
        "Misfit",
        "%s RMS, %s at most",
        Report.figure(fit.rmsMisfit()),
        Report.figure(fit.maxMisfit()));
    run.write(fit.mesh(), FITTED, results);
    return run.finish();
  }
}
