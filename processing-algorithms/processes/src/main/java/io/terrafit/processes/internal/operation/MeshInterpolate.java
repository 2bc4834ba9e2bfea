package io.terrafit.processes.internal.operation;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.core.meshes.MeshInterpolant;
import io.terrafit.core.meshes.MeshInterpolant.Level;
import io.terrafit.processes.internal.operation.Description.Group;
import io.terrafit.processes.internal.output.Features;
import io.terrafit.processes.internal.output.Features.Column;
import io.terrafit.processes.internal.output.Report;
import io.terrafit.processes.internal.output.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Values at a mesh's vertices, or from a raster, to values all over its smooth surface. */
final class MeshInterpolate implements Operation {
  private static final Input AT =
      new Input(
          "at",
          Input.Kind.FEATURES,
          false,
          "Points in space that get the values of the surface's nearest point, instead of a mesh.");

  private static final Input RASTER =
      new Input(
          "raster",
          Input.Kind.RASTER,
          false,
          "A raster that gives one more value, sampled anew at each level.");

  private static final Option<String> VALUE =
      Option.text("value", "The values to interpolate, as in rain,heat. Without it: all.");

  private static final Option<String> RASTER_NAME =
      Option.text("raster-name", "What the raster's value is called.").orElse("value");

  private static final Output VALUES =
      new Output(
          "values",
          Output.Kind.MESH,
          Output.Delivery.MAIN,
          "The finer mesh with its values; with --at, those points in gpkg, shp, geojson or csv.");

  private static final Output ERRORS =
      new Output(
          "errors",
          Output.Kind.TABLE,
          Output.Delivery.ON_REQUEST,
          "Each level's error against the raster, at the vertices that the next level adds.");

  private static final Description DESCRIPTION =
      new Description(
          "MeshInterpolate",
          Optional.of("mesh interpolate"),
          "Spreads values smoothly over a mesh of any shape.",
          List.of(
              "heart.ply --value voltage -o fine.ply",
              "heart.ply --at probes.csv -o read.csv",
              "icosahedron.obj --raster rain.tif --levels 5 -o globe.ply"),
          List.of(MeshRun.MESH, AT, RASTER),
          List.of(
              new Group(
                  "Interpolating",
                  false,
                  List.of(VALUE, MeshRun.LEVELS, MeshProbes.AT_Z, RASTER_NAME, RasterField.LOOKUP)),
              MeshRun.SYSTEM),
          List.of(VALUES, ERRORS, Output.REPORT));

  @Override
  public Description description() {
    return DESCRIPTION;
  }

  @Override
  public Report run(Request request, Results results, Job job) {
    MeshRun run = new MeshRun(DESCRIPTION, request, job);
    Mesh mesh = chosen(run.readMesh().without(Mesh.NORMAL), request.settings());
    Optional<MeshProbes> probes =
        request.layers(AT).stream()
            .findFirst()
            .map(layer -> MeshProbes.read(layer, request.settings(), run, job.silent()));
    boolean progressive = !request.layers(RASTER).isEmpty();
    if (!progressive && mesh.names().isEmpty() && probes.isEmpty()) {
      throw new BadInputException(
          "The mesh has no values at its vertices. Give a PLY file with some, or --raster; for the"
              + " surface alone there is 'mesh refine'.");
    }
    int levels = progressive || probes.isEmpty() ? run.levels(mesh) : 0;
    MeshInterpolant interpolant =
        progressive
            ? progress(mesh, levels, request, run, results, job)
            : run.compute("interpolating", stage -> MeshInterpolant.through(mesh, stage));
    if (probes.isPresent()) {
      Mesh feet = run.compute("locating", stage -> interpolant.at(probes.get().xyz(), stage));
      results.features(VALUES, probes.get().with(feet, VALUES.name(), run.report()), run.writing());
    } else {
      int more = progressive ? 0 : levels;
      run.write(
          run.compute("refining", stage -> interpolant.refined(more, stage)), VALUES, results);
    }
    return run.finish();
  }

  private static Mesh chosen(Mesh mesh, Settings settings) {
    if (!settings.has(VALUE)) {
      return mesh;
    }
    List<String> unwanted = new ArrayList<>(mesh.names());
    for (String word : settings.get(VALUE).split(",")) {
      String name = word.strip();
      unwanted.remove(
          Stream.concat(
                  mesh.names().stream().filter(name::equals),
                  mesh.names().stream().filter(name::equalsIgnoreCase))
              .findFirst()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "The mesh has no value '%s'; it has %s. Correct --value.",
                          name,
                          mesh.names().isEmpty() ? "none" : String.join(", ", mesh.names()))));
    }
    return mesh.without(unwanted);
  }

  private static MeshInterpolant progress(
      Mesh mesh, int levels, Request request, MeshRun run, Results results, Job job) {
    Settings settings = request.settings();
    String name = settings.get(RASTER_NAME);
    if (!name.matches("\\S+")
        || name.matches("(?i)n?[xyz]")
        || mesh.names().stream().anyMatch(name::equalsIgnoreCase)) {
      throw new BadInputException(
          "The raster's value cannot be called '%s'. Give --%s one word that the mesh does not use.",
          name, RASTER_NAME);
    }
    RasterField field = new RasterField(request.raster(RASTER), job.silent());
    MeshInterpolant.Field placed = field.on(settings, run);
    run.derive(Settings.NONE.with(RASTER_NAME, name));
    List<Level> sequence =
        run.compute(
            "interpolating",
            stage -> MeshInterpolant.progressive(mesh, name, placed, levels, stage));
    Table table = errors(sequence);
    run.report().put("levels", table.records());
    results.table(ERRORS, table, job.silent());
    long unknown = sequence.stream().limit(levels).mapToLong(Level::unknown).sum();
    if (unknown > 0) {
      run.report()
          .note(
              "Vertices without a value in the raster, which keep the coarser level's: "
                  + unknown
                  + ".");
    }
    return sequence.get(levels).interpolant();
  }

  private static Table errors(List<Level> sequence) {
    List<List<Object>> rows = new ArrayList<>();
    for (Level level : sequence) {
      rows.add(
          Arrays.asList(
              rows.size(),
              level.vertices(),
              Features.orNull(level.rmsError()),
              Features.orNull(level.maxError())));
    }
    return new Table(
        List.of(
            new Column("level", Integer.class),
            new Column("vertices", Integer.class),
            new Column("rmse", Double.class),
            new Column("max", Double.class)),
        rows);
  }
}
