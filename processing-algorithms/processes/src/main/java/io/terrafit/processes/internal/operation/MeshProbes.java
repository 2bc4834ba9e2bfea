package io.terrafit.processes.internal.operation;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.raster.PlaceMap;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.input.Clouds;
import io.terrafit.processes.internal.input.Layer;
import io.terrafit.processes.internal.output.Features;
import io.terrafit.processes.internal.output.Json;
import io.terrafit.processes.internal.output.Report;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The points in space at which a mesh's values are wanted, whole and in their order.
 *
 * @param xyz the places in the mesh's coordinates, with NaN where a row has none
 */
record MeshProbes(Sites sites, Crs crs, double[] xyz) {
  static final Option<String> AT_Z =
      Option.text(
          "at-z", "The --at file's field with the third coordinate. Without it: Z, else z.");

  static MeshProbes read(Layer layer, Settings settings, MeshRun run, Job job) {
    Optional<double[]> heights =
        Clouds.zField(layer, settings, AT_Z).map(field -> Clouds.column(layer, field, job));
    Sites sites = Sites.read(layer, run.report(), job);
    Crs crs = layer.declared().or(run.crs());
    if (crs.isKnown() && !run.crs().isKnown()) {
      run.report().note("The mesh is taken to have the same coordinates as " + layer.name() + ".");
    }
    crs.mapTo(run.crs()).apply(sites.x(), sites.y());
    double[] xyz = new double[3 * sites.x().length];
    for (int row = 0; row < sites.x().length; row++) {
      double z = heights.isPresent() ? heights.get()[row] : sites.rows().place(row).getZ();
      xyz[3 * row] = sites.x()[row];
      xyz[3 * row + 1] = sites.y()[row];
      xyz[3 * row + 2] = Double.isNaN(sites.x()[row]) ? Double.NaN : z;
    }
    return new MeshProbes(sites, crs, xyz);
  }

  /** Returns the rows with the values found for them, of which the distance is the last. */
  Features with(Mesh feet, String name, Report report) {
    feet.notes().forEach(report::note);
    List<String> names = feet.without(Mesh.NORMAL).names();
    Map<String, double[]> values = new LinkedHashMap<>();
    names.forEach(value -> values.put(value, feet.values(value)));
    DoubleSummaryStatistics found =
        Arrays.stream(values.get(names.get(names.size() - 1)))
            .filter(Double::isFinite)
            .summaryStatistics();
    int read = sites.rows().size();
    long empty = read - found.getCount();
    double farthest = Math.max(0, found.getMax());
    report.put("points", Json.object("read", read, "empty", empty, "farthest", farthest));
    report.say(
        "Points",
        "%s: %s read, %,d left empty; the farthest is %s from the surface",
        sites.layer().name(),
        Report.count(read, "row"),
        empty,
        Report.figure(farthest));
    return sites.with(values, name, crs, PlaceMap.IDENTITY, "There is", report);
  }
}
