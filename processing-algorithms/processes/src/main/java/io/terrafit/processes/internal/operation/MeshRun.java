package io.terrafit.processes.internal.operation;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.input.Clouds;
import io.terrafit.processes.internal.input.CrsChoice;
import io.terrafit.processes.internal.input.InputOptions;
import io.terrafit.processes.internal.input.Layer;
import io.terrafit.processes.internal.input.MeshSource;
import io.terrafit.processes.internal.output.Json;
import io.terrafit.processes.internal.output.Report;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The steps that the mesh commands share, and the report that they fill. */
final class MeshRun {
  static final Input MESH = new Input("mesh", Input.Kind.FEATURES, true, "A mesh in PLY or OBJ.");

  static final Option<Integer> LEVELS =
      Option.integer(
          "levels",
          0,
          15,
          "How often each triangle is split in four. Without it: once, or until there are 10,000.");

  static final Option<String> Z =
      Option.text("z", "The field with the third coordinate. Without it: Z, else a field z.");

  static final Description.Group SYSTEM =
      new Description.Group(
          "Coordinate system", false, List.of(InputOptions.CRS, InputOptions.OVERRIDE_CRS));

  /** The share of a run's progress at which reading ends, and at which writing begins. */
  private static final double READ = 0.15;

  private static final double COMPUTED = 0.7;

  private static final int SMOOTH_ENOUGH = 10_000;

  /** What a triangle takes in a file at the least, with its share of the vertices. */
  private static final int BYTES_A_TRIANGLE = 60;

  private final Request request;
  private final Job job;
  private final Report report;
  private final Layer layer;
  private Settings derived = Settings.NONE;
  private Crs system = Crs.NONE;

  MeshRun(Description description, Request request, Job job) {
    this.request = request;
    this.job = job;
    report = new Report(description.id());
    layer = request.layers(description.inputs().get(0)).get(0);
  }

  Report report() {
    return report;
  }

  Crs crs() {
    return system;
  }

  Mesh readMesh() {
    if (!(layer instanceof MeshSource)) {
      throw new BadInputException("%s is not a mesh. Give a .ply or .obj file.", layer.name());
    }
    return readMeshOrCloud();
  }

  Mesh readMeshOrCloud() {
    Settings settings = request.settings();
    Job stage = job.stage("reading", 0, READ);
    Mesh mesh =
        layer instanceof MeshSource source && !settings.has(Z)
            ? source.mesh(stage)
            : Clouds.read(layer, Clouds.zField(layer, settings, Z), report::note, stage);
    layer.notes().forEach(report::note);
    system = new CrsChoice(settings).of(layer, List.of(), Crs.NONE, report::note);
    if (system.isGeographic()) {
      throw new BadInputException(
          "%s is in degrees (%s), but shapes in space need one unit for x, y and z. Reproject it,"
              + " or give --crs none --override-crs to take the numbers as they are.",
          layer.name(), system);
    }
    report.put("input", facts(mesh));
    report.say("Read", "%s: %s", layer.name(), describe(mesh));
    return mesh;
  }

  /** Returns the levels given or chosen, and refuses more than the disk holds. */
  int levels(Mesh mesh) {
    double triangles = Math.max(1, mesh.triangles().triangleCount());
    int enough = (int) Math.ceil(Math.log(SMOOTH_ENOUGH / triangles) / Math.log(4));
    int levels = request.settings().find(LEVELS).orElse(Math.max(1, enough));
    double written = triangles * Math.pow(4, levels);
    if (written * BYTES_A_TRIANGLE > request.freeDisk()) {
      throw new BadInputException(
          "%d levels make %,.0f triangles, more than the disk holds. Give fewer --levels.",
          levels, written);
    }
    derive(Settings.NONE.with(LEVELS, levels));
    return levels;
  }

  /** Does the work, putting the file's name before any refusal. */
  <T> T compute(String stage, Function<Job, T> work) {
    try {
      return work.apply(job.stage(stage, READ, COMPUTED));
    } catch (BadInputException e) {
      throw new BadInputException(e, "%s: %s", layer.name(), e.getMessage());
    }
  }

  void derive(Settings chosen) {
    derived = derived.with(chosen);
  }

  Job writing() {
    return job.stage("writing", COMPUTED, 1);
  }

  void write(Mesh mesh, Output output, Results results) {
    mesh.notes().forEach(report::note);
    report.put("output", facts(mesh));
    report.say("Mesh", "%s", describe(mesh));
    results.mesh(output, mesh, system, writing());
  }

  /** Returns the report with every effective parameter. */
  Report finish() {
    report.put("parameters", request.settings().with(derived).asMap());
    job.stage("finishing", 0.99, 1).progress(1);
    return report;
  }

  private static Map<String, Object> facts(Mesh mesh) {
    TriangleMesh shape = mesh.triangles();
    return Json.object(
        "vertices",
        shape.vertexCount(),
        "triangles",
        shape.triangleCount(),
        "values",
        mesh.names());
  }

  private static String describe(Mesh mesh) {
    TriangleMesh shape = mesh.triangles();
    return Report.count(shape.vertexCount(), "point")
        + (shape.triangleCount() == 0 ? "" : ", " + Report.count(shape.triangleCount(), "triangle"))
        + (mesh.names().isEmpty() ? "" : ", with " + String.join(", ", mesh.names()));
  }
}
